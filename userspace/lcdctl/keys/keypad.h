/* SPDX-License-Identifier: GPL-2.0-only */
/* One source of presses: the driver, an input device or a terminal. */
#ifndef LCDCTL_KEYPAD_H
#define LCDCTL_KEYPAD_H

#include <sys/param.h>
#include <sys/types.h>

#include "keymap/keymap.h"
#include "keys.h"

#define TERMINAL_PATH	"/dev/tty"
/* How often a program looks whether a later one still has its keypad. */
#define TURN_POLL_MS	50

/* A program's position among those that read a keypad; see keys.c. */
struct turn {
	int fd;
	/* If not 0, only the programs of this session count. */
	pid_t session;
	off_t position;
	/* Who was the latest when we came, or 0. */
	pid_t previous;
};

/* The codes that an input device has. */
struct capabilities {
	unsigned long types[howmany(EV_CNT, LONG_BIT)];
	unsigned long keys[howmany(KEY_CNT, LONG_BIT)];
	unsigned long axes[howmany(REL_CNT, LONG_BIT)];
};

/* Those that fail end the program. */
struct keypad_ops {
	/* Keeps the presses from everyone else. It leaves @events 0 if the driver has them. */
	void (*claim)(struct keypad *pad, const struct keys *keys);
	void (*release)(struct keypad *pad);
	/* Fills in @next if a press has come. Never waits. */
	void (*look)(struct keypad *pad, const struct keys *keys);
};

struct keypad {
	const struct keypad_ops *ops;
	char path[PATH_MAX];
	char name[NAME_MAX + 1];
	/* Of an input device, or else 0. */
	dev_t number;
	int fd;
	struct turn turn;

	/* It is looked at when poll() reports some of @events, or at @due_ms. */
	short events, revents;
	long long due_ms;

	struct {
		/* Empty for a change of size. */
		char line[VTLCD_KEY_LINE_SIZE];
		char typed[TYPED_SIZE];
		int times;
		long long at_us;
	} next;

	/* A terminal's place in a sequence; an input device's held key. */
	int state;
	struct vtlcd_repeat repeat;

	struct keypad *other;
};

static inline void keypad_found(struct keypad *pad, unsigned int code, enum vtlcd_stroke stroke,
				int times, long long at_us)
{
	vtlcd_key_line(pad->next.line, code, stroke, pad->name);
	pad->next.times = times;
	pad->next.at_us = at_us;
}

void turn_take(struct turn *turn, int fd, pid_t session);
void turn_keep(const struct turn *turn, bool keep);
bool turn_is_ours(const struct turn *turn);
bool turn_is_shared(const struct turn *turn);

/* These two return NULL, or why it is of no use. */
const char *terminal_open(struct keypad *pad);
const char *evdev_open(struct keypad *pad, const char *path, bool any_keys);
const char *evdev_unfit(const struct capabilities *has, bool any_keys);
bool evdev_is_grabbed(const char *path);

void find_named_keypads(struct keys *keys, struct words names);
void find_usual_keypads(struct keys *keys, unsigned int features);
void add_keypad(struct keys *keys, const struct keypad *pad);

#endif /* LCDCTL_KEYPAD_H */
