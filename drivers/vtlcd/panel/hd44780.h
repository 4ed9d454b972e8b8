/* SPDX-License-Identifier: GPL-2.0-only */
/* Reading, which only a parallel controller can do. Errors are negative. */
#ifndef VTLCD_HD44780_H
#define VTLCD_HD44780_H

#include "panel.h"

int vtlcd_hd44780_test_link(struct vtlcd_panel *panel, unsigned int unit);
int vtlcd_hd44780_read_status(struct vtlcd_panel *panel, unsigned int unit);
int vtlcd_hd44780_read_ram(struct vtlcd_panel *panel, unsigned int unit, unsigned int index,
			   u8 *bytes, size_t len);

#endif /* VTLCD_HD44780_H */
