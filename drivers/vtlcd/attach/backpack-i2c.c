// SPDX-License-Identifier: GPL-2.0-only
/* A controller behind a PCF8574 or MCP23008 backpack. */
#include <linux/module.h>

#include "i2c.h"
#include "pin-map.h"
#include "probe.h"
#include "transport.h"

/**
 * struct board - a backpack that is sold
 * @pins: its wiring
 * @registers: it has an MCP23008
 * @chip: the controller behind it, if that is no HD44780U
 */
struct board {
	struct vtlcd_backpack_pins pins;
	bool registers;
	const struct vtlcd_chip *chip;
};

#define DATA(db4, db5, db6, db7) .data = { BIT(db4), BIT(db5), BIT(db6), BIT(db7) }
#define COMMON_PINS \
	.rs = BIT(0), .rw = BIT(1), .enable = { BIT(2) }, .light = BIT(3), DATA(4, 5, 6, 7)

static const struct board pcf8574 = { .pins = { COMMON_PINS } };
static const struct board lcm1602 = { .pins = { COMMON_PINS, .light_active_low = true } };

/* For new_device, which has no vtlcd,controller. */
static const struct board ws0010 = { .pins = { COMMON_PINS }, .chip = &vtlcd_ws0010 };

static const struct board electrofun = {
	.pins = { DATA(0, 1, 2, 3), .rs = BIT(4), .rw = BIT(5), .enable = { BIT(6) },
		  .light = BIT(7), .light_active_low = true },
};

static const struct board joyit = {
	.pins = { DATA(0, 1, 2, 3), .rs = BIT(4), .rw = BIT(5), .enable = { BIT(7) } },
};

static const struct board mjkdz = {
	.pins = { DATA(0, 1, 2, 3), .enable = { BIT(4) }, .rw = BIT(5), .rs = BIT(6),
		  .light = BIT(7), .light_active_low = true },
};

/* The common board, with R/W grounded and its pin given to the second E. */
static const struct board two_halves = {
	.pins = { .rs = BIT(0), .enable = { BIT(2), BIT(1) }, .light = BIT(3),
		  DATA(4, 5, 6, 7) },
};

/* Adafruit's, on which R/W is grounded. */
static const struct board mcp23008 = {
	.pins = { .rs = BIT(1), .enable = { BIT(2) }, DATA(3, 4, 5, 6), .light = BIT(7) },
	.registers = true,
};

static const struct i2c_device_id vtlcd_backpack_ids[] = {
	VTLCD_I2C_ID("40x4-backpack", two_halves),
	VTLCD_I2C_ID("electrofun-backpack", electrofun),
	VTLCD_I2C_ID("joyit-backpack", joyit),
	VTLCD_I2C_ID("lcm1602-backpack", lcm1602),
	VTLCD_I2C_ID("mcp23008-backpack", mcp23008),
	VTLCD_I2C_ID("mjkdz-backpack", mjkdz),
	VTLCD_I2C_ID("pcf8574-backpack", pcf8574),
	VTLCD_I2C_ID("ws0010-backpack", ws0010),
	{ }
};
MODULE_DEVICE_TABLE(i2c, vtlcd_backpack_ids);

static const struct of_device_id vtlcd_backpack_of_match[] = {
	{ .compatible = "vtlcd,40x4-backpack", .data = &two_halves },
	{ .compatible = "vtlcd,electrofun-backpack", .data = &electrofun },
	{ .compatible = "vtlcd,joyit-backpack", .data = &joyit },
	{ .compatible = "vtlcd,lcm1602-backpack", .data = &lcm1602 },
	{ .compatible = "vtlcd,mcp23008-backpack", .data = &mcp23008 },
	{ .compatible = "vtlcd,mjkdz-backpack", .data = &mjkdz },
	{ .compatible = "vtlcd,pcf8574-backpack", .data = &pcf8574 },
	{ }
};
MODULE_DEVICE_TABLE(of, vtlcd_backpack_of_match);

static const struct {
	const char *name;
	const struct vtlcd_chip *chip;
} controllers[] = {
	{ "hd44780u", &vtlcd_hd44780u },
	{ "ks0066", &vtlcd_ks0066 },
	{ "splc780d", &vtlcd_hd44780u },
	{ "st7066u", &vtlcd_hd44780u },
	{ "ws0010", &vtlcd_ws0010 },
};

static int read_controller(struct device *dev, const struct vtlcd_chip **chip)
{
	const char *name = "";
	unsigned int i;

	if (!device_property_present(dev, "vtlcd,controller"))
		return 0;

	device_property_read_string(dev, "vtlcd,controller", &name);
	for (i = 0; i < ARRAY_SIZE(controllers); i++) {
		if (!strcmp(name, controllers[i].name)) {
			*chip = controllers[i].chip;
			return 0;
		}
	}
	return dev_err_probe(dev, -EINVAL,
			     "vtlcd,controller is \"%s\"; it may be \"hd44780u\", \"ks0066\", \"splc780d\", \"st7066u\" or \"ws0010\"\n",
			     name);
}

static int vtlcd_backpack_probe(struct i2c_client *client)
{
	const struct board *board = vtlcd_i2c_match(client, vtlcd_backpack_ids);
	struct device *dev = &client->dev;
	bool readable = device_property_read_bool(dev, "readable-bus");
	const struct vtlcd_chip *chip;
	struct vtlcd_backpack *bp;
	int err;

	if (!board)
		return -ENODEV;

	bp = devm_kzalloc(dev, sizeof(*bp), GFP_KERNEL);
	if (!bp)
		return -ENOMEM;

	bp->pins = board->pins;
	chip = board->chip ?: &vtlcd_hd44780u;
	err = vtlcd_read_pin_map(dev, &bp->pins);
	if (err)
		return err;

	err = read_controller(dev, &chip);
	if (err)
		return err;
	if (readable && !bp->pins.rw)
		return dev_err_probe(dev, -EINVAL, "readable-bus needs vtlcd,rw-pin\n");

	vtlcd_backpack_init(bp, readable);
	err = vtlcd_expander_init(&bp->expander, client, vtlcd_i2c_hz(client), board->registers,
				  readable);
	if (err)
		return err;

	return vtlcd_probe(dev, &bp->bus, chip);
}

static struct i2c_driver vtlcd_backpack_driver = {
	.driver = {
		.name = "vtlcd-backpack",
		.of_match_table = vtlcd_backpack_of_match,
		.pm = pm_sleep_ptr(&vtlcd_pm_ops),
	},
	.id_table = vtlcd_backpack_ids,
	.VTLCD_I2C_PROBE = vtlcd_backpack_probe,
};

VTLCD_TRANSPORT(backpack, i2c_add_driver, i2c_del_driver);
