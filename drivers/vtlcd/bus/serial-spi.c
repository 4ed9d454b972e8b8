// SPDX-License-Identifier: GPL-2.0-only
/* The serial module's bytes on SPI. */
#include <linux/spi/spi.h>

#include "serial.h"

/* Unlike spi_write(), this takes a buffer that is not fit for DMA. */
int vtlcd_serial_to_spi(struct vtlcd_serial_bus *serial, const u8 *bytes, size_t len)
{
	return spi_write_then_read(to_spi_device(serial->dev), bytes, len, NULL, 0);
}
