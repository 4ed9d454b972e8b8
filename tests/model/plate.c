// SPDX-License-Identifier: GPL-2.0-only
/* The MCP23017's registers in both of their layouts, and the plate's wiring. */
#include <linux/string.h>

#include "plate.h"

enum { IODIR, IPOL, IOCON = 5, GPPU, INTF, INTCAP, GPIO, OLAT, REGISTERS };
enum { CLONE_LIGHT = 5, RED, DB7 = 9, DB4 = 12, E, RW, RS };

#define BUTTONS		0x1f
#define IOCON_BANK	0x80
#define IOCON_SEQOP	0x20

static u16 both(const struct plate *p, int reg)
{
	return p->registers[reg][0] | p->registers[reg][1] << 8;
}

/* The data lines lie on the port in reverse. */
static u8 data_lines(u16 port)
{
	u8 lines = 0;

	for (int i = 0; i < 4; i++)
		lines |= (port >> (DB4 - i) & 1) << (4 + i);
	return lines;
}

static void update_pins(struct plate *p, u64 now)
{
	u16 driven = ~both(p, IODIR), high = both(p, OLAT) & driven, pulled = high | ~driven;

	p->driven_buttons += !!(driven & BUTTONS);
	display_set_pins(p->display, now,
			 data_lines(high) | (pulled >> RS & 1) * PIN_RS |
			 (pulled >> RW & 1) * PIN_RW | (high >> E & 1) * PIN_E1,
			 data_lines(driven));
}

static bool is_driven_low(const struct plate *p, unsigned int line)
{
	return !((both(p, IODIR) | both(p, OLAT)) >> line & 1);
}

bool plate_clone_lit(const struct plate *p)
{
	return is_driven_low(p, CLONE_LIGHT);
}

/* Red, green and blue share their anode. */
bool plate_lit(const struct plate *p, unsigned int colour)
{
	return is_driven_low(p, RED + colour);
}

void plate_power_on(struct plate *p, u64 now)
{
	memset(p->registers, 0, sizeof(p->registers));
	memset(p->registers[IODIR], 0xff, 2);
	p->pointer = 0;

	p->display->present = false;
	update_pins(p, now);
	display_plug(p->display, now, true);
}

/*
 * Finds the register under the pointer, and moves on. The result may be no register.
 * From beyond the last, we take the worst: that the pointer comes round to the first.
 */
static int next_register(struct plate *p, int *port)
{
	u8 iocon = p->registers[IOCON][0], at = p->pointer;
	int reg = iocon & IOCON_BANK ? at & ~0x10 : at / 2;

	*port = iocon & IOCON_BANK ? at >> 4 & 1 : at % 2;
	if (iocon & IOCON_SEQOP)
		p->pointer ^= !(iocon & IOCON_BANK);
	else
		p->pointer = reg == OLAT && *port ? 0 : (at + 1) % 0x20;
	return reg;
}

/* `first` is the byte after the chip's address. */
void plate_write(struct plate *p, u64 now, u8 byte, bool first)
{
	int reg, port;

	if (first) {
		p->pointer = byte;
		return;
	}

	reg = next_register(p, &port);
	if (reg == IOCON)
		memset(p->registers[IOCON], byte & ~1, 2);
	else if (reg < REGISTERS && reg != INTF && reg != INTCAP)
		p->registers[reg == GPIO ? OLAT : reg][port] = byte;
	update_pins(p, now);
}

u8 plate_read(struct plate *p, u64 now)
{
	int port, reg = next_register(p, &port);
	u16 inputs = both(p, IODIR), pins;
	u8 lines;

	if (reg != GPIO)
		return reg < REGISTERS ? p->registers[reg][port] : 0;

	/* The buttons have no resistors: without the chip's own, one floats, here low. */
	pins = both(p, GPPU) & BUTTONS & ~p->pressed;
	lines = display_sample(p->display, now, 0xff);
	for (int i = 0; i < 4; i++)
		pins |= (lines >> (4 + i) & 1) << (DB4 - i);

	return (((pins ^ both(p, IPOL)) & inputs) | (both(p, OLAT) & ~inputs)) >> 8 * port;
}
