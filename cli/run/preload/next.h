/* SPDX-License-Identifier: MIT */
/*
 * Defines functions in place of libc's, and finds those that they replace.
 *
 * libc's headers rename some functions, such as open() to open64(), according to the sizes of off_t
 * and time_t. This library has to replace each name, so its functions get their symbols explicitly.
 */
#ifndef OLEDD_CLI_RUN_PRELOAD_NEXT_H
#define OLEDD_CLI_RUN_PRELOAD_NEXT_H

#include <dlfcn.h>
#include <errno.h>

/*
 * Begins the definition of the exported function `name`. Within it, NEXT(name) is the function
 * that it replaces, or NULL if this libc has none.
 *
 * dlsym() is not safe in a signal handler, so it is called when the library is loaded. The
 * constructor of another library may get here earlier than that.
 */
#define INTERPOSE(type, name, ...)                                                            \
	__attribute__((visibility("default"))) type my_##name(__VA_ARGS__) __asm__(#name);    \
	static __typeof__(my_##name) *next_##name;                                            \
	__attribute__((constructor)) static void find_##name(void)                            \
	{                                                                                     \
		int saved = errno;                                                            \
                                                                                              \
		next_##name = __extension__(__typeof__(next_##name)) dlsym(RTLD_NEXT, #name); \
		if (!next_##name)                                                             \
			dlerror();                                                            \
		errno = saved;                                                                \
	}                                                                                     \
	type my_##name(__VA_ARGS__)

#define NEXT(name) (next_##name ? next_##name : (find_##name(), next_##name))

/* These call NEXT(name), for a function that fails with -1, and for one that fails with NULL. */
#define CALL_NEXT(name, ...) (NEXT(name) ? next_##name(__VA_ARGS__) : (errno = ENOSYS, -1))
#define CALL_NEXT_POINTER(name, ...) \
	(NEXT(name) ? next_##name(__VA_ARGS__) : (errno = ENOSYS, (void *)0))

#endif
