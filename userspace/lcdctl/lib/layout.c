// SPDX-License-Identifier: GPL-2.0-only
/*
 * Aligns text in a field, wraps it, and fills pages with it.
 *
 * Text is laid out here and drawn at absolute positions, so the result does
 * not depend on the margins or modes that other programs have set.
 */
#include <stdio.h>
#include <string.h>
#include <sys/param.h>

#include "layout.h"

void take_align(const struct option_spec *option, char *word)
{
	enum align *align = option->to;

	word = trim(word);
	if (!strcasecmp(word, "left"))
		*align = ALIGN_LEFT;
	else if (!strcasecmp(word, "center") || !strcasecmp(word, "centre"))
		*align = ALIGN_CENTER;
	else if (!strcasecmp(word, "right"))
		*align = ALIGN_RIGHT;
	else
		fail(STATUS_USAGE, "--align must be left, center or right, not '%s'", word);
}

static int within_screen(const char *option, int value, int max, const struct display *display)
{
	if (value > max)
		fail(STATUS_USAGE, "%s is %d, but on this %dx%d display it can be at most %d",
		     option, value, display->columns, display->rows, max);
	return value;
}

void field_init(struct field *field, struct display *display, const struct position *at)
{
	int right, below;

	*field = (struct field){ .display = display, .align = at->align };
	field->row = within_screen("--row", at->row ?: 1, display->rows, display) - 1;
	field->column = within_screen("--column", at->column ?: 1, display->columns, display) - 1;
	right = display->columns - field->column;
	below = display->rows - field->row;
	field->width = within_screen("--width", at->width ?: right, right, display);
	field->height = within_screen("--height", at->height ?: below, below, display);
	field->overlay = at->column && !at->width && !at->align;
}

/* How many columns there are from the field's edge on, in its @row. */
static int room_in(const struct field *field, int row)
{
	struct display *display = field->display;

	if (!display)
		return field->width;
	if (display_is_open(display))
		display_measure(display);
	return field->row + row < display->rows ? MAX(display->columns - field->column, 0) : 0;
}

/* Adds at @most so many cells. */
static void add_aligned(struct update *update, enum align align, const wchar_t *cells, int len,
			int width, int most)
{
	int spare = MAX(width - len, 0), before = 0;

	if (align == ALIGN_CENTER)
		before = spare / 2;
	else if (align == ALIGN_RIGHT)
		before = spare;

	for (int i = -before; i < len + spare - before && most--; i++)
		update_add(update, "%s", i >= 0 && i < len ? utf8(cells[i]) : " ");
}

/* Fills one row of the field. What does not fit is cut off. */
void field_put(struct field *field, struct update *update, int row, const wchar_t *cells, int len)
{
	int room = room_in(field, row);

	len = MIN(len, field->width);
	if (room)
		update_add(update, "\033[%d;%dH", field->row + row + 1, field->column + 1);
	add_aligned(update, field->align, cells, len,
		    field->overlay ? field->covered[row] : field->width, room);
	field->covered[row] = len;
}

/* Likewise, but what does not fit slides. */
void field_slide(const struct field *field, struct update *update, int row, const wchar_t *cells,
		 int len, int step_ms)
{
	int room = room_in(field, row), width = MIN(room, field->width);

	if (!width)
		return;

	update_add(update, "\033[%d;%d;%d;%d/t", field->row + row + 1, field->column + 1, width,
		   step_ms);
	add_aligned(update, field->align, cells, len, width, INT_MAX);
	update_add(update, "\n");
}

/* For when our own last text is no longer on the display. */
void field_forget_text(struct field *field)
{
	memset(field->covered, 0, sizeof(field->covered));
}

/* Adds @width cells, which are filled to that @share, exact to one dot. */
void line_add_bar(struct line *line, double share, int width)
{
	/* By the number of dot columns lit; the font rounds Unicode's eighths to fifths. */
	static const wchar_t blocks[] = L" ▎▍▋▊█";
	int dots = share * width * GLYPH_COLUMNS + 0.5;

	for (; width > 0; width--, dots -= GLYPH_COLUMNS)
		line_add(line, blocks[MAX(MIN(dots, GLYPH_COLUMNS), 0)]);
}

/* The length without the spaces at the end. */
int wrap_trimmed(const wchar_t *cells, int len)
{
	while (len && cells[len - 1] == ' ')
		len--;
	return len;
}

static int row_length(struct span text, int width, enum wrap how)
{
	int end = width;

	if (text.len <= width)
		return text.len;

	if (how == WRAP_AFTER_PUNCTUATION) {
		while (end && !wcschr(L".:- ", text.cells[end - 1]))
			end--;
		return end ?: width;
	}

	while (how == WRAP_AT_SPACES && end && text.cells[end] != ' ')
		end--;
	return wrap_trimmed(text.cells, end) ?: width;
}

/* Takes a row off the start of @rest. */
struct span wrap_next_row(struct span *rest, int width, enum wrap how)
{
	struct span row = { rest->cells, row_length(*rest, width, how) };
	int next = row.len;

	while (how != WRAP_AFTER_PUNCTUATION && next < rest->len && rest->cells[next] == ' ')
		next++;
	rest->cells += next;
	rest->len -= next;
	return row;
}

int wrap_count_rows(struct span text, int width, enum wrap how)
{
	int rows = 0;

	for (; text.len; rows++)
		wrap_next_row(&text, width, how);
	return rows;
}

static int page_rows_left(const struct page *page)
{
	return page->field.height - page->used;
}

void page_empty(struct page *page)
{
	page->used = 0;
	page->held_back = 0;
}

static void put_row(struct page *page, const wchar_t *cells, int len)
{
	if (!page_rows_left(page)) {
		page->used--;
		memmove(page->rows, page->rows + 1, page->used * sizeof(*page->rows));
	}
	for (int i = 0; i < len; i++)
		page->rows[page->used].cells[i] = cells[i];
	page->rows[page->used++].len = len;
	page->changed = true;
}

/* Of more rows than there is room for, the last ones stay. */
void page_add_row(struct page *page, const wchar_t *cells, int len)
{
	if (!len && !page_rows_left(page)) {
		page->held_back = MIN(page->held_back + 1, MAX_ROWS);
		return;
	}
	for (; page->held_back; page->held_back--)
		put_row(page, NULL, 0);
	put_row(page, cells, MIN(len, PAGE_ROW_MAX));
}

static void add_cut_row(struct page *page, const wchar_t *cells)
{
	int len = wrap_trimmed(cells, page->field.width - 1);
	wchar_t row[MAX_COLUMNS];

	wmemcpy(row, cells, len);
	row[len] = ELLIPSIS;
	page_add_row(page, row, len + 1);
}

/*
 * A line never scrolls its own start away. Words are broken if that makes all
 * of it fit the screen, and if nothing does, its end is cut off.
 */
void page_add_wrapped(struct page *page, const wchar_t *cells, int len)
{
	struct span rest = { cells, wrap_trimmed(cells, len) };
	int width = page->field.width, rows_left = page->field.height;
	enum wrap how = WRAP_AT_SPACES;

	if (wrap_count_rows(rest, width, WRAP_AT_SPACES) > rows_left &&
	    wrap_count_rows(rest, width, WRAP_ANYWHERE) <= rows_left)
		how = WRAP_ANYWHERE;

	while (rest.len > width && --rows_left) {
		struct span row = wrap_next_row(&rest, width, how);

		page_add_row(page, row.cells, row.len);
	}

	if (rest.len > width)
		add_cut_row(page, rest.cells);
	else
		page_add_row(page, rest.cells, rest.len);
}

/* A whole page leaves the cursor where echo would have. Only in mode 20 does that not scroll. */
void page_put(struct page *page, struct update *update)
{
	if (page->whole)
		update_add(update, "\f");

	page->blanked = MAX(page->blanked, page->used);
	for (int row = 0; row < page->blanked; row++) {
		const wchar_t *cells = page->rows[row].cells;
		int len = row < page->used ? page->rows[row].len : 0;

		if (page->step_ms)
			field_slide(&page->field, update, row, cells, len, page->step_ms);
		else
			field_put(&page->field, update, row, cells, len);
	}

	if (page->whole && page->used)
		update_add(update, "\033[%dH\033[20h\n", page->used);
	page->changed = false;
}

static void print_border(const char *left, const char *right, int columns)
{
	fputs(left, stdout);
	while (columns--)
		fputs("─", stdout);
	puts(right);
}

/* Prints a screen in a box. @rows is what reading the device gives: full rows, with newlines. */
void frame_print(const char *rows, int columns)
{
	const unsigned char *p = (const unsigned char *)rows;

	print_border("┌", "┐", columns);
	while (*p) {
		fputs("│", stdout);
		for (; *p && *p != '\n'; p++) {
			/* U+F000 to U+F0FF are glyphs and ROM codes, which no terminal has. */
			if (p[0] == 0xef && (p[1] & 0xfc) == 0x80 && p[2]) {
				fputs("▒", stdout);
				p += 2;
			} else {
				putchar(*p);
			}
		}
		puts("│");
		p += !!*p;
	}
	print_border("└", "┘", columns);
}
