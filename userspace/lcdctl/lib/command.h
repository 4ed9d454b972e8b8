/* SPDX-License-Identifier: GPL-2.0-only */
/* A command is a file that ends with COMMAND(); nothing else has to name it. */
#ifndef LCDCTL_COMMAND_H
#define LCDCTL_COMMAND_H

#include <limits.h>

#include "display.h"
#include "options.h"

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
	struct command *next;
};

/* In the order of their names. */
extern struct command *commands;

void command_add(struct command *command);

#define COMMAND(id, ...)							\
	static ATTRIBUTE(constructor) void add_##id(void)			\
	{									\
		static struct command command = { .name = #id, __VA_ARGS__ };	\
										\
		command_add(&command);						\
	}

#endif /* LCDCTL_COMMAND_H */
