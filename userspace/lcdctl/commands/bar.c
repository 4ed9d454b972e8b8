// SPDX-License-Identifier: GPL-2.0-only
/* The bar command: a value as a row of blocks, exact to one dot. */
#include <fcntl.h>
#include <math.h>
#include <stdlib.h>
#include <sys/param.h>
#include <unistd.h>

#include "commands.h"
#include "lib/input.h"
#include "lib/layout.h"

struct bar {
	struct display *display;
	struct field field;
	/* The label and its space come first, and stay. */
	struct line line;
	int label_len;
	double value;
};

static struct position position;
static struct source source;
static char *label;
static int for_ms;
static double min, max = 100;

static const struct option_spec options[] = {
	OPTION_ROW(position),
	OPTION_COLUMN(position),
	OPTION_WIDTH(position),
	{ "label", 'l', "TEXT", "text before the bar", take_text, &label },
	{ "max", 'm', "N", "the value that fills it (default 100)", take_amount, &max },
	{ "min", 'M', "N", "the value that leaves it empty (default 0)", take_amount, &min },
	OPTION_FILE(source),
	OPTION_ENCODING(source),
	OPTION_FOR(for_ms),
	{ }
};

static const char *take_value(void *context, const char *word)
{
	struct bar *bar = context;

	return parse_amount("the value", word, &bar->value);
}

static void draw(void *context)
{
	struct bar *bar = context;
	double share = (MAX(min, MIN(bar->value, max)) - min) / (max - min);
	struct update update = { };

	bar->line.len = bar->label_len;
	line_add_bar(&bar->line, share, bar->field.width - bar->label_len);

	display_open(bar->display, O_WRONLY);
	field_put(&bar->field, &update, 0, bar->line.cells, bar->line.len);
	update_draw_for(&update, bar->display, for_ms);
}

/* A space follows each of its lines, and an empty label is one space. */
static void add_label(struct bar *bar)
{
	struct input input;

	input_open(&input, (struct words){ &label, 1 }, &(struct source){ });
	while (input_read(&input, &bar->line) || !bar->line.len)
		line_add(&bar->line, ' ');
	input_close(&input);

	bar->label_len = bar->line.len;
	if (bar->label_len >= bar->field.width)
		fail(STATUS_USAGE, "the label takes all %d cells", bar->field.width);
}

static void run_bar(const struct call *call)
{
	struct bar bar = { .display = call->display };
	struct value_handler handler = { take_value, draw, &bar };
	enum status status;

	if (!call->words.count && !source.file && isatty(STDIN_FILENO))
		fail(STATUS_USAGE, "usage: lcdctl bar [OPTION...] VALUE, or pipe values to it");
	if (max <= min)
		fail(STATUS_USAGE, "--max must be above %g, which is --min", min);
	if (!isfinite(max - min))
		fail(STATUS_USAGE, "--min and --max are too far apart");

	field_init(&bar.field, bar.display, &position);
	if (for_ms)
		display_require(bar.display, VERSION_WITH_COVERS);
	if (label)
		add_label(&bar);

	status = values_follow(call->words, &source, &handler);
	if (display_is_open(bar.display))
		display_sync(bar.display);
	line_free(&bar.line);
	if (status)
		exit(status);
}

const struct command bar_command = {
	.name = "bar",
	.usage = "[VALUE]",
	.summary = "draw a bar, for a value or each from a pipe",
	.examples = "  lcdctl bar --row 2 --label CPU 42\n"
		    "  lcdctl bar --min -60 --max 0 -12\n"
		    "  lcdctl bar --row 2 --label Vol --for 3 40\n",
	.options = options,
	.max_words = 1,
	.run = run_bar,
};
