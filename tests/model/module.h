/* SPDX-License-Identifier: GPL-2.0-only */
/* The serial module: a small processor in front of a display. */
#ifndef MODEL_MODULE_H
#define MODEL_MODULE_H

#include "display.h"

struct serial_module {
	struct display *display;
	bool newhaven;
	u32 lose_byte;		/* if not 0, counts down to a byte that never arrives */

	u8 command[11];
	u8 received;
	u64 ready_at;
	u8 contrast, brightness;

	u32 dropped;		/* bytes that came too soon */
	u32 undefined;		/* bytes to which the sheet gives no meaning */
	u32 rewrites;		/* of the stored baud rate or address */
};

void module_power_on(struct serial_module *m, u64 now);
void module_receive(struct serial_module *m, u64 now, u8 byte);

#endif
