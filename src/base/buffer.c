// SPDX-License-Identifier: MIT
#include "base/buffer.h"

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

void buffer_finish(struct buffer *buffer)
{
	free(buffer->data);
	*buffer = (struct buffer){ 0 };
}

static bool grow(struct buffer *buffer, size_t needed)
{
	size_t capacity = buffer->capacity + buffer->capacity / 2 + 256;
	char *data;

	if (capacity < needed)
		capacity = needed;
	data = realloc(buffer->data, capacity);
	if (!data)
		return false;
	buffer->data = data;
	buffer->capacity = capacity;
	return true;
}

void *buffer_extend(struct buffer *buffer, size_t length)
{
	size_t start = buffer->length, end = start + length;

	if (buffer->failed || length > SIZE_MAX / 2 - start ||
	    (end >= buffer->capacity && !grow(buffer, end + 1))) {
		buffer->failed = true;
		return NULL;
	}
	buffer->length = end;
	buffer->data[end] = '\0';
	return buffer->data + start;
}

void buffer_add(struct buffer *buffer, const void *bytes, size_t length)
{
	void *room = buffer_extend(buffer, length);

	if (room && length)
		memcpy(room, bytes, length);
}

void buffer_add_text(struct buffer *buffer, const char *text)
{
	buffer_add(buffer, text, strlen(text));
}

void buffer_printf(struct buffer *buffer, const char *format, ...)
{
	va_list arguments;
	char *room;
	int length;

	va_start(arguments, format);
	length = vsnprintf(NULL, 0, format, arguments);
	va_end(arguments);

	room = buffer_extend(buffer, length < 0 ? SIZE_MAX : (size_t)length);
	if (!room)
		return;
	va_start(arguments, format);
	vsnprintf(room, (size_t)length + 1, format, arguments);
	va_end(arguments);
}

void buffer_truncate(struct buffer *buffer, size_t length)
{
	if (length >= buffer->length)
		return;
	buffer->length = length;
	buffer->data[length] = '\0';
}

void buffer_consume(struct buffer *buffer, size_t length)
{
	length = min_size(length, buffer->length);
	if (!length)
		return;
	memmove(buffer->data, buffer->data + length, buffer->length - length);
	buffer_truncate(buffer, buffer->length - length);
}

void buffer_shrink(struct buffer *buffer)
{
	char *data = buffer->data ? realloc(buffer->data, buffer->length + 1) : NULL;

	if (!data)
		return;
	buffer->data = data;
	buffer->capacity = buffer->length + 1;
}
