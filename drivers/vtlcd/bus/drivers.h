/* SPDX-License-Identifier: GPL-2.0-only */
/* Each exists only if its subsystem does; see Kbuild. */
#ifndef VTLCD_DRIVERS_H
#define VTLCD_DRIVERS_H

extern struct platform_driver vtlcd_gpio_driver;
extern struct i2c_driver vtlcd_backpack_driver;
extern struct i2c_driver vtlcd_serial_i2c_driver;
extern struct spi_driver vtlcd_serial_spi_driver;
extern struct serdev_device_driver vtlcd_serial_uart_driver;

#endif /* VTLCD_DRIVERS_H */
