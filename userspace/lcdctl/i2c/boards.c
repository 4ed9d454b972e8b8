// SPDX-License-Identifier: GPL-2.0-only
/* The boards in the driver's catalog, and the addresses at which each kind is sold. */
#include <string.h>

#include "boards.h"

#define AS_WIRED_BOARD(id, text, compatible, facts, about) \
	{ .name = text, .wiring = { facts }, about VTLCD_DROP(id, compatible) },

const struct board boards[] = {
#define VTLCD_ROW(id, text, compatible, facts, about) \
	{ .name = text, .family = FAMILY_NATIVE, about VTLCD_DROP(id, compatible, facts) },
#include "catalog/native.h"

#define VTLCD_ROW(id, text, compatible, facts, about) \
	{ .name = text, .family = FAMILY_NATIVE, .variant = true, .module = { facts }, \
	  about VTLCD_DROP(id, compatible) },
#include "catalog/modules.h"

#define VTLCD_ROW AS_WIRED_BOARD
#include "catalog/backpacks.h"

#define VTLCD_ROW AS_WIRED_BOARD
#include "catalog/plates.h"

#define VTLCD_ROW(id, text, compatible, facts, about) \
	{ .name = text, .family = FAMILY_SERIAL, about VTLCD_DROP(id, compatible, facts) },
#include "catalog/serial.h"
	{ }
};

const struct board *board_find(const char *name)
{
	for (const struct board *board = boards; board->name; board++)
		if (!strcmp(board->name, name))
			return board;
	return NULL;
}

/* The set of chips that a display at @address may have, as it comes from the shop. */
unsigned int families_at(int address)
{
	if (address >= 0x20 && address <= 0x27)
		return FAMILY_PCF8574 | FAMILIES_MCP;
	if (address == SERIAL_ADDRESS)
		return FAMILY_SERIAL;
	if (address == NATIVE_ADDRESS)
		return FAMILY_NATIVE | FAMILY_PCF8574;
	/* The PCF8574A differs from the PCF8574 only in its addresses. */
	return address >= 0x38 && address <= 0x3f ? FAMILY_PCF8574 : 0;
}

/* What is sold with this address, unless its buyer changes that; or NULL. */
const char *usual_at(int address)
{
	switch (address) {
	case 0x20:
		return "Adafruit's backpack and plate, and mjkdz's backpack";
	case 0x27:
	case 0x3f:
		return "most backpacks";
	case SERIAL_ADDRESS:
		return "serial displays";
	case NATIVE_ADDRESS:
		return "Grove, Waveshare, DFRobot and ST7032 displays";
	default:
		return NULL;
	}
}
