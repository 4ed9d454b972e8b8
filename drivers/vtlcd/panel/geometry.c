// SPDX-License-Identifier: GPL-2.0-only
/*
 * From rows and columns to the controllers' RAM.
 *
 * A display shift is carried out here, by moving the text to where the
 * controller's shift would show it. The controller itself is then never meant
 * to be shifted, so a stray shift, which cannot be read back, is undone by a
 * Home that nobody sees, and the cells beyond the screen never matter.
 */
#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "geometry.h"

/* A stretch of one row whose cells have consecutive addresses. */
struct strip {
	unsigned int unit;
	unsigned int address;
	unsigned int first_cell;
	unsigned int len;
};

unsigned int vtlcd_geometry_max_cols(const struct vtlcd_geometry *geo)
{
	if (geo->rows == 1 && !geo->fixed_mode)
		return VTLCD_DDRAM_CELLS;
	if (geo->rows > 2 && geo->units == 1)
		return VTLCD_LINE_CELLS / 2;
	return VTLCD_LINE_CELLS;
}

/* Returns -EINVAL, and changes nothing, for a size that the wiring cannot address. */
int vtlcd_geometry_resize(struct vtlcd_geometry *geo, unsigned int cols, unsigned int rows,
			  bool split)
{
	struct vtlcd_geometry new = *geo;

	new.cols = cols;
	new.rows = rows;
	new.split = split;
	if (!rows || rows > VTLCD_MAX_ROWS || !cols || cols > vtlcd_geometry_max_cols(&new) ||
	    (split && (rows > 1 || cols % 2)))
		return -EINVAL;

	new.fold = cols;
	if (geo->given_fold >= cols && geo->given_fold + cols <= VTLCD_LINE_CELLS)
		new.fold = geo->given_fold;
	*geo = new;
	return 0;
}

static unsigned int strip_count(const struct vtlcd_geometry *geo)
{
	return geo->split ? 2 : geo->rows;
}

/* Strips alternate between the two lines; the third starts a fold or a unit. */
static struct strip strip_at(const struct vtlcd_geometry *geo, unsigned int n)
{
	unsigned int len = geo->split ? geo->cols / 2 : geo->cols;
	struct strip strip = {
		.address = n % 2 * VTLCD_LINE_2,
		.first_cell = n * len,
		.len = len,
	};

	if (n >= 2 && geo->units > 1)
		strip.unit = 1;
	else if (n >= 2)
		strip.address += geo->fold;
	return strip;
}

/* Where @address lands when shifted left, or VTLCD_ANY if this mode has none such. */
static unsigned int position_of(unsigned int address, unsigned int shift, u16 function)
{
	unsigned int ring = VTLCD_DDRAM_CELLS, base = 0;

	if (function & VTLCD_TWO_LINES) {
		ring = VTLCD_LINE_CELLS;
		base = address / VTLCD_LINE_2 * ring;
		address %= VTLCD_LINE_2;
	}
	if (address >= ring)
		return VTLCD_ANY;
	return base + (address + VTLCD_DDRAM_CELLS - shift) % ring;
}

static u16 function_of(const struct vtlcd_geometry *geo, const struct vtlcd_frame *frame)
{
	bool two = strip_count(geo) > 1;

	if (geo->fixed_mode)
		return VTLCD_TWO_LINES;
	if (frame->modes.lines != VTLCD_LINES_NATIVE)
		two = frame->modes.lines == VTLCD_LINES_TWO;
	return (two ? VTLCD_TWO_LINES : 0) | (frame->modes.tall_font ? VTLCD_TALL_FONT : 0) |
	       (frame->cyrillic && geo->font_tables ? VTLCD_RUSSIAN_TABLE : 0);
}

static void blank_strip(struct vtlcd_image *image, const struct strip *strip)
{
	unsigned int i, position;

	for (i = 0; i < strip->len; i++) {
		position = position_of(strip->address + i, 0, image->function);
		if (position != VTLCD_ANY)
			image->ram[position] = ' ';
	}
}

static void fill_strip(struct vtlcd_image *image, const struct strip *strip,
		       const struct vtlcd_frame *frame, unsigned int cursor)
{
	unsigned int i, position;

	for (i = 0; i < strip->len; i++) {
		position = position_of(strip->address + i, frame->modes.shift, image->function);
		if (position == VTLCD_ANY)
			continue;

		if (image->ram[position] != VTLCD_ANY)
			image->ram[position] = frame->cells[strip->first_cell + i];
		if (strip->first_cell + i == cursor) {
			image->position = position;
			image->control |= (frame->modes.underline ? VTLCD_UNDERLINE : 0) |
					  (frame->modes.blink ? VTLCD_BLINK : 0);
		}
	}
}

static void fill_glyphs(struct vtlcd_image *image, const struct vtlcd_frame *frame)
{
	u16 *ram = &image->ram[VTLCD_DDRAM_CELLS];
	unsigned int slot, row;

	for (slot = 0; slot < VTLCD_GLYPHS; slot++) {
		if (!(frame->glyphs_used & BIT(slot)))
			continue;
		for (row = 0; row < VTLCD_GLYPH_ROWS; row++)
			ram[slot * VTLCD_GLYPH_ROWS + row] = frame->glyphs[slot][row];
	}
}

/**
 * vtlcd_geometry_layout() - work out what each controller must hold
 * @geo: the panel
 * @frame: what it should show
 * @images: receives one image for each controller
 */
void vtlcd_geometry_layout(const struct vtlcd_geometry *geo, const struct vtlcd_frame *frame,
			   struct vtlcd_image *images)
{
	struct strip strip;
	unsigned int n;

	for (n = 0; n < geo->units; n++) {
		memset(images[n].ram, 0xff, sizeof(images[n].ram));
		images[n].position = 0;
		images[n].function = function_of(geo, frame);
		images[n].control = frame->modes.on ? VTLCD_DISPLAY_ON : 0;
		fill_glyphs(&images[n], frame);
	}

	/* First mark what the screen shows: a shift moves text between strips. */
	for (n = 0; n < strip_count(geo); n++) {
		strip = strip_at(geo, n);
		blank_strip(&images[strip.unit], &strip);
	}
	for (n = 0; n < strip_count(geo); n++) {
		strip = strip_at(geo, n);
		fill_strip(&images[strip.unit], &strip, frame, frame->row * geo->cols + frame->col);
	}
}

/* Which of @frame's cells can be seen at the panel's @place, or -1 if none. */
int vtlcd_geometry_cell_shown(const struct vtlcd_geometry *geo, const struct vtlcd_frame *frame,
			      unsigned int place)
{
	struct strip own = strip_at(geo, place / strip_at(geo, 0).len);
	u16 function = function_of(geo, frame);
	unsigned int n, position;

	if (!frame->modes.on || (own.address >= VTLCD_LINE_2 && !(function & VTLCD_TWO_LINES)))
		return -1;

	position = position_of(own.address + place - own.first_cell,
			       VTLCD_DDRAM_CELLS - frame->modes.shift, function);
	for (n = 0; n < strip_count(geo); n++) {
		struct strip strip = strip_at(geo, n);
		unsigned int offset = position - position_of(strip.address, 0, function);

		if (strip.unit == own.unit && offset < strip.len)
			return strip.first_cell + offset;
	}
	return -1;
}
