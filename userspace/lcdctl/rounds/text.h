/* SPDX-License-Identifier: GPL-2.0-only */
/* The bytes of a file or a pipe. Whatever is wrong with them is told, and ends nothing. */
#ifndef LCDCTL_TEXT_H
#define LCDCTL_TEXT_H

#include <stdbool.h>
#include <stddef.h>

struct text {
	const char *name;
	/* -1 once it has been read to its end. */
	int fd;
	char *bytes;
	size_t len;
};

bool text_open(struct text *text, const char *path);
void text_open_input(struct text *text);
bool text_take_more(struct text *text);
bool text_is_legible(const struct text *text, const char *encoding);
void text_free(struct text *text);

#endif /* LCDCTL_TEXT_H */
