/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef VTLCD_BITBANG_H
#define VTLCD_BITBANG_H

#include "bus.h"

struct gpio_desc;

/* Lines that change together are set in this order, so E comes last. */
enum vtlcd_line {
	VTLCD_LINE_DB0,
	VTLCD_LINE_DB4 = 4,
	VTLCD_LINE_DB7 = 7,
	VTLCD_LINE_RS,
	VTLCD_LINE_RW,
	VTLCD_LINE_E,
	VTLCD_LINES = VTLCD_LINE_E + VTLCD_MAX_UNITS,
};

/**
 * struct vtlcd_bitbang - a parallel bus on GPIO lines
 * @bus: the common part
 * @lines: filled in by the owner, all outputs and low; NULL where not wired
 * @ready_gap_us: filled in by the owner; see &struct vtlcd_chip
 * @data: a bit for each wired data line
 * @sleeping: a bit for each line that is behind a bus of its own
 * @levels: a bit for each output that is high
 * @inputs: a bit for each data line that is an input
 * @turning: a line is being changed from one to the other
 * @rose_ns: a time at which E was last high
 * @tick_ns: how far behind the clock may be
 * @began_ns: when an ordinary instruction began that has not been polled for; or 0
 * @lead_ns: how long after that to poll
 * @hits: how many times in a row that was long enough
 */
struct vtlcd_bitbang {
	struct vtlcd_bus bus;
	struct gpio_desc *lines[VTLCD_LINES];
	unsigned int ready_gap_us;

	unsigned long data;
	unsigned long sleeping;
	unsigned long levels;
	unsigned long inputs;
	bool turning;
	u64 rose_ns;
	u32 tick_ns;
	u64 began_ns;
	u32 lead_ns;
	u32 hits;
};

void vtlcd_bitbang_init(struct vtlcd_bitbang *bb, bool readable);

#endif /* VTLCD_BITBANG_H */
