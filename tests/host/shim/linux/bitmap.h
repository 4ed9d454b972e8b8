/* SPDX-License-Identifier: GPL-2.0-only */
#include <linux/bitops.h>
#include <string.h>

#define DECLARE_BITMAP(name, bits)	unsigned long name[((bits) + 63) / 64]
#define bitmap_zero(map, bits)		memset(map, 0, sizeof(long) * (((bits) + 63) / 64))
