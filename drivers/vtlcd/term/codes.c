// SPDX-License-Identifier: GPL-2.0-only
/*
 * What means the same in both dialects: our own sequences, and the in-tree
 * driver's CSI L codes but for those that involve the cursor's position.
 */

#include <linux/bits.h>
#include <linux/kernel.h>

#include "codes.h"

void vtlcd_switch_light(struct vtlcd_output *out, bool on)
{
	out->events &= ~(VTLCD_EVENT_LIGHT_ON | VTLCD_EVENT_LIGHT_OFF);
	out->events |= on ? VTLCD_EVENT_LIGHT_ON : VTLCD_EVENT_LIGHT_OFF;
}

static void set_backlight(struct vtlcd_output *out, u8 level)
{
	if (level) {
		out->levels.backlight = level;
		out->events |= VTLCD_EVENT_BRIGHTNESS;
	}
	vtlcd_switch_light(out, level);
}

/* For a control sequence with VTLCD_OWN_INTERMEDIATE. */
void vtlcd_own_sequence(struct vtlcd_output *out, const struct vtlcd_parser *seq)
{
	u8 level = min_t(u16, seq->params[0], VTLCD_LEVEL_MAX);

	if (seq->prefix || seq->count != 1)
		return;

	switch (seq->final) {
	case 'p':
		set_backlight(out, level);
		break;
	case 'q':
		out->levels.contrast = level;
		out->events |= VTLCD_EVENT_CONTRAST;
		break;
	}
}

/* Rows that the code leaves out stay as they were. */
static void define_glyph(struct vtlcd_screen *screen, const struct vtlcd_parser *seq)
{
	unsigned int i, slot = seq->params[0];

	for (i = 1; i < seq->count; i++)
		screen->glyphs[slot][i - 1] = seq->params[i] & VTLCD_GLYPH_DOTS;
	screen->glyphs_defined |= BIT(slot);
}

void vtlcd_display_code(struct vtlcd_output *out, const struct vtlcd_parser *seq)
{
	struct vtlcd_modes *modes = &out->screen.modes;
	u8 code = seq->final;

	switch (code) {
	case 'D':
	case 'd':
		modes->on = code == 'D';
		break;
	case 'C':
	case 'c':
		modes->underline = code == 'C';
		break;
	case 'B':
	case 'b':
		modes->blink = code == 'B';
		break;
	case 'F':
	case 'f':
		modes->tall_font = code == 'F';
		break;
	case 'N':
	case 'n':
		modes->lines = code == 'N' ? VTLCD_LINES_TWO : VTLCD_LINES_ONE;
		break;
	case 'L':
		modes->shift = (modes->shift + 1) % VTLCD_DDRAM_CELLS;
		break;
	case 'R':
		modes->shift = (modes->shift + VTLCD_DDRAM_CELLS - 1) % VTLCD_DDRAM_CELLS;
		break;
	case '+':
	case '-':
		vtlcd_switch_light(out, code == '+');
		break;
	case '*':
		out->events |= VTLCD_EVENT_FLASH;
		break;
	case 'G':
		define_glyph(&out->screen, seq);
		break;
	}
}
