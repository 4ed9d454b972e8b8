/* SPDX-License-Identifier: GPL-2.0-only */
/* The kernel's input devices as keypads. */
#ifndef LCDCTL_EVDEV_H
#define LCDCTL_EVDEV_H

#include "keypad.h"

const char *evdev_open(struct keypad *pad, const char *path);

#endif /* LCDCTL_EVDEV_H */
