// SPDX-License-Identifier: GPL-2.0-only
/* Chooses the keypads: those that are named, or else the display's own, or else the terminal. */
#include <fnmatch.h>
#include <glob.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "evdev.h"
#include "find.h"
#include "terminal.h"

#define INPUT_CLASS	ROOT "/sys/class/input"
#define INPUT_FOLDER	ROOT "/dev/input"

struct search {
	struct keypad *found;
	/* For one name: whether it has led to a keypad, and what was wrong with the last other. */
	bool answered;
	char lack[2 * PATH_MAX];
};

void take_keypad_name(const struct option_spec *option, char *word)
{
	struct words *names = option->to;

	names->list = allocated(reallocarray(names->list, names->count + 1, sizeof(word)));
	names->list[names->count++] = word;
}

static void keep(struct search *search, const struct keypad *pad)
{
	struct keypad **link = &search->found;

	search->answered = true;
	for (; *link; link = &(*link)->other)
		if (!strcmp((*link)->identity, pad->identity))
			return;
	*link = allocated(malloc(sizeof(*pad)));
	**link = *pad;
}

static void try_terminal(struct search *search)
{
	struct keypad pad = { };
	const char *lack = terminal_open(&pad);

	if (lack)
		snprintf(search->lack, sizeof(search->lack), "%s", lack);
	else
		keep(search, &pad);
}

static void try_path(struct search *search, const char *path)
{
	struct keypad pad = { };
	const char *lack = evdev_open(&pad, path);

	if (lack)
		snprintf(search->lack, sizeof(search->lack), "%s %s", pad.title, lack);
	else
		keep(search, &pad);
}

/* @folder is that of an event device in sysfs. */
static void try_folder(struct search *search, const char *folder)
{
	char path[PATH_MAX] = "";

	append(path, sizeof(path), INPUT_FOLDER "/%s", last_part(folder));
	try_path(search, path);
}

static void list(glob_t *paths, const char *start, const char *rest)
{
	char pattern[PATH_MAX];

	snprintf(pattern, sizeof(pattern), "%s%s", start, rest);
	*paths = (glob_t){ };
	glob(pattern, 0, NULL, paths);
}

static void try_paths(struct search *search, const char *pattern)
{
	glob_t paths;

	list(&paths, pattern, "");
	for (size_t i = 0; i < paths.gl_pathc; i++)
		try_path(search, paths.gl_pathv[i]);
	globfree(&paths);
}

/* The next call overwrites the result. */
static const char *name_in(const char *folder)
{
	static char name[NAME_MAX + 1];

	read_file(name, sizeof(name), "%s/device/name", folder);
	return trim(name);
}

static bool matches(const char *pattern, const char *name)
{
	return !strcmp(pattern, name) || !fnmatch(pattern, name, FNM_CASEFOLD);
}

static void try_names(struct search *search, const char *pattern)
{
	glob_t folders;

	list(&folders, INPUT_CLASS, "/event*");
	for (size_t i = 0; i < folders.gl_pathc; i++) {
		const char *folder = folders.gl_pathv[i];

		if (matches(pattern, name_in(folder)) || matches(pattern, last_part(folder)))
			try_folder(search, folder);
	}
	globfree(&folders);
}

static void try_own_buttons(struct search *search, const struct display *display)
{
	glob_t folders;

	list(&folders, display->sysfs, "/device/input/input*/event*");
	if (folders.gl_pathc)
		try_folder(search, *folders.gl_pathv);
	else if (exists("%s/device/input", display->sysfs))
		fail(STATUS_NO_KEYS, "the buttons of %s need a module: run 'sudo modprobe evdev'",
		     display->path);
	globfree(&folders);
}

/* Ends the program, after a message that the list of input devices goes with. */
static noreturn void offer_devices(void)
{
	glob_t folders;

	list(&folders, INPUT_CLASS, "/event*");
	fputs(folders.gl_pathc ? "The input devices are:\n" : "There is no input device.\n",
	      stderr);
	for (size_t i = 0; i < folders.gl_pathc; i++)
		fprintf(stderr, "  " INPUT_FOLDER "/%-9s%s\n", last_part(folders.gl_pathv[i]),
			name_in(folders.gl_pathv[i]));
	globfree(&folders);
	exit(STATUS_NO_KEYS);
}

/* A pattern may also fit devices that are of no use, such as the power button. */
static void add_named(struct search *search, const char *name)
{
	search->answered = false;
	*search->lack = '\0';

	if (!strcmp(name, TERMINAL_PATH))
		try_terminal(search);
	else if (*name == '/' || *name == '.')
		try_paths(search, name);
	else
		try_names(search, name);

	if (search->answered)
		return;
	if (*search->lack)
		fail(STATUS_NO_KEYS, "%s", search->lack);
	note("no input device is called '%s'", name);
	offer_devices();
}

/* Returns a list of at least one. @display may be NULL. */
struct keypad *find_keypads(struct words names, const struct display *display)
{
	static struct search search;

	for (int i = 0; i < names.count; i++)
		add_named(&search, names.list[i]);
	if (!search.found && display)
		try_own_buttons(&search, display);
	if (!search.found)
		try_terminal(&search);
	if (search.found)
		return search.found;

	note("no keys: there are no buttons on the display, and %s; name some with --keys",
	     search.lack);
	offer_devices();
}
