/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef VTLCD_BUS_COLOUR_H
#define VTLCD_BUS_COLOUR_H

#include "catalog/lamp.h"

#define VTLCD_COLOUR_MAX	255
#define VTLCD_WHITE		((struct vtlcd_colour){ { 255, 255, 255 } })

struct vtlcd_colour {
	u8 parts[VTLCD_COLOURS];
};

static inline bool vtlcd_is_black(struct vtlcd_colour colour)
{
	return !(colour.parts[0] | colour.parts[1] | colour.parts[2]);
}

#endif /* VTLCD_BUS_COLOUR_H */
