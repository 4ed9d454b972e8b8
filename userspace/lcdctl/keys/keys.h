/* SPDX-License-Identifier: GPL-2.0-only */
/* The presses of all keypads, in the order in which they were made. */
#ifndef LCDCTL_KEYS_H
#define LCDCTL_KEYS_H

#include "lib/display.h"
#include "lib/options.h"

#define TYPED_SIZE 5

enum press {
	PRESS_NONE,
	PRESS_UP,
	PRESS_DOWN,
	PRESS_LEFT,
	PRESS_RIGHT,
	PRESS_ENTER,
	PRESS_ESCAPE,
	/* Only with @all: a release, or another key. */
	PRESS_OTHER,
	/* Only @for_menu: no key, but the display has another size. */
	PRESS_RESIZE,
	/* Only with @typing: a terminal's character, or a digit's key. */
	PRESS_TYPED,
};

struct keys {
	/* May be NULL. The driver hands out the keys if this is open for reading and writing. */
	struct display *display;
	bool for_menu;
	bool all;
	/* A wait ends when nobody reads standard output any more. */
	bool needs_reader;
	/* If not 0, a wait also ends when this can be read. */
	int wake_fd;
	bool typing;

	/* The latest press, as the driver spells it, and whether a knob or a held key made it. */
	const char *line;
	bool turned, repeated;
	/* In UTF-8. Backspace is "\b". */
	char typed[TYPED_SIZE];

	struct keypad *pads;
	bool has_driver;
	bool from_driver;
};

/* To a struct words, which grows. */
void take_keypad_name(const struct option_spec *option, char *word);

#define OPTION_KEYS(names) \
	{ "keys", 'I', "DEVICE", "an input device's path or name; may have a *, and be repeated", \
	  take_keypad_name, &(names) }

void keys_open(struct keys *keys, struct words names);
void keys_take(struct keys *keys);
enum press keys_next(struct keys *keys, long long until_ms);
void keys_close(struct keys *keys);

/* Of the devices that are named in sysfs. */
bool keys_named(const struct display *display, char names[ATTRIBUTE_SIZE]);
bool keys_have_letters(const char *names, char found[NAME_MAX + 1]);
void keys_explain(const struct display *display);

#endif /* LCDCTL_KEYS_H */
