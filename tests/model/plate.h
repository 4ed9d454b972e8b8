/* SPDX-License-Identifier: GPL-2.0-only */
/* Adafruit's RGB plate: an MCP23017 with a display, three colours and five buttons. */
#ifndef MODEL_PLATE_H
#define MODEL_PLATE_H

#include "display.h"

struct plate {
	struct display *display;
	u8 registers[11][2];	/* for port A and port B */
	u8 pointer;
	u8 pressed;		/* select, right, down, up, left */

	u32 driven_buttons;	/* bytes after which a button's pin was an output */
};

void plate_power_on(struct plate *p, u64 now);
void plate_write(struct plate *p, u64 now, u8 byte, bool first);
u8 plate_read(struct plate *p, u64 now);
bool plate_clone_lit(const struct plate *p);
bool plate_lit(const struct plate *p, unsigned int colour);

#endif
