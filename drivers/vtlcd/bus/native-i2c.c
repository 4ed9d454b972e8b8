// SPDX-License-Identifier: GPL-2.0-only
/*
 * A controller that has I2C of its own. A transfer is a control byte, which
 * stands for RS, and then bytes for that register.
 *
 * The controller does not hold the clock while it is busy, so on a bus where a
 * byte is quicker than an instruction each gets its own transfer. There is no
 * read: one is reported to hang an AiP31068 until its power is cycled.
 */
#include <linux/i2c.h>
#include <linux/kernel.h>
#include <linux/ktime.h>

#include "native.h"
#include "pace.h"

#define CONTROL_RS	0x40

/* A byte takes effect only after the address, the control byte and itself. */
#define LEAD_IN_BYTES	3

static int native_write(struct vtlcd_bus *bus, unsigned int unit, enum vtlcd_register reg,
			const u8 *bytes, size_t len, unsigned int us)
{
	struct vtlcd_i2c *i2c = &container_of(bus, struct vtlcd_native_bus, bus)->i2c;
	size_t burst = i2c->byte_ns >= us * NSEC_PER_USEC ? len : 1;
	int err = 0;

	for (; len && !err; len -= burst, bytes += burst) {
		bus->ready_ns[0] -= min_t(u64, bus->ready_ns[0], LEAD_IN_BYTES * i2c->byte_ns);
		vtlcd_pace_wait(bus, 0);
		err = vtlcd_i2c_write(i2c, reg == VTLCD_DATA ? CONTROL_RS : 0, bytes, burst);
		vtlcd_pace_busy(bus, 0, us);
	}
	return err;
}

static const struct vtlcd_bus_ops native_ops = {
	.pause = vtlcd_pace_pause,
	.flush = vtlcd_pace_flush,
	.write = native_write,
};

static int native_light(struct vtlcd_bus *bus, struct vtlcd_colour colour)
{
	vtlcd_lamp_set(&container_of(bus, struct vtlcd_native_bus, bus)->lamp, colour);
	return 0;
}

static const struct vtlcd_bus_ops lit_ops = {
	.pause = vtlcd_pace_pause,
	.flush = vtlcd_pace_flush,
	.write = native_write,
	.light = native_light,
};

/* A light that another driver has is no error. */
int vtlcd_native_bus_add_light(struct vtlcd_native_bus *native, const struct vtlcd_module *module)
{
	int err = vtlcd_lamp_init(&native->lamp, native->i2c.client, module);

	if (err)
		return err == -EBUSY ? 0 : err;

	native->bus.ops = &lit_ops;
	native->bus.has_colours = !module->white;
	native->bus.light_steps = native->lamp.chip->steps;
	return 0;
}

/* @hz is the bus clock, or 0 if that is not known. */
int vtlcd_native_bus_init(struct vtlcd_native_bus *native, struct i2c_client *client, u32 hz)
{
	native->bus.ops = &native_ops;
	native->bus.units = 1;
	native->bus.wide = true;
	/*
	 * In a stream a cell is one byte, and a new address five: its own transfer,
	 * and the start of the next. Past 100 kHz, both are one transfer.
	 */
	native->bus.seek_cost = hz && hz <= I2C_MAX_STANDARD_MODE_FREQ ? 5 : 1;
	return vtlcd_i2c_init(&native->i2c, client, hz, true);
}
