// SPDX-License-Identifier: GPL-2.0-only
/* The bar command: a value as a row of blocks, exact to one dot. */
#include <fcntl.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>

#include "lib/command.h"
#include "lib/field.h"
#include "lib/input.h"

/* By the number of dot columns lit; the font rounds Unicode's eighths to fifths. */
static const wchar_t blocks[] = L" ▎▍▋▊█";

/* A per cent sign may follow, as df and its like print one. */
static double parse_amount(const char *what, const char *word)
{
	char *end;
	double value = strtod(word, &end);

	if (end == word || (*end && strcmp(end, "%")) || !isfinite(value) || value < 0)
		fail(STATUS_USAGE, "%s must be a number from 0 up, like 42 or 3.5, not '%s'",
		     what, word);
	return value;
}

static void take_max(const struct option_spec *option, char *word)
{
	double *max = option->to;

	*max = parse_amount("--max", word);
	if (!*max)
		fail(STATUS_USAGE, "--max must be above 0");
}

static void add_label(struct line *line, char *text)
{
	input_read_joined((struct words){ &text, 1 }, &(struct source){ }, line);
	line_add(line, ' ');
}

static struct position position;
static char *label;
static double max = 100;

static const struct option_spec options[] = {
	OPTION_ROW(position),
	OPTION_COLUMN(position),
	OPTION_WIDTH(position),
	{ "label", 'l', "TEXT", "text before the bar", take_text, &label },
	{ "max", 'm', "N", "the value that fills it (default 100)", take_max, &max },
	{ }
};

static void run_bar(const struct call *call)
{
	struct display *display = call->display;
	double value = parse_amount("the value", call->words.list[0]);
	struct update update = { };
	struct line line = { };
	struct field field;
	int dots;

	if (value > max)
		fail(STATUS_USAGE, "the value %s is above %g; give another --max",
		     call->words.list[0], max);
	field_init(&field, display, &position);
	if (label)
		add_label(&line, label);
	if (line.len >= field.width)
		fail(STATUS_USAGE, "the label takes all %d cells", field.width);

	dots = value / max * (field.width - line.len) * GLYPH_COLUMNS + 0.5;
	while (line.len < field.width) {
		int lit = dots < GLYPH_COLUMNS ? dots : GLYPH_COLUMNS;

		line_add(&line, blocks[lit]);
		dots -= lit;
	}

	field_put(&field, &update, 0, line.cells, line.len);
	display_open(display, O_WRONLY);
	update_draw(&update, display);
	display_sync(display);
	line_free(&line);
}

COMMAND(bar, .usage = "VALUE", .summary = "draw a bar", .options = options,
	.min_words = 1, .max_words = 1, .run = run_bar,
	.examples = "  lcdctl bar --row 2 --label CPU 42\n")
