// SPDX-License-Identifier: GPL-2.0-only
/* The two expanders' ports and registers, and how each board wires them. */
#include <linux/string.h>

#include "backpack.h"

/* A bit beyond the port, which is always low. */
#define GROUNDED 8

enum { IODIR, IPOL, IOCON = 5, GPIO = 9, OLAT, REGISTERS };

#define IOCON_SEQOP	0x20
#define IOCON_BITS	0x3e	/* the others read as 0 */

static const struct wiring {
	bool mcp23008;
	u8 rs, rw, e, db4, light;
	bool light_when_low;
	bool second_e_on_1;
} wirings[BOARDS] = {
	[BOARD_PCF8574] = { false, 0, 1, 2, 4, 3 },
	[BOARD_MJKDZ] = { false, 6, 5, 4, 0, 7, true },
	[BOARD_ADAFRUIT] = { true, 1, GROUNDED, 2, 3, 7 },
	[BOARD_MCP23008_RW] = { true, 1, 0, 2, 3, 7 },
	[BOARD_LCM1602] = { false, 0, 1, 2, 4, 3, true },
	/* Its light is wired to the supply. */
	[BOARD_JOYIT] = { false, 4, 5, 7, 0, GROUNDED, true },
	[BOARD_ELECTROFUN] = { false, 4, 5, 6, 0, 7, true },
	[BOARD_40X4] = { false, 0, GROUNDED, 2, 4, 3, false, true },
};

static void update_pins(struct backpack *b, u64 now)
{
	const struct wiring *w = &wirings[b->board];
	/* A PCF8574 only ever pulls low. */
	u8 driven = w->mcp23008 ? ~b->registers[IODIR] : ~b->port;
	u8 high = w->mcp23008 ? b->registers[OLAT] & driven : b->port;
	/* RS and R/W have pull-ups in the display; E and the light have none. */
	u8 pulled = high | ~driven;

	b->light = (high >> w->light & 1) != w->light_when_low;
	display_set_pins(b->display, now,
			 (high >> w->db4 & 0xf) << 4 | (pulled >> w->rs & 1) * PIN_RS |
			 (pulled >> w->rw & 1) * PIN_RW | (high >> w->e & 1) * PIN_E1 |
			 (high >> 1 & w->second_e_on_1) * PIN_E2,
			 (driven >> w->db4 & 0xf) << 4);
}

void backpack_power_on(struct backpack *b, u64 now)
{
	b->port = 0xff;
	b->pointer = 0;
	memset(b->registers, 0, sizeof(b->registers));
	b->registers[IODIR] = 0xff;

	/* The pins come up with the supply, so the display sees no edges. */
	b->display->present = false;
	update_pins(b, now);
	display_plug(b->display, now, true);
}

static void advance(struct backpack *b)
{
	if (!(b->registers[IOCON] & IOCON_SEQOP))
		b->pointer = (b->pointer + 1) % REGISTERS;
}

/* `first` is the byte after the chip's address. */
void backpack_write(struct backpack *b, u64 now, u8 byte, bool first)
{
	if (!wirings[b->board].mcp23008) {
		b->port = byte;
	} else if (first) {
		b->pointer = byte % REGISTERS;
	} else {
		b->registers[b->pointer == GPIO ? OLAT : b->pointer] = byte;
		b->registers[IOCON] &= IOCON_BITS;
		advance(b);
	}
	update_pins(b, now);
}

u8 backpack_read(struct backpack *b, u64 now)
{
	const struct wiring *w = &wirings[b->board];
	u8 data = 0xf << w->db4;
	u8 pins = (~data | display_sample(b->display, now, 0xff) >> 4 << w->db4) & ~b->held_low;
	u8 inputs = b->registers[IODIR], value;

	/* An NPN transistor's base holds the light's pin down. */
	if (!w->mcp23008)
		return pins & b->port & ~(!w->light_when_low << w->light);

	value = b->registers[b->pointer];
	if (b->pointer == GPIO)
		value = ((pins ^ b->registers[IPOL]) & inputs) | (b->registers[OLAT] & ~inputs);
	advance(b);
	return value;
}
