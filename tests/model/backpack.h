/* SPDX-License-Identifier: GPL-2.0-only */
/* A PCF8574 or an MCP23008 wired to a display, a byte of I2C at a time. */
#ifndef MODEL_BACKPACK_H
#define MODEL_BACKPACK_H

#include "display.h"

enum board {
	BOARD_PCF8574,
	BOARD_MJKDZ,
	BOARD_ADAFRUIT,
	BOARD_MCP23008_RW,
	BOARD_LCM1602,
	BOARD_JOYIT,
	BOARD_ELECTROFUN,
	BOARD_40X4,
	BOARDS
};

struct backpack {
	enum board board;
	struct display *display;
	u8 port;		/* PCF8574 */
	u8 registers[11];	/* MCP23008 */
	u8 pointer;
	u8 held_low;		/* pins that something outside pulls down */
	bool light;
};

void backpack_power_on(struct backpack *b, u64 now);
void backpack_write(struct backpack *b, u64 now, u8 byte, bool first);
u8 backpack_read(struct backpack *b, u64 now);

#endif
