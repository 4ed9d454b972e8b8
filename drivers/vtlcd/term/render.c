// SPDX-License-Identifier: GPL-2.0-only
/*
 * The way out: the layers and the time make a composite of what can be seen, and that a
 * frame for the display, or text for a reader.
 *
 * All that moves does so here, and nothing steps or counts down. Only what can be seen
 * has a say in when the next frame is due, so what is hidden costs nothing.
 */
#include <linux/bitops.h>
#include <linux/kernel.h>
#include <linux/math64.h>
#include <linux/string.h>

#include "glyph/glyph.h"
#include "term.h"

#define HALF_BLINK_NS	(NSEC_PER_SEC / 2)

#define NO_SLOT_LEFT '?'

static void changes_at(struct vtlcd_composite *composite, u64 time)
{
	composite->next_change = min(composite->next_change, time);
}

/* Fills the cells of a row that no higher layer has filled. */
static void add_row(struct vtlcd_composite *composite, const struct vtlcd_layer *layer, u8 index,
		    unsigned int row, const struct vtlcd_slides *slides, u64 now)
{
	const struct vtlcd_screen *screen = vtlcd_visible(&layer->out);
	unsigned int col, offset = 0, i = row * screen->cols;
	const struct vtlcd_slide *slide;
	u64 next_step = VTLCD_NEVER;
	bool seen = false;

	slide = vtlcd_slides_find(slides, &screen->cells[i], screen->cols);
	if (slide)
		offset = vtlcd_slide_offset(slide, now, &next_step);

	for (col = 0; col < screen->cols; col++, i++) {
		u32 cell = screen->cells[i], c = cell & VTLCD_CELL_CHAR;

		if (cell == VTLCD_SEE_THROUGH || composite->cells[i] != VTLCD_SEE_THROUGH)
			continue;

		if (slide && cell >> VTLCD_CELL_SLIDE_SHIFT) {
			c = vtlcd_slide_char(slide, offset + col - slide->col);
			changes_at(composite, next_step);
		}
		composite->cells[i] = c;
		composite->layer[i] = index;
		composite->blinks[i] = cell & VTLCD_CELL_BLINKS && c != ' ';
		seen = true;
	}
	if (seen)
		changes_at(composite, layer->end);
}

/* All text blinks in step. The first to come starts with its own turn. */
static void blink(struct vtlcd_composite *composite, u64 now)
{
	u64 turns;

	if (now >= composite->blink_forget_at)
		composite->blink_start = now;
	composite->blink_forget_at = now + VTLCD_CARRY_ON_NS;

	turns = div64_u64(now - composite->blink_start, HALF_BLINK_NS);
	composite->dark = turns & 1;
	changes_at(composite, composite->blink_start + (turns + 1) * HALF_BLINK_NS);
}

static void composite_layers(struct vtlcd_composite *composite, const struct vtlcd_layers *layers,
			     const struct vtlcd_slides *slides, u64 now)
{
	const struct vtlcd_screen *base = vtlcd_visible(&layers->base.out);
	unsigned int row, index = layers->count;

	memset(composite->cells, VTLCD_SEE_THROUGH, sizeof(composite->cells));
	composite->next_change = VTLCD_NEVER;
	while (index--)
		for (row = 0; row < base->rows; row++)
			add_row(composite, layers->list[index], index, row, slides, now);

	if (memchr(composite->blinks, true, base->cols * base->rows))
		blink(composite, now);
	if (!base->modes.on)
		composite->next_change = VTLCD_NEVER;
}

/* For a display that will not be drawn again: no covers, and each line at its start. */
static void composite_at_rest(struct vtlcd_composite *composite, const struct vtlcd_layers *layers)
{
	unsigned int i;

	for (i = 0; i < VTLCD_MAX_CELLS; i++) {
		composite->cells[i] = layers->base.out.screen.cells[i] & VTLCD_CELL_CHAR;
		composite->layer[i] = 0;
	}
	composite->dark = false;
}

static struct vtlcd_page page_of(const struct vtlcd_term *term)
{
	return (struct vtlcd_page) {
		.cells = term->composite.cells,
		.cols = term->config.cols,
		.rows = term->config.rows,
		.rep = { term->config.rom, term->config.can_send },
	};
}

static unsigned int cell_count(const struct vtlcd_term *term)
{
	return term->config.cols * term->config.rows;
}

static const struct vtlcd_screen *layer_screen(const struct vtlcd_term *term, unsigned int index)
{
	return vtlcd_visible(&term->layers.list[index]->out);
}

static void update_composite(struct vtlcd_term *term)
{
	vtlcd_layers_expire(&term->layers, term->now);
	composite_layers(&term->composite, &term->layers, &term->slides, term->now);
}

/* Returns the character that shows @dots, from the slot @wanted if that is not @taken. */
static u32 seat_glyph(struct vtlcd_frame *frame, u8 *taken, const u8 *dots, unsigned int wanted)
{
	unsigned int i;

	for (i = 0; i < VTLCD_GLYPHS; i++) {
		unsigned int slot = (wanted + i) % VTLCD_GLYPHS;

		if (*taken & BIT(slot) && memcmp(frame->glyphs[slot], dots, VTLCD_GLYPH_ROWS))
			continue;

		memcpy(frame->glyphs[slot], dots, VTLCD_GLYPH_ROWS);
		*taken |= BIT(slot);
		return VTLCD_RAW(slot);
	}
	return NO_SLOT_LEFT;
}

/* Each layer may have its own dots for a glyph's number. The higher ones choose first. */
static void seat_glyphs(struct vtlcd_term *term, struct vtlcd_frame *frame)
{
	struct vtlcd_composite *composite = &term->composite;
	unsigned int i, index = term->layers.count;
	u8 taken = 0;

	while (index--) {
		for (i = 0; i < cell_count(term); i++) {
			u32 code = composite->cells[i] - VTLCD_RAW(0), slot = code % VTLCD_GLYPHS;
			const struct vtlcd_screen *owner;

			if (code >= VTLCD_CGRAM_CODES || composite->layer[i] != index)
				continue;

			owner = layer_screen(term, index);
			if (!(owner->glyphs_defined & BIT(slot)))
				owner = layer_screen(term, 0);
			composite->cells[i] = seat_glyph(frame, &taken, owner->glyphs[slot], slot);
		}
	}
}

/* That of the highest layer which shows one in a cell that is not covered. */
static void choose_cursor(const struct vtlcd_term *term, struct vtlcd_frame *frame)
{
	unsigned int index = term->layers.count;

	frame->modes.underline = false;
	frame->modes.blink = false;
	while (index-- && !frame->modes.underline && !frame->modes.blink) {
		const struct vtlcd_screen *screen = layer_screen(term, index);

		frame->row = screen->cursor.row;
		frame->col = screen->cursor.col;
		if (term->composite.layer[frame->row * screen->cols + frame->col] <= index) {
			frame->modes.underline = screen->modes.underline;
			frame->modes.blink = screen->modes.blink;
		}
	}
}

static void begin_frame(const struct vtlcd_term *term, struct vtlcd_frame *frame)
{
	const struct vtlcd_screen *base = layer_screen(term, 0);

	memset(frame, 0, sizeof(*frame));
	frame->row = base->cursor.row;
	frame->col = base->cursor.col;
	frame->modes = base->modes;
	memcpy(frame->glyphs, base->glyphs, sizeof(frame->glyphs));
	frame->glyphs_used = base->glyphs_defined;
}

/* Blinking text keeps its slots while it is dark, or other letters would blink with it. */
static void fill_frame(struct vtlcd_term *term, struct vtlcd_frame *frame)
{
	const struct vtlcd_page page = page_of(term);
	unsigned int i;

	vtlcd_page_render(&page, &term->slots, frame);
	for (i = 0; term->composite.dark && i < cell_count(term); i++)
		if (term->composite.blinks[i])
			frame->cells[i] = ' ';
}

/*
 * Returns when the next frame is due if nobody writes, or VTLCD_NEVER. Neither
 * sleeps nor allocates, so that a panic can call it.
 */
u64 vtlcd_term_render(struct vtlcd_term *term, struct vtlcd_frame *frame)
{
	update_composite(term);
	vtlcd_slides_sweep(&term->slides, &term->layers, term->now);

	begin_frame(term, frame);
	if (term->layers.count > 1) {
		/* A display shift would carry the covers out of sight. */
		frame->modes.shift = 0;
		choose_cursor(term, frame);
		seat_glyphs(term, frame);
	}
	fill_frame(term, frame);
	return term->composite.next_change;
}

/* For a frame that may stay for good. Nothing that moves is disturbed. */
void vtlcd_term_render_at_rest(struct vtlcd_term *term, struct vtlcd_frame *frame)
{
	vtlcd_term_end_sync_updates(term, VTLCD_NEVER);
	composite_at_rest(&term->composite, &term->layers);
	begin_frame(term, frame);
	fill_frame(term, frame);
}

/*
 * Lets the glyphs of the latest frame keep their slots against equal claims. A
 * frame that is only rendered leaves no trace, as nobody may ever see it.
 */
void vtlcd_term_commit_slots(struct vtlcd_term *term)
{
	vtlcd_slots_commit(&term->slots);
}

/* Takes out of the bitmap @cells those in which the next frame has no space. Returns how many. */
unsigned int vtlcd_term_keep_blanks(struct vtlcd_term *term, unsigned long *cells)
{
	const struct vtlcd_page page = page_of(term);
	unsigned int cell, count = 0;

	update_composite(term);
	for_each_set_bit(cell, cells, VTLCD_MAX_CELLS) {
		if (!vtlcd_page_cell_is_blank(&page, cell) &&
		    !vtlcd_composite_is_dark(&term->composite, cell)) {
			__clear_bit(cell, cells);
			count++;
		}
	}
	return count;
}

/* After VTLCD_EVENT_COMPLETE: blanks the cells of @frame that now show a complete layer. */
void vtlcd_term_blank_complete(struct vtlcd_term *term, struct vtlcd_frame *frame)
{
	unsigned int i;

	update_composite(term);
	for (i = 0; i < cell_count(term); i++)
		if (term->layers.list[term->composite.layer[i]]->out.complete)
			frame->cells[i] = ' ';
	for (i = 0; i < term->layers.count; i++)
		term->layers.list[i]->out.complete = false;
}

/* Writes each row and a newline to @buf, as UTF-8, with blinking text in it. Returns the length. */
size_t vtlcd_term_text(struct vtlcd_term *term, char *buf)
{
	const u32 *cell = term->composite.cells;
	unsigned int row, col;
	char *end = buf;

	update_composite(term);
	for (row = 0; row < term->config.rows; row++) {
		for (col = 0; col < term->config.cols; col++) {
			u32 c = *cell++;

			if (vtlcd_is_raw(c))
				c = vtlcd_rom_char(term->config.rom, c & 0xff);
			end += vtlcd_utf8_encode(c, end);
		}
		*end++ = '\n';
	}
	return end - buf;
}

/* For the latest frame: the character that a person would say is in @cell. */
u32 vtlcd_term_char_shown(const struct vtlcd_term *term, const struct vtlcd_frame *frame,
			  unsigned int cell)
{
	const struct vtlcd_page page = page_of(term);

	return vtlcd_char_shown(&page.rep, &term->slots, page.cells[cell], frame->cells[cell]);
}
