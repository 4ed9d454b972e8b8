/* SPDX-License-Identifier: GPL-2.0-only */
/* The terminal that we were started from, as a keypad. */
#ifndef LCDCTL_TERMINAL_H
#define LCDCTL_TERMINAL_H

#include "keypad.h"

#define TERMINAL_PATH "/dev/tty"

const char *terminal_open(struct keypad *pad);

#endif /* LCDCTL_TERMINAL_H */
