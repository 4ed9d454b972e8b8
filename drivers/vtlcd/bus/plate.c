// SPDX-License-Identifier: GPL-2.0-only
/* Adafruit's RGB plate: a backpack on an MCP23017's second port, and more on its first. */
#include <linux/bits.h>
#include <linux/kernel.h>

#include "pace.h"
#include "plate.h"

/* The first port, all active low. The buttons are in the order of &enum vtlcd_key. */
#define BUTTONS		GENMASK(4, 0)
/* Clones light the display from here, and use the colours for an LED beside it. */
#define CLONE_LIGHT	BIT(5)
#define RED		BIT(6)
#define GREEN		BIT(7)

static int plate_attach(struct vtlcd_bus *bus)
{
	struct vtlcd_backpack *bp = vtlcd_to_backpack(bus);
	int err = vtlcd_backpack_attach(bus);

	if (err)
		return err;

	return vtlcd_expander_reset_side(&bp->expander, BUTTONS, bp->side_port);
}

/* Each colour is on or off. */
static int plate_light(struct vtlcd_bus *bus, struct vtlcd_colour colour)
{
	struct vtlcd_backpack *bp = vtlcd_to_backpack(bus);

	bp->side_port = (colour.parts[0] ? 0 : RED) | (colour.parts[1] ? 0 : GREEN) |
			(vtlcd_is_black(colour) ? CLONE_LIGHT : 0);
	vtlcd_backpack_switch_light(bp, colour.parts[2]);
	return vtlcd_expander_write_side(&bp->expander, bp->side_port);
}

static int plate_read_keys(struct vtlcd_bus *bus)
{
	int low = vtlcd_expander_read_side(&vtlcd_to_backpack(bus)->expander);

	return low < 0 ? low : low & BUTTONS;
}

static const struct vtlcd_bus_ops plate_ops = {
	VTLCD_BACKPACK_OPS,
	.attach = plate_attach,
	.light = plate_light,
	.read_keys = plate_read_keys,
};

/* Makes a plate of a backpack that is ready. */
void vtlcd_plate_init(struct vtlcd_backpack *bp)
{
	bp->bus.ops = &plate_ops;
	bp->bus.has_colours = true;
	bp->bus.light_steps = 1;
	bp->side_port = RED | GREEN | CLONE_LIGHT;
}
