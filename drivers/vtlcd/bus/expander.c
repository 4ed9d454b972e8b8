// SPDX-License-Identifier: GPL-2.0-only
/*
 * The port expander on a backpack. Both kinds update their pins at every byte
 * of a transfer, so a whole waveform can be queued and sent as one.
 */
#include <linux/i2c.h>

#include "expander.h"

#define MCP23008_IODIR		0x00
#define MCP23008_IPOL		0x01
#define MCP23008_IOCON		0x05
#define  IOCON_NO_INCREMENT	0x20
#define MCP23008_GPIO		0x09
#define MCP23008_OLAT		0x0a

static bool can(const struct vtlcd_expander *ex, u32 functionality)
{
	return i2c_check_functionality(ex->client->adapter, functionality);
}

/* The longest write that the adapter can do, not counting the chip's address. */
static unsigned int longest_write(const struct vtlcd_expander *ex)
{
	const struct i2c_adapter_quirks *quirks = ex->client->adapter->quirks;
	unsigned int len = 1;

	if (can(ex, I2C_FUNC_I2C))
		len = VTLCD_EXPANDER_QUEUE;
	else if (can(ex, I2C_FUNC_SMBUS_WRITE_I2C_BLOCK))
		len = 1 + I2C_SMBUS_BLOCK_MAX;
	else if (can(ex, I2C_FUNC_SMBUS_WRITE_BYTE_DATA))
		len = 2;

	return quirks ? min_not_zero(len, (unsigned int)quirks->max_write_len) : len;
}

int vtlcd_expander_init(struct vtlcd_expander *ex, struct i2c_client *client, bool registers)
{
	ex->client = client;
	ex->registers = registers;
	ex->burst = longest_write(ex) - registers;

	if (!ex->burst || !can(ex, registers ? I2C_FUNC_SMBUS_BYTE_DATA : I2C_FUNC_SMBUS_BYTE))
		return dev_err_probe(&client->dev, -EOPNOTSUPP,
				     "the I2C adapter cannot do SMBus %s transfers\n",
				     registers ? "byte-data" : "byte");
	return 0;
}

/* On the wire SMBus's command is just the first byte, which suits a PCF8574 too. */
static int transfer(struct vtlcd_expander *ex, const u8 *bytes, unsigned int len)
{
	int ret;

	if (can(ex, I2C_FUNC_I2C)) {
		ret = i2c_master_send(ex->client, (const char *)bytes, len);
		return ret < 0 ? ret : ret == len ? 0 : -EIO;
	}
	if (len == 1)
		return i2c_smbus_write_byte(ex->client, bytes[0]);
	if (len == 2 && can(ex, I2C_FUNC_SMBUS_WRITE_BYTE_DATA))
		return i2c_smbus_write_byte_data(ex->client, bytes[0], bytes[1]);
	return i2c_smbus_write_i2c_block_data(ex->client, bytes[0], len - 1, &bytes[1]);
}

/* What follows a failed transfer would arrive out of step, so it is dropped. */
static void drain(struct vtlcd_expander *ex)
{
	ex->message[0] = MCP23008_OLAT;
	if (ex->len && !ex->error)
		ex->error = transfer(ex, &ex->message[!ex->registers], ex->len + ex->registers);
	ex->len = 0;
}

void vtlcd_expander_queue(struct vtlcd_expander *ex, u8 port)
{
	if (ex->len == ex->burst)
		drain(ex);
	ex->message[++ex->len] = port;
}

int vtlcd_expander_flush(struct vtlcd_expander *ex)
{
	int err;

	drain(ex);
	err = ex->error;
	ex->error = 0;
	return err;
}

static int write_register(struct vtlcd_expander *ex, u8 reg, u8 value)
{
	return i2c_smbus_write_byte_data(ex->client, reg, value);
}

/* A PCF8574 has no directions: a pin that is written high can be pulled low. */
int vtlcd_expander_set_inputs(struct vtlcd_expander *ex, u8 inputs)
{
	if (!ex->registers)
		return 0;
	return vtlcd_expander_flush(ex) ?: write_register(ex, MCP23008_IODIR, inputs);
}

/*
 * Makes every pin an output with the level in @port. An MCP23008 that lost power
 * unnoticed has had our waveforms written across all of its registers.
 */
int vtlcd_expander_reset(struct vtlcd_expander *ex, u8 port)
{
	ex->len = 0;
	ex->error = 0;

	if (!ex->registers)
		return i2c_smbus_write_byte(ex->client, port);

	return write_register(ex, MCP23008_IOCON, IOCON_NO_INCREMENT) ?:
	       write_register(ex, MCP23008_IPOL, 0) ?:
	       write_register(ex, MCP23008_OLAT, port) ?:
	       write_register(ex, MCP23008_IODIR, 0);
}

/* Returns the levels of the pins once the queue has been sent, or an error. */
int vtlcd_expander_read(struct vtlcd_expander *ex)
{
	return vtlcd_expander_flush(ex) ?:
	       ex->registers ? i2c_smbus_read_byte_data(ex->client, MCP23008_GPIO) :
			       i2c_smbus_read_byte(ex->client);
}
