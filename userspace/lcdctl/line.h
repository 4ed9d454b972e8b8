/* SPDX-License-Identifier: GPL-2.0-only */
/* A line of text as the cells that it takes on the display. */
#ifndef LCDCTL_LINE_H
#define LCDCTL_LINE_H

#include <stdbool.h>
#include <stddef.h>
#include <wchar.h>

/* As on the Linux console. The first eight codes are the user's glyphs. */
#define ROM_CODE(code)	(0xf000 + (code))

/* A character and the accents that combine with it, in UTF-8. Never a control. */
struct cell {
	char text[12];
};

struct line {
	struct cell *cells;
	int len;
	int room;
};

void line_add(struct line *line, wchar_t c);
void line_add_string(struct line *line, const wchar_t *string);
void line_add_cell(struct line *line, struct cell cell);
void line_free(struct line *line);

static inline bool cell_is_blank(const struct cell *cell)
{
	return cell->text[0] == ' ' && !cell->text[1];
}

#endif /* LCDCTL_LINE_H */
