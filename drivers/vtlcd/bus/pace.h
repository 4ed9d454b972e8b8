/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef VTLCD_PACE_H
#define VTLCD_PACE_H

#include "bus.h"

u64 vtlcd_pace_now(void);
void vtlcd_pace_busy(struct vtlcd_bus *bus, unsigned int unit, unsigned int us);
void vtlcd_pace_until(struct vtlcd_bus *bus, u64 ns);
void vtlcd_pace_wait(struct vtlcd_bus *bus, unsigned int unit);
void vtlcd_pace_pause(struct vtlcd_bus *bus, unsigned int us);
int vtlcd_pace_flush(struct vtlcd_bus *bus);

#endif /* VTLCD_PACE_H */
