// SPDX-License-Identifier: GPL-2.0-only
/*
 * A display with no hardware: a bus that takes everything and leads nowhere. The parameter
 * `virtual` makes one, as the module is loaded or at any time after.
 */
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/property.h>

#include "attach.h"
#include "interface/interface.h"

#define NAME	"vtlcd-virtual"
#define NONE	"none"

/* The module's parameter lock guards these. A size of no columns is no display. */
static struct vtlcd_geometry wanted;
static struct platform_device *device;
static bool registered;

static void virtual_pause(struct vtlcd_bus *bus, unsigned int us)
{
}

static int virtual_pulse(struct vtlcd_bus *bus, unsigned int unit, u8 lines, unsigned int us)
{
	return 0;
}

static int virtual_write(struct vtlcd_bus *bus, unsigned int unit, enum vtlcd_register reg,
			 const u8 *bytes, size_t len, unsigned int us)
{
	return 0;
}

static int virtual_set_backlight(struct vtlcd_bus *bus, struct vtlcd_colour colour)
{
	return 0;
}

static const struct vtlcd_bus_ops virtual_ops = {
	.pause = virtual_pause,
	.flush = vtlcd_bus_flush,
	.set_backlight = virtual_set_backlight,
	.pulse = virtual_pulse,
	.write = virtual_write,
};

static const struct vtlcd_chip virtual_chip = {
	.commands = VTLCD_HD44780_COMMANDS,
	.clear_us = 1,
	.contrast = 80,
	/* So it is not checked, which would wake a laptop for nothing. */
	.resync_flickers = true,
};

static int vtlcd_virtual_probe(struct platform_device *pdev)
{
	const u32 *units = dev_get_platdata(&pdev->dev);
	struct vtlcd_bus *bus;

	if (!units)
		return -ENODEV;

	bus = devm_kzalloc(&pdev->dev, sizeof(*bus), GFP_KERNEL);
	if (!bus)
		return -ENOMEM;

	bus->ops = &virtual_ops;
	bus->units = *units;
	bus->has_colours = true;
	bus->remote = true;
	return vtlcd_probe(&pdev->dev, bus, &virtual_chip);
}

static struct platform_driver vtlcd_virtual_driver = {
	.driver = {
		.name = NAME,
		.pm = pm_sleep_ptr(&vtlcd_pm_ops),
	},
	.probe = vtlcd_virtual_probe,
};

static int replace_device(struct vtlcd_geometry geo)
{
	const struct property_entry properties[] = {
		PROPERTY_ENTRY_U32("display-width-chars", geo.cols),
		PROPERTY_ENTRY_U32("display-height-chars", geo.rows),
		PROPERTY_ENTRY_BOOL(geo.split ? "split-row" : NULL),
		{ }
	};
	const struct platform_device_info info = {
		.name = NAME,
		.id = PLATFORM_DEVID_NONE,
		.data = &geo.units,
		.size_data = sizeof(geo.units),
		.properties = properties,
	};

	platform_device_unregister(device);
	device = NULL;
	if (!geo.cols)
		return 0;

	/* A real display is to have /dev/lcd, and one on a UART is probed in the background. */
	wait_for_device_probe();
	device = platform_device_register_full(&info);
	return PTR_ERR_OR_ZERO(device);
}

/* Four long rows take two controllers, as on a real panel. */
static int parse_size(const char *text, struct vtlcd_geometry *geo)
{
	struct vtlcd_geometry size;

	if (vtlcd_parse_size(text, &size))
		return -EINVAL;

	geo->units = size.rows == VTLCD_MAX_ROWS && size.cols > VTLCD_LINE_CELLS / 2 ? 2 : 1;
	return vtlcd_geometry_resize(geo, size.cols, size.rows, size.split);
}

static bool is_none(const char *text)
{
	text = skip_spaces(text);
	if (!strncasecmp(text, NONE, strlen(NONE)))
		text = skip_spaces(text + strlen(NONE));
	return !*text;
}

static int set_virtual(const char *text, const struct kernel_param *param)
{
	struct vtlcd_geometry geo = { };

	if (!is_none(text) && parse_size(text, &geo)) {
		pr_err_ratelimited("vtlcd: virtual needs COLUMNSxROWS, such as 20x4: at most 80x1, 40x2, 20x3 or 40x4\n");
		return -EINVAL;
	}

	wanted = geo;
	return registered ? replace_device(wanted) : 0;
}

static int get_virtual(char *buf, const struct kernel_param *param)
{
	if (!wanted.cols)
		return sprintf(buf, NONE "\n");
	return sprintf(buf, "%ux%u%s\n", wanted.cols, wanted.rows,
		       wanted.split ? VTLCD_SPLIT_SUFFIX : "");
}

static const struct kernel_param_ops virtual_param_ops = { .set = set_virtual, .get = get_virtual };
module_param_cb(virtual, &virtual_param_ops, NULL, 0644);
MODULE_PARM_DESC(virtual, "the size of a display with no hardware, such as 20x4; or none");

static void virtual_remove(void)
{
	kernel_param_lock(THIS_MODULE);
	registered = false;
	replace_device((struct vtlcd_geometry) { });
	kernel_param_unlock(THIS_MODULE);
	platform_driver_unregister(&vtlcd_virtual_driver);
}

static int virtual_add(void)
{
	int err = platform_driver_register(&vtlcd_virtual_driver);

	if (err)
		return err;

	kernel_param_lock(THIS_MODULE);
	registered = true;
	err = replace_device(wanted);
	kernel_param_unlock(THIS_MODULE);
	if (err)
		virtual_remove();
	return err;
}

const struct vtlcd_transport vtlcd_virtual_transport = { virtual_add, virtual_remove };
