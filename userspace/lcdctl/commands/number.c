// SPDX-License-Identifier: GPL-2.0-only
/*
 * The number command: a value to turn up and down, over a bar.
 *
 * Values are counted as whole numbers of their last decimal place, so that no
 * sum of steps is ever rounded.
 */
#include <ctype.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "commands.h"
#include "dialog.h"

#define MOST_DECIMALS	9
/* Up to here a double has every whole number. */
#define TOO_MANY_DIGITS	1e15
#define VALUE_SIZE	32
/* What a double is off by, after a sum or two. */
#define ROUNDING	(1 / TOO_MANY_DIGITS)

/*
 * Strokes this far apart are quick: a held key or a spun knob. Closer ones come
 * from a program, which has counted them. A knob's hand gets a pause to grip again.
 */
#define QUICKEST_MS	5
#define QUICK_MS	110
#define PAUSE_MS	400
/* So many quick strokes are single steps; then the stride grows for so many more. */
#define SLOW_STROKES	10
#define GROWING_STROKES	30
/* At the longest stride, no more than these cross the range. */
#define CROSSING_STROKES 25

struct number {
	int decimals;
	/* Ten to the power of that. */
	long long one;
	long long min, max, step;
	long long value;

	/* The latest stroke, and how many quick ones have gone that way. */
	long long stroke_ms;
	int direction;
	bool repeated;
	int streak;
};

static struct number number;
static struct dialog dialog;
static double min, max = 100, step = 1, start = NAN;
static char *unit = "";
static bool live;

/* A script's variable may still be empty. */
static void take_start(const struct option_spec *option, char *word)
{
	if (*trim(word))
		take_amount(option, word);
}

static const struct option_spec options[] = {
	OPTION_TITLE(dialog),
	{ "min", 'M', "N", "the lowest value (default 0)", take_amount, &min },
	{ "max", 'm', "N", "the highest (default 100)", take_amount, &max },
	{ "step", 'G', "N", "what a press adds, such as 5 or 0.1 (default 1)", take_amount, &step },
	{ "start", 'P', "N", "the value to start at (default the lowest)", take_start, &start },
	{ "unit", 'U', "TEXT", "shown after the value", take_text, &unit },
	{ "live", 'L', NULL, "print each value, and the first on a cancel", take_switch, &live },
	OPTION_TIMEOUT(dialog),
	OPTION_TIMEOUT_STATUS(dialog),
	OPTION_KEYS(dialog.keypads),
	{ }
};

static long long in_places(const char *option, double amount)
{
	double scaled = amount * number.one;

	if (fabs(scaled) >= TOO_MANY_DIGITS)
		fail(STATUS_USAGE, "--%s has over 15 digits, with the %d after the point", option,
		     number.decimals);
	return scaled + (scaled < 0 ? -0.5 : 0.5);
}

static void add_decimals_for(const char *option, double amount)
{
	while (fabs((double)in_places(option, amount) / number.one - amount) >
	       fabs(amount) * ROUNDING) {
		if (++number.decimals > MOST_DECIMALS)
			fail(STATUS_USAGE, "--%s has over %d decimals", option, MOST_DECIMALS);
		number.one *= 10;
	}
}

static void set_range(void)
{
	if (max <= min)
		fail(STATUS_USAGE, "--max must be above %g, which is --min", min);
	if (step <= 0)
		fail(STATUS_USAGE, "--step must be above 0, not %g", step);

	number.one = 1;
	add_decimals_for("step", step);
	add_decimals_for("min", min);
	add_decimals_for("max", max);
	number.min = in_places("min", min);
	number.max = in_places("max", max);
	number.step = in_places("step", step);
	if (number.step > number.max - number.min)
		fail(STATUS_USAGE, "--step is %g, but there is only %g from --min to --max", step,
		     max - min);
}

static long long within_range(long long value)
{
	return MAX(number.min, MIN(value, number.max));
}

static int format_value(long long value, char text[VALUE_SIZE])
{
	return snprintf(text, VALUE_SIZE, "%.*f", number.decimals, (double)value / number.one);
}

static void print_value(long long value)
{
	char text[VALUE_SIZE];

	format_value(value, text);
	if (puts(text) < 0 || fflush(stdout))
		fail(STATUS_FAILED, "cannot write to standard output");
}

/* 1, 2, 5, 10, 20 and so on, so that a moving value is a round one. */
static long long steps_in_gear(int gear)
{
	return gear < 3 ? gear * gear + 1 : 10 * steps_in_gear(gear - 3);
}

/* Any range takes the same time to reach its top gear, and a slow stroke is always one step. */
static long long stride_for(int direction, bool repeated)
{
	long long gap_ms = now_ms() - number.stroke_ms;
	int top = 0, grown;

	if (direction != number.direction || repeated != number.repeated || gap_ms > PAUSE_MS)
		number.streak = 0;
	number.direction = direction;
	number.repeated = repeated;
	number.stroke_ms += gap_ms;
	if (!repeated && (gap_ms < QUICKEST_MS || gap_ms > QUICK_MS))
		return number.step;

	number.streak = MIN(number.streak + 1, SLOW_STROKES + GROWING_STROKES);
	grown = MAX(number.streak - SLOW_STROKES, 0);
	while (CROSSING_STROKES * steps_in_gear(top) < (number.max - number.min) / number.step)
		top++;
	return number.step * steps_in_gear(howmany(top * grown, GROWING_STROKES));
}

/* To the next whole stride from the lowest value, which the start need not be on. */
static void move(int direction, long long stride)
{
	long long above = number.value - number.min, before = number.value;
	long long strides = direction > 0 ? above / stride + 1 : howmany(above, stride) - 1;

	number.value = within_range(number.min + strides * stride);
	if (live && number.value != before)
		print_value(number.value);
}

static enum outcome press_number(struct dialog *dialog, enum press press)
{
	/* Clockwise is Down in a list, but more on a dial. */
	int direction = (press == PRESS_UP) != dialog->keys.turned ? 1 : -1;

	if (press == PRESS_UP || press == PRESS_DOWN)
		move(direction, stride_for(direction, dialog->keys.repeated));
	return dialog_usual_outcome(press);
}

/* Returns the cells that any value needs. The unit loses its space, or goes, before a digit. */
static int value_cells(struct line *line, int columns)
{
	char text[VALUE_SIZE];
	int width = format_value(number.min, text);
	struct line after = { };
	bool spaced;

	width = MAX(width, format_value(number.max, text));
	dialog_cells(line, text, format_value(number.value, text), NULL);
	dialog_cells(&after, unit, strlen(unit), NULL);
	if (width + after.len > columns)
		after.len = 0;
	spaced = after.len && isalpha((unsigned char)*unit) && width + after.len < columns;

	if (spaced)
		line_add(line, ' ');
	for (int i = 0; i < after.len; i++)
		line_add(line, after.cells[i]);
	line_free(&after);
	return MIN(width + spaced + after.len, columns);
}

/* The value stands at the right edge. With too few rows the title, or the bar, is beside it. */
static void draw_number(struct dialog *dialog, struct update *update)
{
	int columns = dialog->display->columns, rows = dialog->display->rows;
	int row = dialog_begin_screen(dialog, update, 2);
	struct field value = { .row = row, .align = ALIGN_RIGHT };
	struct field bar = { .row = row + (rows > 1), .width = columns };
	struct line line = { };
	int beside;

	value.width = value_cells(&line, columns);
	value.column = columns - value.width;
	beside = MAX(value.column - 1, 0);
	if (rows == 2)
		dialog_put_title(dialog, update, beside);
	if (rows == 1)
		bar.width = beside;

	/* A row has one line that slides, and the value needs to only if it fills the row. */
	if (line.len > columns)
		dialog_put(update, value, &line);
	else
		field_put(&value, update, 0, line.cells, line.len);

	line.len = 0;
	line_add_bar(&line, (double)(number.value - number.min) / (number.max - number.min),
		     bar.width);
	field_put(&bar, update, 0, line.cells, line.len);
	update_add(update, "\033[%d;%dH", row + 1, columns);
	line_free(&line);
}

static void run_number(const struct call *call)
{
	enum outcome outcome;
	long long first;

	set_failure_status(STATUS_MENU_FAILED);
	set_range();
	first = isnan(start) ? number.min : in_places("start", start);
	number.value = within_range(first);

	dialog.draw = draw_number;
	dialog.press = press_number;
	dialog_open(&dialog, call->display);
	outcome = dialog_run(&dialog);
	if (outcome == ACCEPTED || live)
		print_value(outcome == ACCEPTED ? number.value : first);
	dialog_exit_unless_accepted(&dialog, outcome);
}

const struct command number_command = {
	.name = "number",
	.usage = "",
	.summary = "have a number turned up or down, and print it",
	.examples = "  lcdctl number --title Tune --min 87.5 --max 108 --step 0.1 --unit MHz\n"
		    "  lcdctl number --start \"$(lcdctl backlight)\" --live | lcdctl backlight -\n",
	.options = options,
	.run = run_number,
};
