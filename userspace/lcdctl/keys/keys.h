/* SPDX-License-Identifier: GPL-2.0-only */
/* The presses of all keypads, in the order in which they were made. */
#ifndef LCDCTL_KEYS_H
#define LCDCTL_KEYS_H

#include "find.h"

struct keys {
	struct keypad *pads;
	/* A wait ends when nobody reads standard output any more. */
	bool needs_reader;
};

void keys_open(struct keys *keys, struct words names, const struct display *display);
enum press keys_next(struct keys *keys, long long until_ms);
void keys_close(struct keys *keys);

#endif /* LCDCTL_KEYS_H */
