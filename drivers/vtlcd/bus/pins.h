/* SPDX-License-Identifier: GPL-2.0-only */
/* None of these knows whether the controller is ready. */
#ifndef VTLCD_PINS_H
#define VTLCD_PINS_H

#include "bitbang.h"

void vtlcd_pins_init(struct vtlcd_bitbang *bb);
int vtlcd_pins_prepare_read(struct vtlcd_bitbang *bb, enum vtlcd_register reg);
int vtlcd_pins_read(struct vtlcd_bitbang *bb, unsigned int unit, enum vtlcd_register reg,
		    bool flag_only);
int vtlcd_pins_end_read(struct vtlcd_bitbang *bb);
int vtlcd_pins_write(struct vtlcd_bitbang *bb, unsigned int unit, enum vtlcd_register reg,
		     u8 byte, bool two_pulses);
int vtlcd_pins_renew(struct vtlcd_bitbang *bb);
int vtlcd_pins_drive_low(struct vtlcd_bitbang *bb);
int vtlcd_pins_seize(struct vtlcd_bitbang *bb);

#endif /* VTLCD_PINS_H */
