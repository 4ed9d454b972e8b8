/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * gpiolib and the clock, for the bus code on the host. Pins take no time, and
 * only the driver's own delays advance the clock, so a missing one is a breach.
 */
#ifndef WIRES_H
#define WIRES_H

#include "model/display.h"

enum wire_kind {
	WIRES_DIRECT,
	WIRES_POSTED,		/* writes arrive late and all at once, unless a read follows */
	WIRES_SLEEPING,
	WIRES_COARSE_CLOCK,	/* direct, but the driver's clock ticks in microseconds */
	WIRE_KINDS
};

struct wires {
	enum wire_kind kind;
	struct display display;
	u8 bias;
	u64 now;
	u64 spun_ns, slept_ns;
	u32 turn_ns;		/* the time that it takes to make a line an input */
	unsigned int turns;
};

extern struct wires wires;

void wires_reset(enum wire_kind kind, const struct display *display);
struct gpio_desc *wires_request(unsigned int pin);

#endif
