// SPDX-License-Identifier: GPL-2.0-only
/* udev makes the links from the stored rules. They are made here too, for a system without it. */
#include <ctype.h>
#include <glob.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "lib/system.h"
#include "name.h"
#include "unicode/utf8.h"

/* Below this, what is not ASCII is controls, spaces and signs. */
#define FIRST_LETTER 0xc0

/* A name goes into a rule, where quotes, spaces, % and $ would all mean something. */
static bool is_plain(const char *name)
{
	for (int len; *name; name += len) {
		u32 c;

		len = vtlcd_utf8_decode((const u8 *)name, strlen(name), &c);
		if (len <= 0)
			return false;
		if (c < FIRST_LETTER && (c > 'z' || (!isalnum(c) && !strchr("-_.", c))))
			return false;
	}
	return true;
}

/* --device would take these for the kernel's own names. */
static bool is_reserved(const char *name)
{
	name += starts_with(name, "lcd") ? strlen("lcd") :
		starts_with(name, "ttyLCD") ? strlen("ttyLCD") : 0;
	return !name[strspn(name, "0123456789")];
}

/* An empty name takes the old one away. */
void take_display_name(const struct option_spec *option, char *word)
{
	word = trim(word);
	if (*word && (strlen(word) >= NAME_SIZE || !is_plain(word) || *word == '-'))
		fail(STATUS_USAGE, "--name must be up to %d letters, digits, - or _, like kitchen",
		     NAME_SIZE - 1);
	if (*word && is_reserved(word))
		fail(STATUS_USAGE, "--name cannot be %s, which already means a display", word);
	take_text(option, word);
}

static void note_name(const struct rule *stored, void *context)
{
	struct rule *rule = context;

	if (*stored->name)
		memcpy(rule->name, stored->name, sizeof(rule->name));
}

static void refuse_if_taken(const struct rule *stored, void *name)
{
	if (!strcmp(stored->name, name))
		fail(STATUS_USAGE, "another display is called %s; rename that, or --undo it",
		     stored->name);
}

/* Gives @rule the @wanted name, or with NULL the one that its display has. */
void name_settle(struct rule *rule, struct selection own, const char *wanted)
{
	store_visit(own, note_name, rule);
	if (!wanted || !strcmp(wanted, rule->name))
		return;

	snprintf(rule->name, sizeof(rule->name), "%s", wanted);
	if (*wanted)
		store_visit((struct selection){ }, refuse_if_taken, rule->name);
}

static void link_one(const char *kind, const char *name, const char *folder)
{
	char path[PATH_MAX], node[NAME_MAX + 1];

	snprintf(path, sizeof(path), ROOT "/dev/%s-%s", kind, name);
	if (!link_name(node, "%s", folder))
		return;
	unlink(path);
	if (symlink(node, path))
		note("cannot make %s: %m", path);
	/* So that udev knows of the link, and removes it with the display. */
	write_file("change", "%s/uevent", folder);
}

void name_link(const char *name, const struct display *display)
{
	char pattern[PATH_MAX];
	glob_t ttys;

	if (!*name)
		return;

	link_one("lcd", name, display->sysfs);
	snprintf(pattern, sizeof(pattern), "%s/device/tty/ttyLCD*", display->sysfs);
	if (!glob(pattern, 0, NULL, &ttys)) {
		link_one("ttyLCD", name, ttys.gl_pathv[0]);
		globfree(&ttys);
	}
	udev_settle();
}

/* A store_visitor, for a rule that has been removed. */
void name_unlink(const struct rule *rule, void *context)
{
	char path[PATH_MAX];

	if (!*rule->name)
		return;

	snprintf(path, sizeof(path), ROOT "/dev/lcd-%s", rule->name);
	unlink(path);
	snprintf(path, sizeof(path), ROOT "/dev/ttyLCD-%s", rule->name);
	unlink(path);
}
