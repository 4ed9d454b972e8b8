// SPDX-License-Identifier: GPL-2.0-only
/* What the serial module needs on any of its three buses: bytes not too close together. */
#include <linux/module.h>
#include <linux/property.h>

#include "pace.h"
#include "serial.h"
#include "vtlcd.h"

/* It has no flow control, and loses bytes that come every 120 us but none at 180. */
#define BYTE_GAP_US 200

struct serial {
	struct vtlcd_bus bus;
	struct device *dev;
	vtlcd_transmit_t *transmit;
	unsigned int byte_us;
};

static int serial_send(struct vtlcd_bus *bus, const u8 *bytes, size_t len, unsigned int us)
{
	struct serial *serial = container_of(bus, struct serial, bus);
	size_t burst = serial->byte_us >= BYTE_GAP_US ? len : 1;
	unsigned int gap_us;
	int err = 0;

	for (; len && !err; len -= burst, bytes += burst) {
		vtlcd_pace_wait(bus, 0);
		err = serial->transmit(serial->dev, bytes, burst);

		/* The next byte's time on the wire is part of the wait. */
		gap_us = len == burst ? max_t(unsigned int, us, BYTE_GAP_US) : BYTE_GAP_US;
		vtlcd_pace_busy(bus, 0, gap_us - min(gap_us, serial->byte_us));
	}
	return err;
}

static const struct vtlcd_bus_ops serial_ops = {
	.pause = vtlcd_pace_pause,
	.flush = vtlcd_pace_flush,
	.send = serial_send,
};

/**
 * vtlcd_serial_probe() - probe a serial module
 * @dev: its device
 * @transmit: the way to it
 * @byte_us: the least time that a byte takes on the wire
 *
 * Return: 0 or an error.
 */
int vtlcd_serial_probe(struct device *dev, vtlcd_transmit_t *transmit, unsigned int byte_us)
{
	const struct vtlcd_chip *chip = device_get_match_data(dev);
	struct serial *serial;

	if (!chip)
		return -ENODEV;

	serial = devm_kzalloc(dev, sizeof(*serial), GFP_KERNEL);
	if (!serial)
		return -ENOMEM;

	serial->bus.ops = &serial_ops;
	serial->bus.units = 1;
	/* Setting the cursor takes three bytes. */
	serial->bus.seek_cost = 2;
	serial->dev = dev;
	serial->transmit = transmit;
	serial->byte_us = byte_us;
	return vtlcd_probe(dev, &serial->bus, chip);
}

const struct of_device_id vtlcd_serial_of_match[] = {
	{ .compatible = "displaymodule,dm-lcd2004-408", .data = &vtlcd_dm_lcd2004 },
	{ .compatible = "newhaven,nhd-0420d3z", .data = &vtlcd_nhd_0420d3z },
	{ }
};
MODULE_DEVICE_TABLE(of, vtlcd_serial_of_match);
