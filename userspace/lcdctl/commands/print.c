// SPDX-License-Identifier: GPL-2.0-only
/*
 * The print command: lines of text, on the whole screen or in a field.
 *
 * Text is laid out here and drawn at absolute positions, so the result does
 * not depend on the margins or modes that other programs have set.
 */
#include <fcntl.h>
#include <string.h>
#include <sys/param.h>

#include "lib/command.h"
#include "lib/field.h"
#include "lib/input.h"

#define ELLIPSIS 0x2026

struct page {
	struct display *display;
	struct field field;
	/* No position was given: the text replaces the screen, and wraps. */
	bool whole;
	wchar_t cells[MAX_ROWS][MAX_COLUMNS];
	int len[MAX_ROWS];
	int used;
	/* Blank lines, which scroll the page only if text follows them. */
	int held_back;
	bool changed;
};

static void put_row(struct page *page, const wchar_t *cells, int len)
{
	if (page->used == page->field.height) {
		page->used--;
		memmove(page->cells, page->cells + 1, page->used * sizeof(*page->cells));
		memmove(page->len, page->len + 1, page->used * sizeof(*page->len));
	}
	for (int i = 0; i < page->field.width; i++)
		page->cells[page->used][i] = i < len ? cells[i] : ' ';
	page->len[page->used++] = len;
	page->changed = true;
}

static void add_row(struct page *page, const wchar_t *cells, int len)
{
	if (!len && page->used == page->field.height) {
		page->held_back = MIN(page->held_back + 1, MAX_ROWS);
		return;
	}
	for (; page->held_back; page->held_back--)
		put_row(page, NULL, 0);
	put_row(page, cells, MIN(len, page->field.width));
}

/* How many cells go in the next row. A word is broken only if it is longer than a row. */
static int row_length(const wchar_t *cells, int len, int width, bool by_words)
{
	int end = width;

	if (len <= width)
		return len;
	while (by_words && end && cells[end] != ' ')
		end--;
	while (end && cells[end - 1] == ' ')
		end--;
	return end ?: width;
}

/* Where the row after one of @taken cells starts. */
static int next_row(const wchar_t *cells, int len, int taken)
{
	while (taken < len && cells[taken] == ' ')
		taken++;
	return taken;
}

static bool fits(const struct field *field, const wchar_t *cells, int len, bool by_words)
{
	for (int row = 0; row < field->height && len; row++) {
		int next = next_row(cells, len, row_length(cells, len, field->width, by_words));

		cells += next;
		len -= next;
	}
	return !len;
}

static void add_cut_row(struct page *page, const wchar_t *cells)
{
	int len = page->field.width - 1;
	wchar_t row[MAX_COLUMNS];

	while (len && cells[len - 1] == ' ')
		len--;
	wmemcpy(row, cells, len);
	row[len] = ELLIPSIS;
	add_row(page, row, len + 1);
}

/*
 * A line never scrolls its own start away. Words are broken if that makes all
 * of it fit the screen, and if nothing does, its end is cut off.
 */
static void add_wrapped(struct page *page, const wchar_t *cells, int len)
{
	const struct field *field = &page->field;
	int rows_left = field->height;
	bool by_words;

	while (len && cells[len - 1] == ' ')
		len--;
	by_words = fits(field, cells, len, true) || !fits(field, cells, len, false);

	while (len > field->width && --rows_left) {
		int taken = row_length(cells, len, field->width, by_words);
		int next = next_row(cells, len, taken);

		add_row(page, cells, taken);
		cells += next;
		len -= next;
	}

	if (len > field->width)
		add_cut_row(page, cells);
	else
		add_row(page, cells, len);
}

static void draw_whole(struct page *page, struct update *update)
{
	update_add(update, "%s\f", UPDATE_PLAIN);
	for (int row = 0; row < page->used; row++)
		field_put(&page->field, update, row, page->cells[row], page->len[row]);
	/* Leave the cursor where echo would have. Only in mode 20 does that not scroll. */
	update_add(update, "\033[20h\n");
	update_send(update, page->display);
}

static void draw_field(struct page *page, struct update *update)
{
	for (int row = 0; row < page->used; row++)
		field_put(&page->field, update, row, page->cells[row], page->len[row]);
	update_draw(update, page->display);
}

static void draw(void *context)
{
	struct page *page = context;
	struct update update = { };

	if (!page->changed)
		return;
	page->changed = false;

	if (page->whole)
		draw_whole(page, &update);
	else
		draw_field(page, &update);
}

static struct position position;
static struct source source;

static const struct option_spec options[] = {
	OPTION_ROW(position),
	OPTION_COLUMN(position),
	OPTION_WIDTH(position),
	OPTION_HEIGHT(position),
	OPTION_ALIGN(position),
	OPTION_FILE(source),
	OPTION_ENCODING(source),
	{ }
};

static void run_print(const struct call *call)
{
	struct display *display = call->display;
	struct page page = { .display = display, .whole = !position_given(&position) };
	struct line line = { };
	struct input input;

	field_init(&page.field, display, &position);
	input_open(&input, call->words, &source);
	input.before_waiting = draw;
	input.context = &page;
	display_open(display, O_WRONLY);

	for (; input_read(&input, &line); line.len = 0) {
		if (page.whole)
			add_wrapped(&page, line.cells, line.len);
		else
			add_row(&page, line.cells, line.len);
	}

	/* No text at all is shown like an empty line, and not as the old text. */
	if (!page.used)
		add_row(&page, NULL, 0);
	draw(&page);
	display_sync(display);
	input_close(&input);
	line_free(&line);
}

COMMAND(print, .usage = "[TEXT...]", .summary = "show text, a file or standard input",
	.options = options, .max_words = ANY_NUMBER, .run = run_print,
	.examples = "  lcdctl print Hello, world\n"
		    "  date +%T | lcdctl print --row 2 --align right\n")
