/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef VTLCD_SERIAL_MODULE_H
#define VTLCD_SERIAL_MODULE_H

#include <linux/mod_devicetable.h>

#include "bus/serial.h"
#include "catalog/chip.h"

extern const struct of_device_id vtlcd_serial_of_match[];

int vtlcd_serial_probe(struct device *dev, const struct vtlcd_chip *chip,
		       vtlcd_transmit_t *transmit, unsigned int byte_us);

#endif /* VTLCD_SERIAL_MODULE_H */
