// SPDX-License-Identifier: GPL-2.0-only
/* The marquee command: scrolls a line that does not fit its field. */
#include <fcntl.h>

#include "lib/command.h"
#include "lib/field.h"
#include "lib/input.h"

/* Liquid crystal smears if it is made to change much faster. */
#define DEFAULT_INTERVAL_MS	300
/* The start stays for this many steps, so that it can be read. */
#define START_STEPS		4
#define GAP			L"   "

static void draw(const struct display *display, const struct field *field,
		 const struct line *line, int start)
{
	wchar_t cells[MAX_COLUMNS];
	struct update update = { };
	int len;

	for (len = 0; len < field->width && len < line->len; len++)
		cells[len] = line->cells[(start + len) % line->len];
	field_put(field, &update, 0, cells, len);
	update_draw(&update, display);
}

static struct position position;
static struct source source;
static int interval = DEFAULT_INTERVAL_MS;
static int count;

static const struct option_spec options[] = {
	OPTION_ROW(position),
	OPTION_COLUMN(position),
	OPTION_WIDTH(position),
	OPTION_ALIGN(position),
	OPTION_FILE(source),
	OPTION_ENCODING(source),
	{ "interval", 'i', "MS", "the time between steps (default 300)", take_count, &interval },
	{ "count", 'n', "N", "stop after N rounds", take_count, &count },
	{ }
};

static void run_marquee(const struct call *call)
{
	struct display *display = call->display;
	int rounds = count;
	struct line line = { };
	struct field field;
	bool moving;

	field_init(&field, display, &position);
	input_read_joined(call->words, &source, &line);
	moving = line.len > field.width;
	if (moving)
		line_add_string(&line, GAP);

	display_open(display, O_WRONLY);
	draw(display, &field, &line, 0);
	display_sync(display);

	/* No more syncs: a display that is away for a while should not end it. */
	while (moving && (!count || rounds--)) {
		for (int start = 1; start <= line.len; start++) {
			sleep_ms(start == 1 ? START_STEPS * interval : interval);
			draw(display, &field, &line, start);
		}
	}
	display_sync(display);
	line_free(&line);
}

COMMAND(marquee, .usage = "[TEXT...]", .summary = "scroll a line that does not fit",
	.options = options, .max_words = ANY_NUMBER, .run = run_marquee,
	.examples = "  lcdctl marquee --row 1 --count 2 \"$title\"\n")
