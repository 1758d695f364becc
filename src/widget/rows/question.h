/* SPDX-License-Identifier: MIT */
/*
 * The widget that fills the canvas with a question, which is `text`, above the answers Yes and No.
 * The question is wrapped and as large as fits. If there is no room for that, it scrolls.
 */
#ifndef OLEDD_WIDGET_QUESTION_H
#define OLEDD_WIDGET_QUESTION_H

#include "widget/widget.h"

extern const struct widget_type question_widget;

/* Moves the mark, which starts on No. The widget is redrawn when it next advances. */
void question_mark(struct widget *widget, bool yes);

#endif
