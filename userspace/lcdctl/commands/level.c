// SPDX-License-Identifier: GPL-2.0-only
/* The backlight and contrast commands. */
#include <stdio.h>
#include <string.h>

#include "lib/command.h"

static void level(const struct display *display, const char *name, const char *word)
{
	char value[ATTRIBUTE_SIZE];

	if (!display_get(display, name, value))
		fail(STATUS_UNSUPPORTED, "%s has no %s control", display->path, name);
	if (!word) {
		puts(value);
		return;
	}
	display_set_level(display, name, parse_int(name, word, 0, 100));
}

static const char *word_of(const struct call *call)
{
	return call->words.count ? call->words.list[0] : NULL;
}

static void run_backlight(const struct call *call)
{
	const char *word = word_of(call);

	if (word && !strcmp(word, "on"))
		word = "100";
	else if (word && !strcmp(word, "off"))
		word = "0";
	level(call->display, "backlight", word);
}

static void run_contrast(const struct call *call)
{
	level(call->display, "contrast", word_of(call));
}

COMMAND(backlight, .usage = "[0-100|on|off]", .summary = "print or set the backlight",
	.max_words = 1, .run = run_backlight)
COMMAND(contrast, .usage = "[0-100]", .summary = "print or set the contrast",
	.max_words = 1, .run = run_contrast)
