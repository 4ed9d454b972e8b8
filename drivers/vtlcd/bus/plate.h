/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef VTLCD_BUS_PLATE_H
#define VTLCD_BUS_PLATE_H

#include "backpack.h"

void vtlcd_plate_init(struct vtlcd_backpack *bp);

#endif /* VTLCD_BUS_PLATE_H */
