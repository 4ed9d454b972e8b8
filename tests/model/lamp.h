/* SPDX-License-Identifier: GPL-2.0-only */
/* The LED chips that light the Grove, Waveshare and DFRobot modules. */
#ifndef MODEL_LAMP_H
#define MODEL_LAMP_H

#include <linux/types.h>

enum lamp_type { LAMP_PCA9633, LAMP_SN3193, LAMP_SGM31323, LAMP_DFROBOT_V2, LAMP_TYPES };

struct lamp {
	enum lamp_type type;
	u8 registers[0x30];
	u8 pointer;
	u8 latched;		/* SN3193: the first channel's level as of the last update */
	u32 changes;		/* of what can be seen */
};

void lamp_power_on(struct lamp *l);
void lamp_write(struct lamp *l, u8 byte, bool first);
bool lamp_can_be_read(const struct lamp *l);
unsigned int lamp_milliamps(const struct lamp *l);
u8 lamp_read(const struct lamp *l);
u8 lamp_level(const struct lamp *l, unsigned int colour);

#endif
