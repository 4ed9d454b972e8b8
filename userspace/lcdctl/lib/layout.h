/* SPDX-License-Identifier: GPL-2.0-only */
/* Where text goes: a field of the screen, the rows of a long line, and a page of rows. */
#ifndef LCDCTL_LAYOUT_H
#define LCDCTL_LAYOUT_H

#include <stdbool.h>
#include <wchar.h>

#include "options.h"
#include "sequences.h"
#include "text.h"

enum align {
	ALIGN_NONE,
	ALIGN_LEFT,
	ALIGN_CENTER,
	ALIGN_RIGHT,
};

/* As the user has given it: rows and columns count from 1, and what was left out is 0. */
struct position {
	int row;
	int column;
	int width;
	int height;
	enum align align;
};

void take_align(const struct option_spec *option, char *word);

#define OPTION_ROW(at) \
	{ "row", 'r', "N", "the row to start in, from 1", take_count, &(at).row }
#define OPTION_COLUMN(at) \
	{ "column", 'c', "N", "the column to start in, from 1", take_count, &(at).column }
#define OPTION_WIDTH(at) \
	{ "width", 'w', "N", "how many columns to take", take_count, &(at).width }
#define OPTION_HEIGHT(at) \
	{ "height", 'H', "N", "how many rows to take", take_count, &(at).height }
#define OPTION_ALIGN(at) \
	{ "align", 'a', "HOW", "left, center or right", take_align, &(at).align }

/* The part of the screen that a command draws in. Rows and columns count from 0. */
struct field {
	/* If not NULL, what is off this display is not drawn: it may have shrunk. */
	struct display *display;
	int row;
	int column;
	int width;
	int height;
	enum align align;
	/* Cells that the text does not cover are left as they are. */
	bool overlay;
	/* Except for so many in each row, which our own last text has covered. */
	int covered[MAX_ROWS];
};

void field_init(struct field *field, struct display *display, const struct position *at);
void field_put(struct field *field, struct update *update, int row, const wchar_t *cells, int len);
void field_slide(const struct field *field, struct update *update, int row, const wchar_t *cells,
		 int len, int step_ms);
void field_forget_text(struct field *field);
void line_add_bar(struct line *line, double share, int width);

/* Where a row that is too long ends. */
enum wrap {
	/* A word is broken only if it is longer than a row. */
	WRAP_AT_SPACES,
	WRAP_ANYWHERE,
	/* For an address or a name: after a dot or the like, and with every cell kept. */
	WRAP_AFTER_PUNCTUATION,
};

/* Some cells of a line. */
struct span {
	const wchar_t *cells;
	int len;
};

int wrap_trimmed(const wchar_t *cells, int len);
struct span wrap_next_row(struct span *rest, int width, enum wrap how);
int wrap_count_rows(struct span text, int width, enum wrap how);

/* One more than the driver lets slide, so that it knows to end them in dots. */
#define PAGE_ROW_MAX	501
/* Liquid crystal smears if it is made to change much faster. */
#define USUAL_STEP_MS	300
#define ELLIPSIS	0x2026

/* Rows of text on their way to the whole screen, or to a field. */
struct page {
	struct field field;
	/* The text replaces the screen. */
	bool whole;
	/* If not 0, a row that is too long slides at this pace, and is not cut off. */
	int step_ms;

	struct {
		wchar_t cells[PAGE_ROW_MAX];
		int len;
	} rows[MAX_ROWS];
	int used;
	/* Blank lines, which scroll the page only if text follows them. */
	int held_back;
	/* How many rows are drawn though they may have no text. */
	int blanked;
	bool changed;
};

void page_empty(struct page *page);
void page_add_row(struct page *page, const wchar_t *cells, int len);
void page_add_wrapped(struct page *page, const wchar_t *cells, int len);
void page_put(struct page *page, struct update *update);

void frame_print(const char *rows, int columns);

#endif /* LCDCTL_LAYOUT_H */
