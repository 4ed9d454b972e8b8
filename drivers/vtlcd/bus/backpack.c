// SPDX-License-Identifier: GPL-2.0-only
/*
 * The controller's parallel bus, as a stream of values for an expander's port.
 *
 * A value lasts for microseconds, which covers every set-up and hold time as
 * long as RS and R/W never change together with E. The wait for an ordinary
 * instruction is made by repeating a value, so that a frame is one stream.
 */
#include <linux/i2c.h>
#include <linux/kernel.h>
#include <linux/ktime.h>

#include "backpack.h"
#include "pace.h"

/* A longer wait ends the transfer and leaves the bus to others. */
#define MAX_PADDED_NS	(250 * NSEC_PER_USEC)

/* Spreads the high nibble of @byte over the data pins. */
static u8 to_pins(const struct vtlcd_backpack *bp, u8 byte)
{
	unsigned int i;
	u8 port = 0;

	for (i = 0; i < ARRAY_SIZE(bp->pins.data); i++)
		if (byte & BIT(4 + i))
			port |= bp->pins.data[i];
	return port;
}

static u8 from_pins(const struct vtlcd_backpack *bp, u8 port)
{
	unsigned int i;
	u8 nibble = 0;

	for (i = 0; i < ARRAY_SIZE(bp->pins.data); i++)
		if (port & bp->pins.data[i])
			nibble |= BIT(i);
	return nibble;
}

static void set_pins(struct vtlcd_backpack *bp, u8 mask, u8 levels)
{
	bp->port = (bp->port & ~mask) | levels;
	bp->owed_ns -= min(bp->owed_ns, bp->expander.i2c.byte_ns);
	vtlcd_expander_queue(&bp->expander, bp->port);
}

static int select_register(struct vtlcd_backpack *bp, enum vtlcd_register reg, bool read)
{
	u8 levels = (reg == VTLCD_DATA ? bp->pins.rs : 0) | (read ? bp->pins.rw : 0);
	u8 mask = bp->pins.rs | bp->pins.rw, data = to_pins(bp, 0xff);
	u8 changed = (bp->port ^ levels) & mask;

	if (changed & bp->pins.rw) {
		int err = vtlcd_expander_set_inputs(&bp->expander, read ? data : 0);

		if (err)
			return err;
	}
	if (changed)
		set_pins(bp, mask | data, levels | data);
	return 0;
}

/* The controller takes the nibble as E falls, two values from now. */
static void write_nibble(struct vtlcd_backpack *bp, unsigned int unit, u8 byte)
{
	while (bp->owed_ns > 2 * bp->expander.i2c.byte_ns)
		set_pins(bp, 0, 0);

	set_pins(bp, to_pins(bp, 0xff), to_pins(bp, byte) | bp->pins.enable[unit]);
	set_pins(bp, bp->pins.enable[unit], 0);
}

int vtlcd_backpack_flush(struct vtlcd_bus *bus)
{
	struct vtlcd_backpack *bp = vtlcd_to_backpack(bus);
	int err = vtlcd_expander_flush(&bp->expander);

	if (bp->owed_ns) {
		vtlcd_pace_busy(bus, 0, DIV_ROUND_UP(bp->owed_ns, NSEC_PER_USEC));
		vtlcd_pace_wait(bus, 0);
		bp->owed_ns = 0;
	}
	return err;
}

static int executes_for(struct vtlcd_backpack *bp, unsigned int us)
{
	bp->owed_ns = us * NSEC_PER_USEC;
	return bp->owed_ns > MAX_PADDED_NS ? vtlcd_backpack_flush(&bp->bus) : 0;
}

int vtlcd_backpack_pulse(struct vtlcd_bus *bus, unsigned int unit, u8 lines, unsigned int us)
{
	struct vtlcd_backpack *bp = vtlcd_to_backpack(bus);
	int err = select_register(bp, VTLCD_INSTRUCTION, false);

	if (err)
		return err;

	write_nibble(bp, unit, lines);
	return executes_for(bp, us);
}

int vtlcd_backpack_write(struct vtlcd_bus *bus, unsigned int unit, enum vtlcd_register reg,
			 const u8 *bytes, size_t len, unsigned int us)
{
	struct vtlcd_backpack *bp = vtlcd_to_backpack(bus);
	int err = select_register(bp, reg, false);

	for (; len && !err; len--, bytes++) {
		write_nibble(bp, unit, *bytes);
		write_nibble(bp, unit, *bytes << 4);
		err = executes_for(bp, us);
	}
	return err;
}

static int read_nibble(struct vtlcd_backpack *bp, unsigned int unit)
{
	int port;

	set_pins(bp, 0, bp->pins.enable[unit]);
	port = vtlcd_expander_read(&bp->expander);
	set_pins(bp, bp->pins.enable[unit], 0);
	return port < 0 ? port : from_pins(bp, port);
}

int vtlcd_backpack_read(struct vtlcd_bus *bus, unsigned int unit, enum vtlcd_register reg,
			unsigned int us)
{
	struct vtlcd_backpack *bp = vtlcd_to_backpack(bus);
	int high, low, err;

	err = vtlcd_backpack_flush(bus);
	if (err)
		return err;

	err = select_register(bp, reg, true);
	if (err)
		return err;

	high = read_nibble(bp, unit);
	if (high < 0)
		return high;

	low = read_nibble(bp, unit);
	if (low < 0)
		return low;

	bp->owed_ns = us * NSEC_PER_USEC;
	err = vtlcd_backpack_flush(bus);
	if (err)
		return err;
	return high << 4 | low;
}

/*
 * A PCF8574 powers up with every pin high, so E must fall before R/W does. A pin
 * without a signal then goes low too, in case it is an R/W that nobody named.
 */
int vtlcd_backpack_attach(struct vtlcd_bus *bus)
{
	struct vtlcd_backpack *bp = vtlcd_to_backpack(bus);
	const struct vtlcd_backpack_pins *pins = &bp->pins;
	u8 high = ~(pins->light | pins->enable[0] | pins->enable[1]);
	u8 spare = high & ~(pins->rs | pins->rw | to_pins(bp, 0xff));
	int err;

	bp->owed_ns = 0;
	bp->port &= pins->light;
	if (bp->expander.type == VTLCD_PCF8574)
		bp->port |= high;

	err = vtlcd_expander_reset(&bp->expander, bp->port);
	if (!err && bp->port & spare)
		set_pins(bp, spare, 0);
	return err;
}

void vtlcd_backpack_switch_light(struct vtlcd_backpack *bp, bool on)
{
	set_pins(bp, bp->pins.light, on != bp->pins.light_active_low ? bp->pins.light : 0);
}

static int backpack_light(struct vtlcd_bus *bus, struct vtlcd_colour colour)
{
	vtlcd_backpack_switch_light(vtlcd_to_backpack(bus), colour.parts[0]);
	return 0;
}

static const struct vtlcd_bus_ops unlit_ops = {
	VTLCD_BACKPACK_OPS,
	.attach = vtlcd_backpack_attach,
};

static const struct vtlcd_bus_ops lit_ops = {
	VTLCD_BACKPACK_OPS,
	.attach = vtlcd_backpack_attach,
	.light = backpack_light,
};

/* For a backpack whose pins have been filled in. @hz is the bus clock, or 0 if that is unknown. */
int vtlcd_backpack_init(struct vtlcd_backpack *bp, struct i2c_client *client, u32 hz,
			enum vtlcd_expander_type type, bool readable)
{
	int err = vtlcd_expander_init(&bp->expander, client, hz, type);
	bool can_be_read;

	if (err)
		return err;

	can_be_read = vtlcd_expander_can_be_read(&bp->expander);
	if (!can_be_read && (readable || type != VTLCD_PCF8574))
		return dev_err_probe(&client->dev, -EOPNOTSUPP,
				     "the I2C adapter cannot read the expander\n");

	bp->bus.ops = bp->pins.light ? &lit_ops : &unlit_ops;
	bp->bus.units = bp->pins.enable[1] ? 2 : 1;
	/* A cell is four values; an address is four, and two for RS. */
	bp->bus.seek_cost = 1;
	bp->bus.readable = readable;
	bp->bus.may_become_readable = can_be_read && bp->pins.rw;
	bp->port = bp->pins.light_active_low ? bp->pins.light : 0;
	return 0;
}
