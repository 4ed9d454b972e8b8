// SPDX-License-Identifier: GPL-2.0-only
/* A controller wired to GPIO lines. */
#include <linux/gpio/consumer.h>
#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/pinctrl/pinconf-generic.h>
#include <linux/platform_device.h>
#include <linux/property.h>

#include "attach.h"
#include "bus/bitbang.h"

/* Takes the @count lines of NAME-gpios, as low outputs. */
static int get_lines(struct device *dev, const char *name, struct gpio_desc **lines, int count)
{
	int i;

	for (i = 0; i < count; i++) {
		lines[i] = devm_gpiod_get_index(dev, name, i, GPIOD_OUT_LOW);
		if (IS_ERR(lines[i]))
			return dev_err_probe(dev, PTR_ERR(lines[i]),
					     "%s-gpios: cannot get line %d\n", name, i);
	}
	return 0;
}

static int count_lines(struct device *dev, const char *name)
{
	return max(gpiod_count(dev, name), 0);
}

/*
 * Linux 7.3 no longer refuses a line that is named twice, but shares it by vote. It
 * does so only where the line is one cell and the flags another.
 */
static int check_distinct(struct device *dev)
{
	static const char *const names[] = {
		"enable-gpios", "rw-gpios", "rs-gpios", "data-gpios", "backlight-gpios",
	};
	struct { struct fwnode_handle *chip; u32 line; } seen[VTLCD_LINES + 1];
	struct fwnode_reference_args ref;
	int name, i, other, count = 0;

	for (name = 0; name < ARRAY_SIZE(names); name++) {
		for (i = 0; count < ARRAY_SIZE(seen); i++) {
			if (fwnode_property_get_reference_args(dev_fwnode(dev), names[name],
							       "#gpio-cells", 0, i, &ref))
				break;

			/* It is only compared. */
			fwnode_handle_put(ref.fwnode);
			for (other = 0; ref.nargs == 2 && other < count; other++)
				if (seen[other].chip == ref.fwnode &&
				    seen[other].line == ref.args[0])
					return dev_err_probe(dev, -EBUSY,
							     "%s: cannot get line %d: it is named twice\n",
							     names[name], i);
			seen[count].chip = ref.fwnode;
			seen[count++].line = ref.args[0];
		}
	}
	return 0;
}

static int get_bus(struct device *dev, struct gpio_desc **lines, bool readable)
{
	int data = count_lines(dev, "data"), enable = count_lines(dev, "enable");
	int rs = count_lines(dev, "rs"), rw = count_lines(dev, "rw");
	int err;

	if (data != 4 && data != 8)
		return dev_err_probe(dev, -EINVAL, "data-gpios has %d lines; it needs 4 or 8\n",
				     data);
	if (enable < 1 || enable > VTLCD_MAX_UNITS)
		return dev_err_probe(dev, -EINVAL,
				     "enable-gpios has %d lines; it needs 1, or 2 for a 40x4\n",
				     enable);
	if (rs != 1)
		return dev_err_probe(dev, -EINVAL, "rs-gpios has %d lines; it needs 1\n", rs);
	if (rw > 1)
		return dev_err_probe(dev, -EINVAL, "rw-gpios has %d lines; it may have 1\n", rw);
	if (readable && !rw)
		return dev_err_probe(dev, -EINVAL, "readable-bus needs rw-gpios\n");

	err = check_distinct(dev);
	if (err)
		return err;

	/* In this order the controller has let go of the data lines before we drive them. */
	err = get_lines(dev, "enable", &lines[VTLCD_LINE_E], enable);
	if (err)
		return err;

	err = get_lines(dev, "rw", &lines[VTLCD_LINE_RW], rw);
	if (err)
		return err;

	err = get_lines(dev, "rs", &lines[VTLCD_LINE_RS], rs);
	if (err)
		return err;

	return get_lines(dev, "data", &lines[VTLCD_LINE_DB7 + 1 - data], data);
}

/*
 * A display whose R/W is grounded reads as all ones, by its pull-ups. A missing
 * one can be told from that only if our own pins do not pull up. Where this
 * fails, or a bias flag in the device tree overrides it, the two look alike.
 */
static void pull_data_down(struct vtlcd_bitbang *bb)
{
	unsigned int line;

	for_each_set_bit(line, &bb->data, VTLCD_LINES)
		gpiod_set_config(bb->lines[line], PIN_CONF_PACKED(PIN_CONFIG_BIAS_PULL_DOWN, 1));
}

static int vtlcd_gpio_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	const struct vtlcd_chip *chip = device_get_match_data(dev);
	bool readable = device_property_read_bool(dev, "readable-bus");
	struct vtlcd_bitbang *bb;
	int err;

	if (!chip)
		return -ENODEV;

	bb = devm_kzalloc(dev, sizeof(*bb), GFP_KERNEL);
	if (!bb)
		return -ENOMEM;

	err = get_bus(dev, bb->lines, readable);
	if (err)
		return err;

	bb->ready_gap_us = chip->ready_gap_us;
	vtlcd_bitbang_init(bb, readable);
	if (readable)
		pull_data_down(bb);

	return vtlcd_probe(dev, &bb->bus, chip);
}

static const struct of_device_id vtlcd_gpio_of_match[] = {
#define VTLCD_CONTROLLER_ROW VTLCD_AS_OF_ID
#include "catalog/parts.h"
	{ }
};
MODULE_DEVICE_TABLE(of, vtlcd_gpio_of_match);

static struct platform_driver vtlcd_gpio_driver = {
	.driver = {
		.name = "vtlcd",
		.of_match_table = vtlcd_gpio_of_match,
		.pm = pm_sleep_ptr(&vtlcd_pm_ops),
	},
	.probe = vtlcd_gpio_probe,
};

VTLCD_TRANSPORT(gpio, platform_driver_register, platform_driver_unregister);
