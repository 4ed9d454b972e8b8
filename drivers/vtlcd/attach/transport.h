/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef VTLCD_TRANSPORT_H
#define VTLCD_TRANSPORT_H

/* A driver, on whichever bus. */
struct vtlcd_transport {
	int (*add)(void);
	void (*remove)(void);
};

/* Like module_driver(), for vtlcd_NAME_driver in a module that has several. */
#define VTLCD_TRANSPORT(name, register_driver, unregister_driver)			\
	static int name##_add(void) { return register_driver(&vtlcd_##name##_driver); }	\
	static void name##_remove(void) { unregister_driver(&vtlcd_##name##_driver); }	\
	const struct vtlcd_transport vtlcd_##name##_transport = { name##_add, name##_remove }

extern const struct vtlcd_transport vtlcd_gpio_transport;
extern const struct vtlcd_transport vtlcd_backpack_transport;
extern const struct vtlcd_transport vtlcd_native_transport;
extern const struct vtlcd_transport vtlcd_plate_i2c_transport;
extern const struct vtlcd_transport vtlcd_plate_expander_transport;
extern const struct vtlcd_transport vtlcd_plate_transport;
extern const struct vtlcd_transport vtlcd_serial_i2c_transport;
extern const struct vtlcd_transport vtlcd_serial_spi_transport;
extern const struct vtlcd_transport vtlcd_serial_uart_transport;

int vtlcd_transports_add(void);
void vtlcd_transports_remove(void);

#endif /* VTLCD_TRANSPORT_H */
