// SPDX-License-Identifier: MIT
#include "base/library.h"

#include <dlfcn.h>
#include <errno.h>

int library_load(struct library *library, struct error *error)
{
	char *pointer = library->functions;
	void *handle;

	if (library->loaded)
		return 0;
	handle = dlopen(library->soname, RTLD_LAZY | RTLD_LOCAL);
	if (!handle)
		return fail(error, -ENOTSUP, "%s; install the package that has %s", dlerror(),
			    library->soname);

	for (const char *name = library->names; *name; name += strlen(name) + 1) {
		void *function = dlsym(handle, name);

		if (!function) {
			dlclose(handle);
			return fail(error, -ENOTSUP, "%s lacks %s; install a newer version of it",
				    library->soname, name);
		}
		/* POSIX has a pointer to a function fit a void pointer; C allows no cast. */
		memcpy(pointer, &function, sizeof(function));
		pointer += sizeof(function);
	}
	library->loaded = true;
	return 0;
}

bool library_is_available(struct library *library)
{
	if (!library->tried)
		library_load(library, &(struct error){ 0 });
	library->tried = true;
	return library->loaded;
}
