/* SPDX-License-Identifier: GPL-2.0-only */
/* Times are in nanoseconds, on any clock that never goes back. */
#ifndef VTLCD_TERM_CLOCK_H
#define VTLCD_TERM_CLOCK_H

#include <linux/ktime.h>

#define VTLCD_NEVER		(~0ULL)

/*
 * What slid or blinked until this long ago carries on if it is written again. A
 * script may take that long from its clear to its last row.
 */
#define VTLCD_CARRY_ON_NS	(2ULL * NSEC_PER_SEC)

#endif /* VTLCD_TERM_CLOCK_H */
