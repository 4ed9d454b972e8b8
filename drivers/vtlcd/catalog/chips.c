// SPDX-License-Identifier: GPL-2.0-only
/* The structure behind each row that describes a chip. */
#include "chip.h"

#define AS_CHIP(id, name, compatible, facts, ...) \
	const struct vtlcd_chip vtlcd_##id = { facts }; VTLCD_DROP(name, compatible)

#define VTLCD_ROW AS_CHIP
#include "controllers.h"

#define VTLCD_ROW AS_CHIP
#include "native.h"

#define VTLCD_ROW AS_CHIP
#include "serial.h"
