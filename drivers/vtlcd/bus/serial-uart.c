// SPDX-License-Identifier: GPL-2.0-only
/* The serial module's bytes on a UART. */
#include <linux/delay.h>
#include <linux/serdev.h>

#include "serial.h"

/* A frame at 300 baud takes 2.7 s. */
#define TIMEOUT (5 * HZ)

int vtlcd_serial_to_uart(struct vtlcd_serial_bus *serial, const u8 *bytes, size_t len)
{
	struct serdev_device *serdev = to_serdev_device(serial->dev);
	ssize_t sent = serdev_device_write(serdev, bytes, len, TIMEOUT);
	/* The time of a byte is rounded down. */
	unsigned int us = len * (serial->byte_us + 1);

	if (sent != len)
		return sent < 0 ? sent : -ETIMEDOUT;

	/* The tty layer waits in whole jiffies, but not at all if the bytes have left. */
	usleep_range(us, us + us / 32);
	serdev_device_wait_until_sent(serdev, TIMEOUT);
	return 0;
}
