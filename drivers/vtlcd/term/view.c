// SPDX-License-Identifier: GPL-2.0-only
/* The way out: the screen as a frame for the display, or as text for a reader. */

#include <linux/string.h>

#include "glyph/render.h"
#include "term.h"

static struct vtlcd_page page_of(const struct vtlcd_term *term)
{
	const struct vtlcd_screen *screen = vtlcd_visible(&term->out);

	return (struct vtlcd_page) {
		.cells = screen->cells,
		.cols = screen->cols,
		.rows = screen->rows,
		.rep = { term->config.rom, term->config.can_send },
	};
}

/* Neither sleeps nor allocates, so that a panic can call it. */
void vtlcd_term_render(struct vtlcd_term *term, struct vtlcd_frame *frame)
{
	const struct vtlcd_screen *screen = vtlcd_visible(&term->out);
	const struct vtlcd_page page = page_of(term);

	memset(frame, 0, sizeof(*frame));
	frame->row = screen->cursor.row;
	frame->col = screen->cursor.col;
	frame->modes = screen->modes;
	memcpy(frame->glyphs, screen->glyphs, sizeof(frame->glyphs));
	frame->glyphs_used = screen->glyphs_defined;
	vtlcd_page_render(&page, &term->slots, frame);
}

/*
 * Lets the glyphs of the latest frame keep their slots against equal claims. A
 * frame that is only rendered leaves no trace, as nobody may ever see it.
 */
void vtlcd_term_commit_slots(struct vtlcd_term *term)
{
	vtlcd_slots_commit(&term->slots);
}

/* Whether the next frame has a space in @cell. */
bool vtlcd_term_cell_is_blank(const struct vtlcd_term *term, unsigned int cell)
{
	const struct vtlcd_page page = page_of(term);

	return vtlcd_page_cell_is_blank(&page, cell);
}

/* Writes each row and a newline to @buf, as UTF-8. Returns the length. */
size_t vtlcd_term_text(const struct vtlcd_term *term, char *buf)
{
	const struct vtlcd_screen *screen = vtlcd_visible(&term->out);
	const u32 *cell = screen->cells;
	unsigned int row, col;
	char *end = buf;

	for (row = 0; row < screen->rows; row++) {
		for (col = 0; col < screen->cols; col++) {
			u32 c = *cell++;

			if (vtlcd_is_raw(c))
				c = vtlcd_rom_char(term->config.rom, c & 0xff);
			end += vtlcd_utf8_encode(c, end);
		}
		*end++ = '\n';
	}
	return end - buf;
}
