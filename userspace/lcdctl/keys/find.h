/* SPDX-License-Identifier: GPL-2.0-only */
/* From what the user has named, or has not, to open keypads. */
#ifndef LCDCTL_FIND_H
#define LCDCTL_FIND_H

#include "keypad.h"
#include "lib/display.h"
#include "lib/options.h"

/* To a struct words, which grows. */
void take_keypad_name(const struct option_spec *option, char *word);

#define OPTION_KEYS(names) \
	{ "keys", 'I', "DEVICE", "an input device's path or name; may have a *, and be repeated", \
	  take_keypad_name, &(names) }

struct keypad *find_keypads(struct words names, const struct display *display);

#endif /* LCDCTL_FIND_H */
