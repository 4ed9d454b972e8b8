// SPDX-License-Identifier: GPL-2.0-only
/* The in-tree driver's CSI L codes that mean the same in both dialects: all but the cursor's. */

#include <linux/bits.h>
#include <linux/kernel.h>

#include "codes.h"

void vtlcd_switch_light(struct vtlcd_requests *requests, bool on)
{
	requests->events &= ~(VTLCD_EVENT_LIGHT_ON | VTLCD_EVENT_LIGHT_OFF);
	requests->events |= on ? VTLCD_EVENT_LIGHT_ON : VTLCD_EVENT_LIGHT_OFF;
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
		vtlcd_switch_light(out->requests, code == '+');
		break;
	case '*':
		out->requests->events |= VTLCD_EVENT_FLASH;
		break;
	case 'G':
		define_glyph(&out->screen, seq);
		break;
	}
}
