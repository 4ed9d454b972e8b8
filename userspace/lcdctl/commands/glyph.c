// SPDX-License-Identifier: GPL-2.0-only
/* The glyph command: a picture in text becomes one of the user's eight glyphs. */
#include <fcntl.h>

#include "lib/command.h"
#include "lib/field.h"
#include "lib/input.h"

#define DOTS	L"#*Xx@Oo1█"
#define BLANKS	L". _-0·"

struct picture {
	unsigned char rows[GLYPH_ROWS];
	int len;
};

static void add_row(struct picture *picture, struct line *line)
{
	int number = ++picture->len;

	while (line->len && line->cells[line->len - 1] == ' ')
		line->len--;
	if (line->len && number > GLYPH_ROWS)
		fail(STATUS_BAD_INPUT, "the picture has more than %d rows", GLYPH_ROWS);
	if (line->len > GLYPH_COLUMNS)
		fail(STATUS_BAD_INPUT, "row %d of the picture is %d dots wide, and a glyph has %d",
		     number, line->len, GLYPH_COLUMNS);

	for (int i = 0; i < line->len; i++) {
		wchar_t c = line->cells[i];

		if (wcschr(DOTS, c))
			picture->rows[number - 1] |= 1 << (GLYPH_COLUMNS - 1 - i);
		else if (!wcschr(BLANKS, c))
			fail(STATUS_BAD_INPUT, "row %d of the picture has '%s'; draw with # and .",
			     number, utf8(c));
	}
}

static void add_rows(struct picture *picture, struct words words, const struct source *from)
{
	struct line line = { };
	struct input input;

	input_open(&input, words, from);
	for (; input_read(&input, &line); line.len = 0)
		add_row(picture, &line);
	input_close(&input);
	line_free(&line);
}

static struct position position;
static struct source source;

static const struct option_spec options[] = {
	OPTION_ROW(position),
	OPTION_COLUMN(position),
	OPTION_FILE(source),
	OPTION_ENCODING(source),
	{ }
};

static void run_glyph(const struct call *call)
{
	struct display *display = call->display;
	int slot = parse_int("the slot", call->words.list[0], 0, GLYPH_SLOTS - 1);
	struct picture picture = { };
	struct update update = { };
	struct line line = { };
	struct field field;

	field_init(&field, display, &position);
	field.overlay = true;

	/* Each argument is a row; with none, the picture is in a file. */
	for (int i = 1; i < call->words.count; i++)
		add_rows(&picture, (struct words){ &call->words.list[i], 1 }, &source);
	if (call->words.count == 1)
		add_rows(&picture, (struct words){ }, &source);
	if (!picture.len)
		fail(STATUS_BAD_INPUT, "the picture is empty");

	update_define_glyph(&update, slot, picture.rows);
	if (position.row || position.column) {
		line_add(&line, ROM_CODE(slot));
		field_put(&field, &update, 0, line.cells, line.len);
	}

	display_open(display, O_WRONLY);
	update_draw(&update, display);
	display_sync(display);
	line_free(&line);
}

COMMAND(glyph, .usage = "SLOT [ROW...]", .summary = "define glyph 0 to 7 from a picture of # and .",
	.options = options, .min_words = 1, .max_words = ANY_NUMBER, .run = run_glyph,
	.examples = "  lcdctl glyph 0 --row 1 --column 16 ..... .x.x. xxxxx .xxx. ..x..\n")
