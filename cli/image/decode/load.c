// SPDX-License-Identifier: MIT
#include "image/decode/load.h"

#include "image/decode/format.h"

int picture_load(struct picture *picture, const char *path, const struct placement *placement,
		 struct error *error)
{
	struct fitter fitter = { .picture = picture, .placement = placement, .error = error };
	const struct format *format;
	struct source source;
	int err = source_open(&source, path, error);

	picture->box = (struct box){ 0 };
	if (err)
		return err;
	err = format_detect(&source, &format);
	if (!err)
		err = format->decode(&source, &fitter);
	source_close(&source);
	return err ? err : fitter_end(&fitter);
}
