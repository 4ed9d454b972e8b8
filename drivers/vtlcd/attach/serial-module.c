// SPDX-License-Identifier: GPL-2.0-only
/* What probing the serial module has in common on its three buses. */
#include <linux/device.h>
#include <linux/module.h>

#include "match.h"
#include "probe.h"
#include "serial-module.h"

/**
 * vtlcd_serial_probe() - probe a serial module
 * @dev: its device
 * @chip: what it was matched as, or NULL
 * @transmit: the way to it
 * @byte_us: the least time that a byte takes on the wire
 *
 * Return: 0 or an error.
 */
int vtlcd_serial_probe(struct device *dev, const struct vtlcd_chip *chip,
		       vtlcd_transmit_t *transmit, unsigned int byte_us)
{
	struct vtlcd_serial_bus *serial;

	if (!chip)
		return -ENODEV;

	serial = devm_kzalloc(dev, sizeof(*serial), GFP_KERNEL);
	if (!serial)
		return -ENOMEM;

	serial->dev = dev;
	serial->transmit = transmit;
	serial->byte_us = byte_us;
	vtlcd_serial_bus_init(serial);
	return vtlcd_probe(dev, &serial->bus, chip);
}

const struct of_device_id vtlcd_serial_of_match[] = {
#define VTLCD_ROW VTLCD_AS_OF_ID
#include "catalog/serial.h"
	{ }
};
MODULE_DEVICE_TABLE(of, vtlcd_serial_of_match);
