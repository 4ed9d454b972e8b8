/* SPDX-License-Identifier: GPL-2.0-only */
#include <linux/types.h>

#define MSEC_PER_SEC	1000L
#define USEC_PER_MSEC	1000L
#define NSEC_PER_USEC	1000L
#define NSEC_PER_MSEC	1000000L
#define NSEC_PER_SEC	1000000000L

/* tests/panel/wires.c has this. */
u64 ktime_get_ns(void);
#define ktime_get_mono_fast_ns ktime_get_ns
