/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef VTLCD_PROTOCOL_H
#define VTLCD_PROTOCOL_H

#include <linux/types.h>

#include "catalog/chip.h"

struct vtlcd_panel;

/**
 * struct vtlcd_protocol - a command set
 * @sync: get the receiver in step, from any state. Unless @cold, a healthy
 *	display does not show it.
 * @clear: fill DDRAM with spaces
 * @restore: optional; set again, unseen, the modes that we never change
 * @home: undo a display shift, which takes the cursor away
 * @set_function: optional; take on the wanted line mode and font
 * @set_control: switch the display and the cursor
 * @load_glyph: load a CGRAM slot
 * @seek: set the DDRAM address
 * @put: write ROM codes at the address
 * @set_levels: pass on the panel's levels, if the display takes any
 * @can_send: optional; whether @put can deliver a ROM code
 * @slow_control: hiding the cursor takes longer than moving it away and back
 * @test_link: for a readable bus; returns an &enum vtlcd_link. If @cold, it
 *	may clear the display.
 * @read_status: likewise; returns the address counter
 * @read_ram: likewise; @index is into the RAM of a &struct vtlcd_image
 *
 * Errors are negative. Only @seek and @put leave the address counter at a known place.
 */
struct vtlcd_protocol {
	int (*sync)(struct vtlcd_panel *panel, unsigned int unit, bool cold);
	int (*clear)(struct vtlcd_panel *panel, unsigned int unit);
	int (*restore)(struct vtlcd_panel *panel, unsigned int unit);
	int (*home)(struct vtlcd_panel *panel, unsigned int unit);
	int (*set_function)(struct vtlcd_panel *panel, unsigned int unit);
	int (*set_control)(struct vtlcd_panel *panel, unsigned int unit, u8 control);
	int (*load_glyph)(struct vtlcd_panel *panel, unsigned int unit, unsigned int slot,
			  const u8 *rows);
	int (*seek)(struct vtlcd_panel *panel, unsigned int unit, u8 address);
	int (*put)(struct vtlcd_panel *panel, unsigned int unit, const u8 *codes, size_t len);
	int (*set_levels)(struct vtlcd_panel *panel);
	bool (*can_send)(u8 code);
	bool slow_control;

	int (*test_link)(struct vtlcd_panel *panel, unsigned int unit, bool cold);
	int (*read_status)(struct vtlcd_panel *panel, unsigned int unit);
	int (*read_ram)(struct vtlcd_panel *panel, unsigned int unit, unsigned int index,
			u8 *bytes, size_t len);
};

extern const struct vtlcd_protocol vtlcd_hd44780_protocol, vtlcd_serial_protocol;
extern const struct vtlcd_protocol vtlcd_aip31068_protocol, vtlcd_st7032_protocol;

const struct vtlcd_protocol *vtlcd_protocol_of(const struct vtlcd_chip *chip);

#endif /* VTLCD_PROTOCOL_H */
