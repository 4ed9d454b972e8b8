// SPDX-License-Identifier: GPL-2.0-only
/* The module: one driver for each way that a display can be attached. */
#include <linux/kernel.h>
#include <linux/module.h>

#include "bus/transport.h"

/* Each is built only if its subsystem is; see Kbuild. */
static const struct vtlcd_transport *const transports[] = {
#ifdef CONFIG_GPIOLIB
	&vtlcd_gpio_transport,
#endif
#if IS_ENABLED(CONFIG_I2C)
	&vtlcd_backpack_transport,
	&vtlcd_serial_i2c_transport,
#endif
#ifdef CONFIG_SPI_MASTER
	&vtlcd_serial_spi_transport,
#endif
#if IS_ENABLED(CONFIG_SERIAL_DEV_BUS)
	&vtlcd_serial_uart_transport,
#endif
};

static void remove_transports(int count)
{
	while (count--)
		transports[count]->remove();
}

static int __init vtlcd_init(void)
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
module_init(vtlcd_init);

static void __exit vtlcd_exit(void)
{
	remove_transports(ARRAY_SIZE(transports));
}
module_exit(vtlcd_exit);

MODULE_DESCRIPTION("HD44780-family character LCD as a small terminal");
MODULE_LICENSE("GPL");
