/* SPDX-License-Identifier: GPL-2.0-only */
/* One source of presses: an input device or a terminal. */
#ifndef LCDCTL_KEYPAD_H
#define LCDCTL_KEYPAD_H

#include <limits.h>

#include "lib/util.h"
#include "loan.h"

enum press {
	PRESS_NONE,
	PRESS_UP,
	PRESS_DOWN,
	PRESS_LEFT,
	PRESS_RIGHT,
	PRESS_ENTER,
	PRESS_ESCAPE,
};

struct keypad;

/* Those that fail end the program. */
struct keypad_ops {
	/* Keeps the presses from everyone else. Neither is called for borrowed keys. */
	void (*claim)(struct keypad *pad);
	void (*release)(struct keypad *pad);
	/* Forgets all presses so far. */
	void (*drain)(struct keypad *pad);
	/* Fills in @next if a press has come. Never waits. */
	void (*look)(struct keypad *pad);
};

struct keypad {
	const struct keypad_ops *ops;
	/* For messages. */
	char title[PATH_MAX];
	/* The same in every program that has this device. */
	char identity[48];
	/* These differ if the presses come through a borrowed file. */
	int fd, own_fd;
	struct loan loan;

	struct {
		enum press press;
		int times;
		long long at_us;
	} next;

	/* What is under way, a held key or part of a sequence, and when to look at it again. */
	int pending;
	long long due_ms;

	struct keypad *other;
};

static inline void keypad_found(struct keypad *pad, enum press press, int times, long long at_us)
{
	pad->next.press = press;
	pad->next.times = press ? times : 0;
	pad->next.at_us = at_us;
}

static inline void keypad_set_pending(struct keypad *pad, int pending, long long due_ms)
{
	pad->pending = pending;
	pad->due_ms = pending ? due_ms : NEVER_MS;
}

#endif /* LCDCTL_KEYPAD_H */
