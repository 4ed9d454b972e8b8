// SPDX-License-Identifier: GPL-2.0-only
/* The big command: seven-segment digits, three cells wide and two high. */
#include <fcntl.h>
#include <string.h>

#include "lib/command.h"
#include "lib/field.h"
#include "lib/input.h"

#define HEIGHT		2
#define FIRST_SLOT	5

/* No font has a cell with two strokes, so the strokes are glyphs of our own. */
static const char stroke_names[] = "^_=";
static const unsigned char strokes[][GLYPH_ROWS] = {
	{ 0x1f, 0x1f, 0, 0, 0, 0, 0, 0 },
	{ 0, 0, 0, 0, 0, 0, 0x1f, 0x1f },
	{ 0x1f, 0x1f, 0, 0, 0, 0, 0x1f, 0x1f },
};

static const wchar_t symbols[] = L"0123456789-: ";
static const char * const shapes[HEIGHT][ARRAY_SIZE(symbols) - 1] = {
	{ "#^#", "^# ", "==#", "==#", "#_#", "#==", "#==", "^^#", "#=#", "#=#", "__", ":", " " },
	{ "#_#", "_#_", "#__", "__#", "  #", "__#", "#_#", "  #", "#_#", "__#", "  ", ":", " " },
};

static void add_shape(struct line *line, const char *shape)
{
	for (; *shape; shape++) {
		const char *stroke = strchr(stroke_names, *shape);

		if (stroke)
			line_add(line, ROM_CODE(FIRST_SLOT + (stroke - stroke_names)));
		else
			line_add(line, *shape == '#' ? L'█' : *shape == ':' ? L'·' : L' ');
	}
}

/* Units, and whatever else has no shape, stand in the lower row at their own size. */
static void enlarge(const struct line *text, int row, struct line *line)
{
	bool after_digit = false;

	for (int i = 0; i < text->len; i++) {
		wchar_t c = text->cells[i];
		const wchar_t *symbol = wcschr(symbols, c);
		bool digit = c >= '0' && c <= '9';

		if (digit && after_digit)
			line_add(line, ' ');
		after_digit = digit;

		if (symbol)
			add_shape(line, shapes[row][symbol - symbols]);
		else
			line_add(line, row == HEIGHT - 1 ? c : L' ');
	}
}

static struct position position;
static struct source source;

static const struct option_spec options[] = {
	OPTION_ROW(position),
	OPTION_COLUMN(position),
	OPTION_WIDTH(position),
	OPTION_ALIGN(position),
	OPTION_FILE(source),
	OPTION_ENCODING(source),
	{ }
};

static void run_big(const struct call *call)
{
	struct display *display = call->display;
	struct line text = { }, line = { };
	struct update update = { };
	struct field field;

	field_init(&field, display, &position);
	if (field.height < HEIGHT)
		fail(position.row ? STATUS_USAGE : STATUS_UNSUPPORTED,
		     "big digits take two rows, and row %d is the last", field.row + 1);
	input_read_joined(call->words, &source, &text);

	for (size_t i = 0; i < ARRAY_SIZE(strokes); i++)
		update_define_glyph(&update, FIRST_SLOT + i, strokes[i]);

	for (int row = 0; row < HEIGHT; row++, line.len = 0) {
		enlarge(&text, row, &line);
		/* A number that is cut off is another number. */
		if (line.len > field.width)
			fail(STATUS_BAD_INPUT, "that takes %d columns, and there are %d",
			     line.len, field.width);
		field_put(&field, &update, row, line.cells, line.len);
	}

	display_open(display, O_WRONLY);
	update_draw(&update, display);
	display_sync(display);
	line_free(&text);
	line_free(&line);
}

COMMAND(big, .usage = "[TEXT...]", .summary = "draw digits two rows high", .options = options,
	.max_words = ANY_NUMBER, .run = run_big, .examples = "  lcdctl big 12:34\n")
