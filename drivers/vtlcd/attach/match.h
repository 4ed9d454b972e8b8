/* SPDX-License-Identifier: GPL-2.0-only */
/* The catalog's rows as those of the match tables, each with vtlcd_ID for its data. */
#ifndef VTLCD_ATTACH_MATCH_H
#define VTLCD_ATTACH_MATCH_H

#include <linux/mod_devicetable.h>

#include "catalog/row.h"

/* That data, for a board with an expander. */
#define VTLCD_AS_WIRING(id, name, compatible, facts, ...) \
	static const struct vtlcd_wiring vtlcd_##id = { facts }; VTLCD_DROP(name, compatible)

#define VTLCD_AS_OF_ID(id, name, of, ...) \
	VTLCD_ENTRY_IF_##of(.compatible = of, .data = &vtlcd_##id VTLCD_DROP(name))

/* For an i2c_device_id or a spi_device_id. */
#define VTLCD_AS_DEVICE_ID(id, text, ...) \
	{ .name = text, .driver_data = (kernel_ulong_t)&vtlcd_##id },

#endif /* VTLCD_ATTACH_MATCH_H */
