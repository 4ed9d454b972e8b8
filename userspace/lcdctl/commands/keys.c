// SPDX-License-Identifier: GPL-2.0-only
/* The keys command: a line for each press. */
#include <stdio.h>

#include "keys/keys.h"
#include "lib/command.h"

static const char * const words[] = {
	[PRESS_UP] = "up", [PRESS_DOWN] = "down", [PRESS_LEFT] = "left", [PRESS_RIGHT] = "right",
	[PRESS_ENTER] = "enter", [PRESS_ESCAPE] = "escape",
};

static struct words names;

static const struct option_spec options[] = {
	OPTION_KEYS(names),
	{ }
};

static void run_keys(const struct call *call)
{
	struct keys keys = { .needs_reader = true };
	struct display display, *found = &display;
	enum press press;

	/* Only a display that is named must be there. */
	if (call->device)
		display_find(&display, call->device);
	else if (display_locate(&display, NULL))
		found = NULL;
	keys_open(&keys, names, found);

	while ((press = keys_next(&keys, NEVER_MS)) && puts(words[press]) >= 0 && !fflush(stdout))
		continue;
	keys_close(&keys);
}

COMMAND(keys, .usage = "", .summary = "print each press: up, down, enter and so on",
	.options = options, .without_display = true, .run = run_keys,
	.examples = "  lcdctl keys --keys 'button*'\n"
		    "  lcdctl keys | while read key; do lcdctl print \"$key\"; done\n")
