// SPDX-License-Identifier: GPL-2.0-only
/* How every probe ends. */
#include <linux/err.h>

#include "interface/interface.h"
#include "probe.h"

/* Makes a terminal of the @chip at the end of @bus, which must last until @dev is unbound. */
int vtlcd_probe(struct device *dev, struct vtlcd_bus *bus, const struct vtlcd_chip *chip)
{
	struct vtlcd_display *display = vtlcd_display_create(dev, bus, chip);

	if (IS_ERR(display))
		return PTR_ERR(display);

	return vtlcd_interface_add(display);
}
