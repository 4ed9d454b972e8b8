/* SPDX-License-Identifier: GPL-2.0-only */
#define BIT(n)			(1UL << (n))
#define GENMASK(high, low)	(BIT((high) + 1) - BIT(low))
