// SPDX-License-Identifier: GPL-2.0-only
/* The module: one driver for each way that a display can be attached. */
#include <linux/i2c.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/serdev.h>
#include <linux/spi/spi.h>

#include "bus/drivers.h"

enum { GPIO, BACKPACK, SERIAL_I2C, SERIAL_SPI, SERIAL_UART, DRIVERS };

static int register_driver(int driver)
{
	if (IS_ENABLED(CONFIG_GPIOLIB) && driver == GPIO)
		return platform_driver_register(&vtlcd_gpio_driver);
	if (IS_ENABLED(CONFIG_I2C) && driver == BACKPACK)
		return i2c_add_driver(&vtlcd_backpack_driver);
	if (IS_ENABLED(CONFIG_I2C) && driver == SERIAL_I2C)
		return i2c_add_driver(&vtlcd_serial_i2c_driver);
	if (IS_ENABLED(CONFIG_SPI_MASTER) && driver == SERIAL_SPI)
		return spi_register_driver(&vtlcd_serial_spi_driver);
	if (IS_ENABLED(CONFIG_SERIAL_DEV_BUS) && driver == SERIAL_UART)
		return serdev_device_driver_register(&vtlcd_serial_uart_driver);
	return 0;
}

static void unregister_driver(int driver)
{
	if (IS_ENABLED(CONFIG_GPIOLIB) && driver == GPIO)
		platform_driver_unregister(&vtlcd_gpio_driver);
	if (IS_ENABLED(CONFIG_I2C) && driver == BACKPACK)
		i2c_del_driver(&vtlcd_backpack_driver);
	if (IS_ENABLED(CONFIG_I2C) && driver == SERIAL_I2C)
		i2c_del_driver(&vtlcd_serial_i2c_driver);
	if (IS_ENABLED(CONFIG_SPI_MASTER) && driver == SERIAL_SPI)
		spi_unregister_driver(&vtlcd_serial_spi_driver);
	if (IS_ENABLED(CONFIG_SERIAL_DEV_BUS) && driver == SERIAL_UART)
		serdev_device_driver_unregister(&vtlcd_serial_uart_driver);
}

static void unregister_drivers(int count)
{
	while (count--)
		unregister_driver(count);
}

static int __init vtlcd_init(void)
{
	int driver, err;

	for (driver = 0; driver < DRIVERS; driver++) {
		err = register_driver(driver);
		if (err) {
			unregister_drivers(driver);
			return err;
		}
	}
	return 0;
}
module_init(vtlcd_init);

static void __exit vtlcd_exit(void)
{
	unregister_drivers(DRIVERS);
}
module_exit(vtlcd_exit);

MODULE_DESCRIPTION("HD44780-family character LCD as a small terminal");
MODULE_LICENSE("GPL");
