// SPDX-License-Identifier: GPL-2.0-only
/*
 * An adapter logs each transfer that fails on a jammed bus, with no limit. So we
 * try again after 1, 4 and 16 s and then every 64, which makes 14 lines in ten
 * minutes. After lost arbitration the I2C core itself tries up to four times.
 */
#include <linux/errno.h>
#include <linux/jiffies.h>
#include <linux/kernel.h>

#include "backoff.h"

#define FACTOR			4
#define SHORTEST		(1UL * HZ)
#define LONGEST			(64UL * HZ)
#define ARBITRATION_TRIES	4

bool vtlcd_backoff_is_active(const struct vtlcd_backoff *backoff)
{
	return backoff->length && time_before64(get_jiffies_64(), backoff->end);
}

void vtlcd_backoff_extend(struct vtlcd_backoff *backoff, int bus_error)
{
	unsigned int tries = bus_error == -EAGAIN ? ARBITRATION_TRIES : 1;

	backoff->length = clamp(backoff->length * FACTOR, SHORTEST, LONGEST);
	backoff->end = get_jiffies_64() + backoff->length * tries;
}
