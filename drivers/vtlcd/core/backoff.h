/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef VTLCD_CORE_BACKOFF_H
#define VTLCD_CORE_BACKOFF_H

#include <linux/types.h>

/**
 * struct vtlcd_backoff - leaving a jammed bus alone
 * @length: in jiffies, how long it was last left alone for; 0 if it is not jammed
 * @end: the jiffy at which that ends
 */
struct vtlcd_backoff {
	unsigned long length;
	u64 end;
};

bool vtlcd_backoff_is_active(const struct vtlcd_backoff *backoff);
void vtlcd_backoff_extend(struct vtlcd_backoff *backoff, int bus_error);

static inline void vtlcd_backoff_reset(struct vtlcd_backoff *backoff)
{
	backoff->length = 0;
}

#endif /* VTLCD_CORE_BACKOFF_H */
