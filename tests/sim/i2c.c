// SPDX-License-Identifier: GPL-2.0-only
/*
 * An I2C adapter with a backpack or the serial module on it. Each byte reaches
 * the model with the time of its ninth clock, and the caller sleeps until then.
 */
#include <linux/i2c.h>
#include <linux/property.h>

#include "sim.h"

struct sim_i2c {
	struct i2c_adapter adapter;
	struct i2c_adapter_quirks quirks;
	struct sim *sim;
	u32 address;
	u32 byte_ns;
	u32 functionality;
};

static int run_message(struct sim_i2c *i2c, struct i2c_msg *msg, u64 *now)
{
	struct bench *b = &i2c->sim->bench;
	bool light = b->backpack.light;

	*now += i2c->byte_ns;
	if (b->unplugged || msg->addr != i2c->address)
		return -ENXIO;

	for (int i = 0; i < msg->len; i++) {
		if (b->fail_byte && !--b->fail_byte)
			return -EREMOTEIO;

		/* A read samples the pins as the byte starts. */
		if (msg->flags & I2C_M_RD)
			msg->buf[i] = backpack_read(&b->backpack, *now);
		*now += i2c->byte_ns;
		if (msg->flags & I2C_M_RD)
			continue;

		if (b->front == FRONT_MODULE)
			module_receive(&b->module, *now, msg->buf[i]);
		else
			backpack_write(&b->backpack, *now, msg->buf[i], !i);
		b->light_changes += light != b->backpack.light;
		light = b->backpack.light;
	}
	return 0;
}

static int sim_transfer(struct i2c_adapter *adapter, struct i2c_msg *msgs, int count)
{
	struct sim_i2c *i2c = i2c_get_adapdata(adapter);
	int err = 0;
	u64 now;

	spin_lock(&i2c->sim->lock);
	now = ktime_get_ns();
	i2c->sim->bench.transfers++;
	for (int i = 0; i < count && !err; i++)
		err = run_message(i2c, &msgs[i], &now);
	spin_unlock(&i2c->sim->lock);

	/* Start and stop take a clock each. */
	sim_sleep_until(now + i2c->byte_ns * 2 / 9);
	return err ?: count;
}

/* An adapter that is SMBus-only has no other way in. */
static int sim_smbus(struct i2c_adapter *adapter, u16 address, unsigned short flags,
		     char direction, u8 command, int size, union i2c_smbus_data *data)
{
	u8 bytes[1 + I2C_SMBUS_BLOCK_MAX] = { command };
	struct i2c_msg msgs[] = {
		{ .addr = address, .len = 1, .buf = bytes },
		{ .addr = address, .len = 1, .buf = (u8 *)data, .flags = I2C_M_RD },
	};
	int skip = size == I2C_SMBUS_BYTE;

	if (direction == I2C_SMBUS_READ)
		return min(sim_transfer(adapter, &msgs[skip], 2 - skip), 0);

	if (size == I2C_SMBUS_BYTE_DATA &&
	    i2c_check_functionality(adapter, I2C_FUNC_SMBUS_WRITE_BYTE_DATA)) {
		bytes[msgs->len++] = data->byte;
	} else if (size == I2C_SMBUS_I2C_BLOCK_DATA &&
		   i2c_check_functionality(adapter, I2C_FUNC_SMBUS_WRITE_I2C_BLOCK)) {
		memcpy(&bytes[1], &data->block[1], data->block[0]);
		msgs->len += data->block[0];
	} else if (size != I2C_SMBUS_BYTE) {
		return -EOPNOTSUPP;
	}
	return min(sim_transfer(adapter, msgs, 1), 0);
}

static u32 sim_functionality(struct i2c_adapter *adapter)
{
	struct sim_i2c *i2c = i2c_get_adapdata(adapter);

	return i2c->functionality;
}

static const struct i2c_algorithm plain = {
	.master_xfer = sim_transfer,
	.functionality = sim_functionality,
};

static const struct i2c_algorithm smbus_only = {
	.smbus_xfer = sim_smbus,
	.functionality = sim_functionality,
};

static int sim_i2c_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct sim_i2c *i2c = devm_kzalloc(dev, sizeof(*i2c), GFP_KERNEL);
	u32 hz = 400000, longest = 0;

	if (!i2c)
		return -ENOMEM;

	i2c->sim = sim_of(dev);
	i2c->functionality = I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;
	device_property_read_u32(dev, "clock-frequency", &hz);
	device_property_read_u32(dev, "lcdsim,address", &i2c->address);
	device_property_read_u32(dev, "lcdsim,functionality", &i2c->functionality);
	device_property_read_u32(dev, "lcdsim,longest-write", &longest);
	i2c->byte_ns = 9 * (NSEC_PER_SEC / hz);
	i2c->quirks.max_write_len = longest;

	strscpy(i2c->adapter.name, "lcdsim", sizeof(i2c->adapter.name));
	i2c->adapter.algo = i2c->functionality & I2C_FUNC_I2C ? &plain : &smbus_only;
	i2c->adapter.quirks = &i2c->quirks;
	i2c->adapter.dev.parent = dev;
	i2c->adapter.dev.of_node = dev->of_node;
	i2c_set_adapdata(&i2c->adapter, i2c);
	return devm_i2c_add_adapter(dev, &i2c->adapter);
}

static const struct of_device_id sim_i2c_match[] = { { .compatible = "lcdsim,i2c" }, { } };

struct platform_driver sim_i2c_driver = {
	.driver = { .name = "lcdsim-i2c", .of_match_table = sim_i2c_match },
	.probe = sim_i2c_probe,
};
