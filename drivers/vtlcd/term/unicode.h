/* SPDX-License-Identifier: GPL-2.0-only */
/* What we know about Unicode characters, whatever the ROM. */
#ifndef VTLCD_TERM_UNICODE_H
#define VTLCD_TERM_UNICODE_H

#include <linux/types.h>

/* compose.c */
bool vtlcd_is_zero_width(u32 c);
u32 vtlcd_compose(u32 base, u32 mark);
u32 vtlcd_strip_accent(u32 c);
u32 vtlcd_split_kana(u32 *c);

/* substitute.c */
u32 vtlcd_look_alike(u32 c);
u8 vtlcd_nearest_ascii(u32 c);

#endif /* VTLCD_TERM_UNICODE_H */
