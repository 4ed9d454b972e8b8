/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef VTLCD_LEVELS_H
#define VTLCD_LEVELS_H

#include <linux/types.h>

#define VTLCD_LEVEL_MAX 100

struct vtlcd_levels {
	u8 backlight;
	u8 contrast;
};

#endif /* VTLCD_LEVELS_H */
