/* SPDX-License-Identifier: MIT */
/* The state of a row, as --state names it, and as --warn and --alarm derive it from a value. */
#ifndef OLEDD_PROTOCOL_SEVERITY_H
#define OLEDD_PROTOCOL_SEVERITY_H

#include <stdbool.h>

/* In the order of the choices of --state. */
enum severity { SEVERITY_OK, SEVERITY_WARN, SEVERITY_ALARM };

/*
 * Pass NaN for a limit that was not given, and for a value without data: no comparison with NaN
 * holds. If `alarm` is below `warn`, low values are the bad ones.
 */
static inline enum severity severity_of(double value, double warn, double alarm)
{
	bool low_is_bad = alarm < warn;

	if (low_is_bad ? value <= alarm : value >= alarm)
		return SEVERITY_ALARM;
	return (low_is_bad ? value <= warn : value >= warn) ? SEVERITY_WARN : SEVERITY_OK;
}

#endif
