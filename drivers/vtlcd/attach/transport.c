// SPDX-License-Identifier: GPL-2.0-only
/* One driver for each way that a display can be attached. */
#include <linux/kernel.h>

#include "transport.h"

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
};

static void remove_transports(int count)
{
	while (count--)
		transports[count]->remove();
}

int vtlcd_transports_add(void)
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

void vtlcd_transports_remove(void)
{
	remove_transports(ARRAY_SIZE(transports));
}
