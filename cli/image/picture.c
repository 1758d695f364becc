// SPDX-License-Identifier: MIT
#include "image/picture.h"

#include "image/decode/format.h"

static int decode(struct input *input, struct fitter *fitter)
{
	const struct format *format;
	int err = format_detect(input, &format);

	if (!err)
		err = format->decode(input, fitter);
	return err ? err : fitter_end(fitter);
}

int picture_load(struct picture *picture, const char *path, const struct placement *placement,
		 struct error *error)
{
	struct fitter fitter = { .picture = picture, .placement = placement, .error = error };
	struct input input;
	int err = input_open(&input, path, error);

	picture->box = (struct box){ 0 };
	if (err)
		return err;
	err = decode(&input, &fitter);
	input_close(&input);
	return err;
}

void picture_finish(struct picture *picture)
{
	scaler_finish(&picture->scaler);
	buffer_finish(&picture->memory);
	*picture = (struct picture){ 0 };
}
