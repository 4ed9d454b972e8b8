/* SPDX-License-Identifier: GPL-2.0-only */
/* The commands. A new one is declared here, and gets a row in main.c's table. */
#ifndef LCDCTL_COMMANDS_H
#define LCDCTL_COMMANDS_H

#include <limits.h>

#include "lib/display.h"
#include "lib/options.h"

#define ANY_NUMBER INT_MAX

/* What a command is called with, beside its own options. */
struct call {
	/* As --device has it, or NULL. */
	const char *device;
	/* Found, but not opened; NULL for a command that is @without_display. */
	struct display *display;
	struct words words;
};

struct command {
	const char *name;
	/* The words that follow the name, for the help. */
	const char *usage;
	const char *summary;
	/* Indented lines, or NULL. */
	const char *examples;
	const struct option_spec *options;
	int min_words;
	int max_words;
	/* It is for when there may be none. */
	bool without_display;
	/* Ends the program itself if it fails. */
	void (*run)(const struct call *call);
};

extern const struct command backlight_command;
extern const struct command bar_command;
extern const struct command big_command;
extern const struct command clear_command;
extern const struct command contrast_command;
extern const struct command doctor_command;
extern const struct command entry_command;
extern const struct command glyph_command;
extern const struct command info_command;
extern const struct command keys_command;
extern const struct command marquee_command;
extern const struct command menu_command;
extern const struct command number_command;
extern const struct command pages_command;
extern const struct command press_command;
extern const struct command print_command;
extern const struct command setup_command;
extern const struct command show_command;
extern const struct command status_command;

#endif /* LCDCTL_COMMANDS_H */
