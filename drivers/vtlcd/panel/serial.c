// SPDX-License-Identifier: GPL-2.0-only
/*
 * The command set of the serial modules: text, and commands after a prefix.
 *
 * Commands 0x61 and 0x62 rewrite the stored baud rate and I2C address, which
 * would cut the module off for good. They are also 'a' and 'b', and two cell
 * addresses. So that no single lost byte can make one of them follow a prefix,
 * no argument has those values, and text only ever follows an address.
 *
 * The DisplayModule sheet gives no times; these are Newhaven's.
 */
#include <linux/kernel.h>
#include <linux/string.h>

#include "panel.h"

#define PREFIX			0xfe
#define DISPLAY_ON		0x41
#define DISPLAY_OFF		0x42
#define SET_CURSOR		0x45
#define HOME			0x46
#define UNDERLINE_ON		0x47
#define UNDERLINE_OFF		0x48
#define BLINK_ON		0x4b
#define BLINK_OFF		0x4c
#define CLEAR			0x51
#define SET_CONTRAST		0x52
#define SET_BRIGHTNESS		0x53
#define LOAD_GLYPH		0x54
#define SET_BAUD_RATE		0x61
#define SET_I2C_ADDRESS		0x62

#define QUICK_US		100
#define GLYPH_US		400
#define CONTRAST_US		500
#define SLOW_US			2000

#define MAX_CONTRAST		50
#define MAX_ARGUMENTS		(1 + VTLCD_GLYPH_ROWS)

static int send(struct vtlcd_panel *panel, const u8 *bytes, size_t len, unsigned int us)
{
	return panel->bus->ops->send(panel->bus, bytes, len, us);
}

static int command(struct vtlcd_panel *panel, u8 code, unsigned int us)
{
	const u8 bytes[] = { PREFIX, code };

	return send(panel, bytes, sizeof(bytes), us);
}

static int command_with(struct vtlcd_panel *panel, u8 code, u8 argument, unsigned int us)
{
	const u8 bytes[] = { PREFIX, code, argument };

	return send(panel, bytes, sizeof(bytes), us);
}

/* The sheets do not say what the other codes do. */
static bool serial_can_send(u8 code)
{
	return code < VTLCD_GLYPHS || ((code & 0x7f) >= ' ' && code != PREFIX);
}

/* Codes 8 to 15 repeat the glyphs; the others that we cannot send are blank. */
static u8 sendable(u8 code)
{
	if (code < VTLCD_CGRAM_CODES)
		return code % VTLCD_GLYPHS;
	return serial_can_send(code) ? code : ' ';
}

static int serial_put(struct vtlcd_panel *panel, unsigned int unit, const u8 *codes, size_t len)
{
	u8 text[VTLCD_DDRAM_CELLS];
	size_t i;

	for (i = 0; i < len; i++)
		text[i] = sendable(codes[i]);
	return send(panel, text, len, QUICK_US);
}

static int serial_seek(struct vtlcd_panel *panel, unsigned int unit, u8 address)
{
	u8 safe = address, code;
	u16 cell;
	int err;

	if (address == SET_BAUD_RATE || address == SET_I2C_ADDRESS)
		safe = SET_BAUD_RATE - 1;

	/* Walk the rest of the way by writing what belongs there. */
	err = command_with(panel, SET_CURSOR, safe, QUICK_US);
	for (; safe < address && !err; safe++) {
		cell = panel->want[unit].ram[safe - VTLCD_LINE_2 + VTLCD_LINE_CELLS];
		code = cell == VTLCD_ANY ? ' ' : cell;
		err = serial_put(panel, unit, &code, 1);
	}
	return err;
}

static int switch_display(struct vtlcd_panel *panel, u8 control)
{
	return command(panel, control & VTLCD_DISPLAY_ON ? DISPLAY_ON : DISPLAY_OFF, QUICK_US);
}

static int serial_set_control(struct vtlcd_panel *panel, unsigned int unit, u8 control)
{
	int err;

	err = switch_display(panel, control);
	if (err)
		return err;

	err = command(panel, control & VTLCD_UNDERLINE ? UNDERLINE_ON : UNDERLINE_OFF, SLOW_US);
	if (err)
		return err;

	return command(panel, control & VTLCD_BLINK ? BLINK_ON : BLINK_OFF, QUICK_US);
}

static int serial_load_glyph(struct vtlcd_panel *panel, unsigned int unit, unsigned int slot,
			     const u8 *rows)
{
	u8 bytes[2 + MAX_ARGUMENTS] = { PREFIX, LOAD_GLYPH, slot };

	memcpy(&bytes[3], rows, VTLCD_GLYPH_ROWS);
	return send(panel, bytes, sizeof(bytes), GLYPH_US);
}

/*
 * The module's parser has no reset, and may be waiting for all the arguments
 * of a glyph. Spaces feed it most safely, but a healthy display would print
 * them, so that one gets a command that changes nothing.
 */
static int serial_sync(struct vtlcd_panel *panel, unsigned int unit, bool cold)
{
	unsigned int fed;
	int err = 0;

	for (fed = 0; fed <= MAX_ARGUMENTS && !err; fed += cold ? 1 : 2)
		err = cold ? send(panel, (const u8 *)" ", 1, SLOW_US) :
			     switch_display(panel, panel->want[unit].control);
	return err;
}

static int serial_clear(struct vtlcd_panel *panel, unsigned int unit)
{
	return command(panel, CLEAR, SLOW_US);
}

static int serial_home(struct vtlcd_panel *panel, unsigned int unit)
{
	return command(panel, HOME, SLOW_US);
}

/* The scales start at 1, which only level 0 gets: any other must give light. */
static u8 scale(unsigned int level, unsigned int top)
{
	return 1 + DIV_ROUND_UP(level * (top - 1), VTLCD_LEVEL_MAX);
}

static int serial_set_levels(struct vtlcd_panel *panel)
{
	u8 brightness = scale(panel->levels.backlight, panel->chip->max_brightness);
	u8 contrast = scale(panel->levels.contrast, MAX_CONTRAST);
	int err;

	err = command_with(panel, SET_BRIGHTNESS, brightness, QUICK_US);
	if (err)
		return err;

	return command_with(panel, SET_CONTRAST, contrast, CONTRAST_US);
}

const struct vtlcd_protocol vtlcd_serial_protocol = {
	.sync = serial_sync,
	.clear = serial_clear,
	.home = serial_home,
	.set_control = serial_set_control,
	.load_glyph = serial_load_glyph,
	.seek = serial_seek,
	.put = serial_put,
	.set_levels = serial_set_levels,
	.can_send = serial_can_send,
	.slow_control = true,
};
