/* SPDX-License-Identifier: GPL-2.0-only */
/* The HD44780's instructions, for the protocols of controllers that share them. */
#ifndef VTLCD_HD44780_H
#define VTLCD_HD44780_H

#include "panel.h"

int vtlcd_hd44780_instruct(struct vtlcd_panel *panel, unsigned int unit, u8 instruction,
			   unsigned int us);

int vtlcd_hd44780_clear(struct vtlcd_panel *panel, unsigned int unit);
int vtlcd_hd44780_restore(struct vtlcd_panel *panel, unsigned int unit);
int vtlcd_hd44780_set_levels(struct vtlcd_panel *panel);
int vtlcd_hd44780_home(struct vtlcd_panel *panel, unsigned int unit);
int vtlcd_hd44780_set_function(struct vtlcd_panel *panel, unsigned int unit);
int vtlcd_hd44780_set_control(struct vtlcd_panel *panel, unsigned int unit, u8 control);
int vtlcd_hd44780_load_glyph(struct vtlcd_panel *panel, unsigned int unit, unsigned int slot,
			     const u8 *rows);
int vtlcd_hd44780_seek(struct vtlcd_panel *panel, unsigned int unit, u8 address);
int vtlcd_hd44780_put(struct vtlcd_panel *panel, unsigned int unit, const u8 *codes, size_t len);

#endif /* VTLCD_HD44780_H */
