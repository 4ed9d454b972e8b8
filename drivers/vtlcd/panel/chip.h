/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef VTLCD_CHIP_H
#define VTLCD_CHIP_H

#include <linux/types.h>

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

/**
 * struct vtlcd_chip - what sets one controller or module apart
 * @protocol: its command set
 * @power_on_ms: how long after power-on it starts to listen
 * @instruction_us: the default for instruction-time-us, if not the usual
 * @clear_us: the default for clear-time-us
 * @ready_gap_us: the least time from a lowered busy flag to the next write
 * @cols: serial module: the width of its own glass
 * @rows: serial module: its height
 * @max_i2c_hz: serial module: the fastest I2C clock that it can follow
 * @max_brightness: serial module: the top of its backlight scale; 1 is off
 * @contrast: the default level, if it sets its own contrast and is no serial module
 * @rom: the name of the default ROM, if not the usual
 * @booster: an ST7032 that needs its voltage doubler
 * @cells_per_line: of DDRAM in two-line mode, if more than the usual 40
 * @has_font_tables: Function Set chooses between several ROMs
 * @has_graphic_mode: which has to be switched off
 * @syncs_by_zeros: zero nibbles get it in step, and a function set does not
 * @no_poll_after_clear: reading the busy flag soon after Clear can hang it
 * @resync_flickers: getting it in step shows, even by a warm start
 * @shows_every_pass: its dots are quick enough to show a half-drawn frame
 * @charlcd: its users expect the in-tree driver's dialect
 */
struct vtlcd_chip {
	const struct vtlcd_protocol *protocol;
	unsigned int power_on_ms;
	unsigned int instruction_us;
	unsigned int clear_us;
	unsigned int ready_gap_us;
	unsigned int cols;
	unsigned int rows;
	unsigned int max_i2c_hz;
	u8 max_brightness;
	u8 contrast;
	const char *rom;
	bool booster;
	u8 cells_per_line;
	bool has_font_tables;
	bool has_graphic_mode;
	bool syncs_by_zeros;
	bool no_poll_after_clear;
	bool resync_flickers;
	bool shows_every_pass;
	bool charlcd;
};

extern const struct vtlcd_chip vtlcd_hd44780u, vtlcd_hd44780, vtlcd_ks0066, vtlcd_ws0010;
extern const struct vtlcd_chip vtlcd_dm_lcd2004, vtlcd_nhd_0420d3z;
extern const struct vtlcd_chip vtlcd_aip31068, vtlcd_st7032, vtlcd_st7032_5v;

#endif /* VTLCD_CHIP_H */
