/* SPDX-License-Identifier: GPL-2.0-only */
/* What comes before the driver's first write to a chip that nothing has attached. */
#ifndef LCDCTL_EXAMINE_H
#define LCDCTL_EXAMINE_H

#include "target.h"

struct findings {
	/* The set that the chip may still be of. */
	unsigned int families;
	/* See find_data_pins(). */
	int data_pins;
	/* The board that it reads back as, or NULL. */
	const struct board *board;
};

struct findings examine(const struct target *target, unsigned int families);
void examine_as(const struct target *target, const struct board *board);

#endif /* LCDCTL_EXAMINE_H */
