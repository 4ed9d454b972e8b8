// SPDX-License-Identifier: GPL-2.0-only
/*
 * Finds a PCF8574 backpack's pin map by trying each: set the controller's
 * address counter, and see whether it reads back. A wrong map sends the
 * controller nonsense, from which the next start-up sequence recovers.
 *
 * It could also have the controller drive its data lines high while the PCF8574
 * pulls them low. Boards that have those lines on the same pins have R/W on the
 * same pin too, and cannot do that to each other. So the lines are found first.
 */
#include "lib/util.h"
#include "readback.h"
#include "wire.h"

#define FUNCTION_4_BIT_2_LINES	0x28
#define SET_ADDRESS		0x80

/* The slowest Clear takes 4.9 ms, and nonsense may have spelt one. */
#define CLEAR_MS		5
#define INSTRUCTION_MS		1
#define POWER_ON_MS		40

#define LOW_PINS		0x0f
#define HIGH_PINS		0xf0
/* DB4 and DB6, in either place. The other two are R/W or the light on some boards. */
#define TELLING_PINS		0x55
/* Those that are E on some board. */
#define ENABLE_PINS		0xd4
#define NIBBLES_TO_READ		8

/* Those of the telling pins that are written high in @port, and read low. */
static int pulled_low(int fd, int port)
{
	int pins = wire_write(fd, port) < 0 ? -1 : wire_read(fd);

	return pins < 0 ? 0 : port & ~pins & TELLING_PINS;
}

/*
 * With every pin high, any board reads the display's memory and drives nothing.
 * Returns the pins on which a display answers, or 0 if that does not show.
 */
int find_data_pins(int fd)
{
	/* A script may call us the moment that a USB adapter is plugged in. */
	sleep_ms(POWER_ON_MS);

	for (int i = 0; i < NIBBLES_TO_READ; i++) {
		int pulled = pulled_low(fd, 0xff);
		int side = pulled & LOW_PINS ? LOW_PINS : HIGH_PINS;

		/* A display lets go when E falls; a button or a transistor does not. */
		if (pulled && !(pulled & ~side))
			return pulled & ~pulled_low(fd, side | (0xff & ~ENABLE_PINS)) ? side : 0;

		wire_write(fd, 0xff & ~ENABLE_PINS);
		sleep_ms(INSTRUCTION_MS);
	}
	return 0;
}

/* Whether @board is worth a trial, and safe for one, given what find_data_pins() found. */
bool may_have_data_pins(const struct board *board, int data_pins)
{
	return !data_pins || data_pins == (board->pins ? 0xf << board->pins->db4 : HIGH_PINS);
}

/* Errors need no checking here: after one, nothing reads back. RS stays low throughout. */
static void write_nibble(int fd, const struct pin_map *pins, int nibble, int ms)
{
	int port = nibble << pins->db4;

	wire_write(fd, port);
	wire_write(fd, port | 1 << pins->enable);
	wire_write(fd, port);
	sleep_ms(ms);
}

static void instruct(int fd, const struct pin_map *pins, int instruction)
{
	write_nibble(fd, pins, instruction >> 4, 0);
	write_nibble(fd, pins, instruction & 0xf, INSTRUCTION_MS);
}

/* A pin that is written high can be pulled low by the controller. */
static int read_nibble(int fd, const struct pin_map *pins)
{
	int idle = 0xf << pins->db4 | 1 << pins->rw, port;

	wire_write(fd, idle);
	wire_write(fd, idle | 1 << pins->enable);
	port = wire_read(fd);
	wire_write(fd, idle);
	/* With R/W grounded, that was half an instruction. */
	sleep_ms(INSTRUCTION_MS);
	return port < 0 ? 0xf : port >> pins->db4 & 0xf;
}

static bool address_reads_back(int fd, const struct pin_map *pins, int address)
{
	int high;

	instruct(fd, pins, SET_ADDRESS | address);
	high = read_nibble(fd, pins);
	return (high << 4 | read_nibble(fd, pins)) == address;
}

static bool map_fits(int fd, const struct pin_map *pins)
{
	wire_write(fd, 0);
	sleep_ms(CLEAR_MS);

	/* From any state to 8-bit mode, and from there to 4-bit mode. */
	for (int i = 0; i < 3; i++)
		write_nibble(fd, pins, 3, CLEAR_MS);
	write_nibble(fd, pins, 2, INSTRUCTION_MS);
	instruct(fd, pins, FUNCTION_4_BIT_2_LINES);

	/* Between them, these have each data line both high and low. */
	return address_reads_back(fd, pins, 0x25) && address_reads_back(fd, pins, 0x4a);
}

/* For a display that has shown its @data_pins. Returns NULL if the map is none of ours. */
const struct board *read_back(int fd, int data_pins)
{
	for (const struct board *board = boards; board->name; board++)
		if (board->pins && may_have_data_pins(board, data_pins) &&
		    map_fits(fd, board->pins))
			return board;
	return NULL;
}
