// SPDX-License-Identifier: GPL-2.0-only
/* Finds the command that was asked for, and runs it or prints its help. */
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "commands/commands.h"

/* In the order of the help. */
static const struct command *const commands[] = {
	&backlight_command,
	&bar_command,
	&big_command,
	&clear_command,
	&contrast_command,
	&doctor_command,
	&entry_command,
	&glyph_command,
	&info_command,
	&keys_command,
	&marquee_command,
	&menu_command,
	&number_command,
	&pages_command,
	&press_command,
	&print_command,
	&setup_command,
	&show_command,
	&status_command,
};

static struct call call;
static bool wants_help, wants_version;

static const struct option_spec common_options[] = {
	{ "device", 'd', "DISPLAY", "a path, a name, or 1 for /dev/lcd1 (default the first)",
	  take_text, &call.device },
	{ "help", 'h', NULL, "print this help", take_switch, &wants_help },
	{ "version", 'V', NULL, "print the version", take_switch, &wants_version },
	{ }
};

static void print_help(void)
{
	puts("Usage: lcdctl COMMAND [OPTION...] [ARGUMENT...]\n\nCommands:");
	for (size_t i = 0; i < ARRAY_SIZE(commands); i++)
		printf("  %s %-*s%s\n", commands[i]->name, 26 - (int)strlen(commands[i]->name),
		       commands[i]->usage, commands[i]->summary);
	puts("\nOptions:");
	options_print(common_options);
	puts("\n'lcdctl COMMAND --help' has that command's own options, and examples.\n");
	puts("Exit status: 1 failed, 2 usage, 3 no display, 4 no permission, 5 no answer,");
	puts("6 bad input, 7 the display cannot do that, 8 no keys. A command that waits for");
	puts("the user gives 1 if it is cancelled, and 9 if it has failed. See lcdctl(1).");
}

static void print_command_help(const struct command *command)
{
	printf("Usage: lcdctl %s [OPTION...]%s%s\n  %s\n\nOptions:\n", command->name,
	       *command->usage ? " " : "", command->usage, command->summary);
	options_print(command->options);
	options_print(common_options);
	if (command->examples)
		printf("\nExamples:\n%s", command->examples);
}

/*
 * Options may come before the command's name, and only the command knows which of
 * them take a value. So it is the one by whose options its own name is the first word.
 */
static const struct command *find_command(struct syntax syntax)
{
	const struct command *doubtful = NULL;

	for (size_t i = 0; i < ARRAY_SIZE(commands); i++) {
		const struct command *command = commands[i];
		const char *word;
		bool after_unknown;

		syntax.own = command->options;
		word = options_first_word(&syntax, &after_unknown);
		if (!word || strcmp(word, command->name))
			continue;
		if (!after_unknown)
			return command;
		doubtful = command;
	}
	return doubtful;
}

static noreturn void refuse(const char *unknown_option)
{
	if (unknown_option)
		fail(STATUS_USAGE, "no command with the option %s; see 'lcdctl --help'",
		     unknown_option);
	if (!call.words.count)
		fail(STATUS_USAGE, "no command; see 'lcdctl --help'");
	fail(STATUS_USAGE, "unknown command '%s'; see 'lcdctl --help'", *call.words.list);
}

static void run(const struct command *command, const char *unknown_option)
{
	static struct display display;

	if (unknown_option)
		fail(STATUS_USAGE,
		     "%s has no option %s; see 'lcdctl %s --help'. Text that starts with - goes after --",
		     command->name, unknown_option, command->name);

	call.words.list++;
	call.words.count--;
	if (call.words.count < command->min_words || call.words.count > command->max_words)
		fail(STATUS_USAGE, "usage: lcdctl %s [OPTION...] %s", command->name,
		     command->usage);

	if (!command->without_display) {
		display_find(&display, call.device);
		call.display = &display;
	}
	command->run(&call);
}

/* Or the display would get the number, and the messages. Using these fails as before. */
static void fill_closed_descriptors(void)
{
	for (int fd = STDIN_FILENO; fd <= STDERR_FILENO; fd++)
		if (fcntl(fd, F_GETFD) < 0 && open("/", O_PATH) != fd)
			exit(STATUS_FAILED);
}

int main(int argc, char **argv)
{
	struct syntax syntax = { argc, argv, common_options, NULL };
	const struct command *command = find_command(syntax);
	const char *unknown_option;

	fill_closed_descriptors();
	call.words.list = allocated(calloc(argc + 1, sizeof(*call.words.list)));
	syntax.own = command ? command->options : NULL;
	unknown_option = options_take(&syntax, &call.words);

	if (wants_help && command)
		print_command_help(command);
	else if (wants_help)
		print_help();
	else if (wants_version)
		puts("lcdctl " VERSION);
	else if (command)
		run(command, unknown_option);
	else
		refuse(unknown_option);

	if (fflush(stdout) || ferror(stdout))
		fail(STATUS_FAILED, "cannot write to standard output");
	return STATUS_OK;
}
