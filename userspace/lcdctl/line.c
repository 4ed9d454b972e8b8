// SPDX-License-Identifier: GPL-2.0-only
#include <stdlib.h>
#include <string.h>

#include "line.h"
#include "util.h"

#define MAX_LINE	100000
#define TAB_STOP	8
#define DEL		0x7f
#define REPLACEMENT	0xfffd

struct range {
	wchar_t first;
	wchar_t last;
};

static const struct range accents[] = {
	{ 0x0300, 0x036f },
};

static const struct range invisible[] = {
	{ 0xfeff, 0xfeff },
};

static bool among(wchar_t c, const struct range *ranges, size_t count)
{
	for (size_t i = 0; i < count; i++)
		if (c >= ranges[i].first && c <= ranges[i].last)
			return true;
	return false;
}

/* Appends @c as UTF-8, if there is room. */
static void cell_add(struct cell *cell, wchar_t c)
{
	size_t len = c < 0x80 ? 1 : c < 0x800 ? 2 : c < 0x10000 ? 3 : 4;
	size_t used = strlen(cell->text);

	if (used + len >= sizeof(cell->text))
		return;
	for (size_t i = len - 1; i; i--, c >>= 6)
		cell->text[used + i] = 0x80 | (c & 0x3f);
	cell->text[used] = len == 1 ? c : (0xf00 >> len & 0xf0) | c;
}

void line_add_cell(struct line *line, struct cell cell)
{
	if (line->len == MAX_LINE)
		fail(STATUS_BAD_INPUT, "a line is longer than %d characters", MAX_LINE);
	if (line->len == line->room) {
		line->room = 2 * line->room + 80;
		line->cells = reallocarray(line->cells, line->room, sizeof(cell));
		if (!line->cells)
			fail(STATUS_FAILED, "out of memory");
	}
	line->cells[line->len++] = cell;
}

/* All text passes through here, which is why none of it can act as an escape. */
void line_add(struct line *line, wchar_t c)
{
	struct cell cell = { };

	if (c == '\t') {
		do
			line_add(line, ' ');
		while (line->len % TAB_STOP);
	} else if (c < ' ' || c == DEL) {
		line_add(line, '^');
		line_add(line, c ^ 0x40);
	} else if (among(c, accents, ARRAY_SIZE(accents))) {
		if (line->len)
			cell_add(&line->cells[line->len - 1], c);
	} else if (!among(c, invisible, ARRAY_SIZE(invisible))) {
		cell_add(&cell, c > DEL && c < 0xa0 ? REPLACEMENT : c);
		line_add_cell(line, cell);
	}
}

void line_add_string(struct line *line, const wchar_t *string)
{
	while (*string)
		line_add(line, *string++);
}

void line_free(struct line *line)
{
	free(line->cells);
}
