// SPDX-License-Identifier: GPL-2.0-only
/*
 * A PCF8574 and an MCP23008 have the same addresses. The first puts a lone byte
 * on its pins, and reads back those of its ones that nothing pulls low. The
 * second takes the byte for a register's number, and reads back that register.
 */
#include "boards.h"
#include "expander.h"
#include "readback.h"
#include "wire.h"

enum { IODIR, IPOL, GPINTEN, DEFVAL, INTCON, IOCON, GPPU, INTF, INTCAP, GPIO, OLAT };

/* No board has E on these two, and no MCP23008 in use has 1 to 3 in DEFVAL. */
#define HARMLESS_PINS	0x03

/* Adafruit's backpack leaves pin 0 free, and the display pulls up RS and its data lines. */
#define BACKPACK_PINS	0xfe
#define PULLED_UP_PINS	0x7a

static int read_after(struct expander *expander, int fd, int byte)
{
	int value = wire_write(fd, byte);

	if (value >= 0)
		value = wire_read(fd);
	if (value >= 0 && value & ~byte)
		expander->port = -1;
	return value;
}

static bool echoes(struct expander *expander, int fd)
{
	return read_after(expander, fd, 0) == 0 && read_after(expander, fd, HARMLESS_PINS) > 0 &&
	       expander->port >= 0;
}

/*
 * Narrows @families down. One that reads as all zeros may still be a PCF8574,
 * with a transistor on each pin, so both its port and its registers are noted.
 * Returns minus errno, having written nothing, if the chip cannot be read.
 */
int expander_save(struct expander *expander, int fd, unsigned int families)
{
	int port = wire_read(fd);

	if (port < 0)
		return port;

	*expander = (struct expander){ .port = port };
	if (echoes(expander, fd)) {
		expander->families = families & FAMILY_PCF8574;
		/* It may have been the display that held these low. */
		expander->data_pins = find_data_pins(fd);
		expander->port |= expander->data_pins;
		return 0;
	}

	expander->families = families & FAMILY_MCP23008;
	expander->has_registers = expander->families;
	for (int reg = 0; expander->has_registers && reg < MCP23008_REGISTERS; reg++) {
		expander->registers[reg] = read_after(expander, fd, reg);
		expander->has_registers = expander->registers[reg] >= 0;
	}
	return 0;
}

/* IODIR is first, so that what were inputs stop being driven at once. */
void expander_restore(const struct expander *expander, int fd)
{
	for (int reg = 0; expander->has_registers && reg < MCP23008_REGISTERS; reg++) {
		if (reg == INTF || reg == INTCAP || reg == GPIO)
			continue;
		if (wire_write(fd, reg) < 0 || wire_read(fd) != expander->registers[reg])
			wire_write_register(fd, reg, expander->registers[reg]);
	}
	if (expander->port >= 0)
		wire_write(fd, expander->port);
}

/* Whether an MCP23008 seems to listen to something, which a trial would drive against. */
bool expander_has_inputs(const struct expander *expander)
{
	const int *registers = expander->registers;
	int inputs = registers[IODIR] & BACKPACK_PINS;

	if (!expander->has_registers || !inputs)
		return false;
	return inputs != BACKPACK_PINS || registers[GPPU] || registers[GPINTEN] ||
	       (registers[GPIO] ^ ~registers[IPOL]) & PULLED_UP_PINS;
}
