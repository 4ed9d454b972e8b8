// SPDX-License-Identifier: GPL-2.0-only
/* The module: a driver for each way of attaching a display, and how every probe ends. */
#include <linux/device.h>
#include <linux/err.h>
#include <linux/kernel.h>
#include <linux/module.h>

#include "attach/attach.h"
#include "core/display.h"
#include "input/keys.h"
#include "interface/interface.h"

/* Makes a terminal of the @chip at the end of @bus, which must last until @dev is unbound. */
int vtlcd_probe(struct device *dev, struct vtlcd_bus *bus, const struct vtlcd_chip *chip)
{
	struct vtlcd_display *display = vtlcd_display_create(dev, bus, chip);
	struct vtlcd_node *node;
	int err;

	if (IS_ERR(display))
		return PTR_ERR(display);

	node = devm_kzalloc(dev, sizeof(*node), GFP_KERNEL);
	if (!node)
		return -ENOMEM;

	err = vtlcd_keys_add(&node->keys, display);
	if (err)
		return err;

	err = vtlcd_node_add(node, display);
	if (err)
		return err;

	err = vtlcd_tty_add(display, node->index);
	if (err)
		return dev_err_probe(dev, err, "cannot create the tty\n");

	err = vtlcd_leds_add(display, node->name);
	if (err)
		return err;

	return vtlcd_buttons_add(display);
}

/* Each is built only if its subsystem is; see Kbuild. */
static const struct vtlcd_transport *const transports[] = {
#ifdef CONFIG_GPIOLIB
	&vtlcd_gpio_transport,
#endif
#if IS_ENABLED(CONFIG_I2C)
	&vtlcd_backpack_transport,
	&vtlcd_native_transport,
	&vtlcd_plate_i2c_transport,
	&vtlcd_plate_expander_transport,
	&vtlcd_plate_transport,
	&vtlcd_serial_i2c_transport,
#endif
#ifdef CONFIG_SPI_MASTER
	&vtlcd_serial_spi_transport,
#endif
#if IS_ENABLED(CONFIG_SERIAL_DEV_BUS)
	&vtlcd_serial_uart_transport,
#endif
	/* Last, as the first display gets /dev/lcd. */
	&vtlcd_virtual_transport,
};

static void remove_transports(int count)
{
	while (count--)
		transports[count]->remove();
}

static int add_transports(void)
{
	int i, err;

	for (i = 0; i < ARRAY_SIZE(transports); i++) {
		err = transports[i]->add();
		if (err) {
			remove_transports(i);
			return err;
		}
	}
	return 0;
}

static int __init vtlcd_init(void)
{
	int err = vtlcd_keys_init();

	if (err)
		return err;

	err = vtlcd_input_register();
	if (err)
		goto exit_keys;

	err = add_transports();
	if (err)
		goto unregister_input;
	return 0;

unregister_input:
	vtlcd_input_unregister();
exit_keys:
	vtlcd_keys_exit();
	return err;
}
module_init(vtlcd_init);

static void __exit vtlcd_exit(void)
{
	remove_transports(ARRAY_SIZE(transports));
	vtlcd_input_unregister();
	vtlcd_keys_exit();
}
module_exit(vtlcd_exit);

MODULE_DESCRIPTION("HD44780-family character LCD as a small terminal");
MODULE_LICENSE("GPL");
