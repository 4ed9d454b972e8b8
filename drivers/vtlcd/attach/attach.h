/* SPDX-License-Identifier: GPL-2.0-only */
/* What the drivers in this folder share, and main.c's list of them. */
#ifndef VTLCD_ATTACH_H
#define VTLCD_ATTACH_H

#include <linux/mod_devicetable.h>

#include "catalog/catalog.h"
#include "core/display.h"

int vtlcd_probe(struct device *dev, struct vtlcd_bus *bus, const struct vtlcd_chip *chip);

/*
 * The catalog's rows as those of the match tables, each with vtlcd_ID for its data.
 * This makes that data for a board with an expander.
 */
#define VTLCD_AS_WIRING(id, name, compatible, facts, ...) \
	static const struct vtlcd_wiring vtlcd_##id = { facts }; VTLCD_DROP(name, compatible)

#define VTLCD_AS_OF_ID(id, name, of, ...) \
	VTLCD_ENTRY_IF_##of(.compatible = of, .data = &vtlcd_##id VTLCD_DROP(name))

/* For an i2c_device_id or a spi_device_id. */
#define VTLCD_AS_DEVICE_ID(id, text, ...) \
	{ .name = text, .driver_data = (kernel_ulong_t)&vtlcd_##id },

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
extern const struct vtlcd_transport vtlcd_virtual_transport;

#endif /* VTLCD_ATTACH_H */
