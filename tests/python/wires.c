// SPDX-License-Identifier: GPL-2.0-only
/*
 * The modelled display for a library on the host: a line with a command and its
 * numbers comes in, and "read" and "look" are answered with a line. Each command
 * comes long after the last, so the display is never busy.
 */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "model/backpack.h"
#include "model/plate.h"

enum front { FRONT_PINS, FRONT_PCF8574, FRONT_MCP23008, FRONT_PLATE };

#define STEP_NS 100000000

static struct display display;
static struct backpack backpack;
static struct plate plate;
static enum front front;
static u64 now;

static void power_on(const unsigned int *n)
{
	display = (struct display){ .type.instruction_ns = 38000, .cols = n[1], .rows = n[2],
				    .split = n[3] };
	display_init(&display, now);

	front = n[0];
	backpack = (struct backpack){ front == FRONT_PCF8574 ? BOARD_PCF8574 : BOARD_ADAFRUIT,
				      &display };
	plate = (struct plate){ &display };
	if (front == FRONT_PLATE)
		plate_power_on(&plate, now);
	else if (front != FRONT_PINS)
		backpack_power_on(&backpack, now);

	/* A glyph that was never defined is noise on a display, and blank through vtlcd. */
	memset(display.unit[0].cgram, 0, sizeof(display.unit[0].cgram));
}

static void look(void)
{
	const struct controller *c = display.unit;
	int cursor = -1;

	for (int i = 0; i < display.rows * display.cols; i++) {
		printf("%02x", display_code(&display, i / display.cols, i % display.cols));
		if (display_cursor_at(&display, i / display.cols, i % display.cols))
			cursor = i;
	}
	putchar(' ');
	for (int i = 0; i < sizeof(c->cgram); i++)
		printf("%02x", c->cgram[i]);
	printf(" %d %d %d %d %d", cursor, c->underline, c->blink, c->tall_font && !c->two_lines,
	       backpack.light);
	for (int colour = 0; colour < 3; colour++)
		printf(" %d", plate_lit(&plate, colour));
	putchar('\n');
}

static void obey(const char *word, const unsigned int *n)
{
	if (!strcmp(word, "new"))
		power_on(n);
	else if (!strcmp(word, "pins"))
		display_set_pins(&display, now, n[0], n[1]);
	else if (!strcmp(word, "write") && front == FRONT_PLATE)
		plate_write(&plate, now, n[0], n[1]);
	else if (!strcmp(word, "write"))
		backpack_write(&backpack, now, n[0], n[1]);
	else if (!strcmp(word, "read") && front == FRONT_PLATE)
		printf("%u\n", plate_read(&plate, now));
	else if (!strcmp(word, "read"))
		printf("%u\n", backpack_read(&backpack, now));
	else if (!strcmp(word, "look"))
		look();
	else
		abort();
}

int main(void)
{
	char line[64], word[8];
	unsigned int n[4];

	setlinebuf(stdout);
	while (fgets(line, sizeof(line), stdin)) {
		if (sscanf(line, "%7s %u %u %u %u", word, &n[0], &n[1], &n[2], &n[3]) < 1)
			abort();
		now += STEP_NS;
		obey(word, n);
	}
	return 0;
}
