// SPDX-License-Identifier: GPL-2.0-only
/*
 * The port expander on a backpack. Both kinds update their pins at every byte
 * of a transfer, so a whole waveform can be queued and sent as a stream.
 */
#include <linux/i2c.h>

#include "expander.h"

#define MCP23008_IODIR		0x00
#define MCP23008_IPOL		0x01
#define MCP23008_IOCON		0x05
#define  IOCON_NO_INCREMENT	0x20
#define  IOCON_MISSING_BIT	0x40
#define MCP23008_GPIO		0x09
#define MCP23008_OLAT		0x0a

static int read_register(struct vtlcd_expander *ex, u8 reg)
{
	return i2c_smbus_read_byte_data(ex->i2c.client, reg);
}

static int write_register(struct vtlcd_expander *ex, u8 reg, u8 value)
{
	return vtlcd_i2c_write(&ex->i2c, reg, &value, 1);
}

/*
 * Adafruit's RGB plate has an MCP23017 at the same address, on which our
 * set-up would make outputs of the buttons' pins. A bit that an MCP23008 lacks
 * tells them apart: in either of the other's register layouts it exists, and
 * concerns only the interrupt pins.
 */
static int identify(struct vtlcd_expander *ex)
{
	int before, after, err;

	before = read_register(ex, MCP23008_IOCON);
	if (before < 0)
		return before;

	err = write_register(ex, MCP23008_IOCON, before | IOCON_MISSING_BIT);
	if (err)
		return err;

	after = read_register(ex, MCP23008_IOCON);
	if (after < 0)
		return after;

	ex->identified = true;
	ex->impostor = after & IOCON_MISSING_BIT;
	if (!ex->impostor)
		return 0;

	dev_err(&ex->i2c.client->dev,
		"this is an MCP23017, not an MCP23008: for Adafruit's RGB plate use the vtlcd-rgb-plate overlay\n");
	return write_register(ex, MCP23008_IOCON, before);
}

int vtlcd_expander_init(struct vtlcd_expander *ex, struct i2c_client *client, u32 hz,
			bool registers, bool readable)
{
	u32 read = registers ? I2C_FUNC_SMBUS_READ_BYTE_DATA : I2C_FUNC_SMBUS_READ_BYTE;
	int err;

	ex->registers = registers;
	err = vtlcd_i2c_init(&ex->i2c, client, hz, registers);
	if (err)
		return err;
	if ((registers || readable) && !i2c_check_functionality(client->adapter, read))
		return dev_err_probe(&client->dev, -EOPNOTSUPP,
				     "the I2C adapter cannot read the expander\n");

	/* A chip that does not answer yet is identified when it does. */
	if (registers)
		identify(ex);
	return ex->impostor ? -ENODEV : 0;
}

/* What follows a failed transfer would arrive out of step, so it is dropped. */
static void drain(struct vtlcd_expander *ex)
{
	if (!ex->error)
		ex->error = vtlcd_i2c_write(&ex->i2c, MCP23008_OLAT, ex->queue, ex->len);
	ex->len = 0;
}

void vtlcd_expander_queue(struct vtlcd_expander *ex, u8 port)
{
	if (ex->len == ARRAY_SIZE(ex->queue))
		drain(ex);
	ex->queue[ex->len++] = port;
}

int vtlcd_expander_flush(struct vtlcd_expander *ex)
{
	int err;

	drain(ex);
	err = ex->error;
	ex->error = 0;
	return err;
}

/* A PCF8574 has no directions: a pin that is written high can be pulled low. */
int vtlcd_expander_set_inputs(struct vtlcd_expander *ex, u8 inputs)
{
	int err;

	if (!ex->registers)
		return 0;

	err = vtlcd_expander_flush(ex);
	if (err)
		return err;

	return write_register(ex, MCP23008_IODIR, inputs);
}

/*
 * Makes every pin an output with the level in @port. An MCP23008 that lost power
 * unnoticed has had our waveforms written across all of its registers.
 */
int vtlcd_expander_reset(struct vtlcd_expander *ex, u8 port)
{
	int err;

	ex->len = 0;
	ex->error = 0;

	if (!ex->registers)
		return vtlcd_i2c_write(&ex->i2c, 0, &port, 1);

	err = ex->identified ? 0 : identify(ex);
	if (ex->impostor)
		return -ENODEV;
	if (err)
		return err;

	err = write_register(ex, MCP23008_IOCON, IOCON_NO_INCREMENT);
	if (err)
		return err;

	err = write_register(ex, MCP23008_IPOL, 0);
	if (err)
		return err;

	err = write_register(ex, MCP23008_OLAT, port);
	if (err)
		return err;

	return write_register(ex, MCP23008_IODIR, 0);
}

/* Returns the levels of the pins once the queue has been sent, or an error. */
int vtlcd_expander_read(struct vtlcd_expander *ex)
{
	int err = vtlcd_expander_flush(ex);

	if (err)
		return err;
	if (ex->registers)
		return read_register(ex, MCP23008_GPIO);
	return i2c_smbus_read_byte(ex->i2c.client);
}
