/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef VTLCD_ATTACH_PROBE_H
#define VTLCD_ATTACH_PROBE_H

#include "core/display.h"

int vtlcd_probe(struct device *dev, struct vtlcd_bus *bus, const struct vtlcd_chip *chip);

#endif /* VTLCD_ATTACH_PROBE_H */
