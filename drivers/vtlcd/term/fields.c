// SPDX-License-Identifier: GPL-2.0-only
/*
 * Which lines slide, and where.
 *
 * The cells of a field hold the start of its line, and are marked with its number.
 * It slides for as long as all of them are. So a write or an erase ends it, and a
 * scroll or a change of screens takes it along, though none of them knows of it.
 */
#include <linux/kernel.h>
#include <linux/slab.h>

#include "fields.h"

static unsigned int number_in(u32 cell)
{
	return cell >> VTLCD_CELL_SLIDE_SHIFT;
}

static void unmark(u32 *row, unsigned int cols)
{
	while (cols--)
		*row++ &= VTLCD_CELL_CHAR | VTLCD_CELL_BLINKS;
}

/* Returns the line that slides in @row, or NULL. */
struct vtlcd_slide *vtlcd_fields_find(const struct vtlcd_fields *fields, const u32 *row,
				      unsigned int cols)
{
	unsigned int col, number = 0;
	struct vtlcd_slide *slide;

	if (!fields->count)
		return NULL;

	for (col = 0; col < cols && !number; col++)
		number = number_in(row[col]);
	if (!number)
		return NULL;

	slide = fields->slides[number - 1];
	for (col = slide->col; col < slide->col + slide->width; col++)
		if (number_in(row[col]) != number)
			return NULL;
	return slide;
}

static void keep_whole_fields(struct vtlcd_fields *fields, u32 *cells,
			      const struct vtlcd_screen *size)
{
	unsigned int row;

	for (row = 0; row < size->rows; row++, cells += size->cols) {
		struct vtlcd_slide *slide = vtlcd_fields_find(fields, cells, size->cols);

		if (slide)
			slide->forget_at = VTLCD_NEVER;
		else
			unmark(cells, size->cols);
	}
}

static void forget(struct vtlcd_fields *fields, unsigned int index)
{
	kfree(fields->slides[index]);
	fields->slides[index] = NULL;
	fields->count--;
}

/* Finds the lines that have ended. After this no cell is marked with one of them. */
void vtlcd_fields_sweep(struct vtlcd_fields *fields, struct vtlcd_stack *stack, u64 now)
{
	unsigned int i;

	if (!fields->count)
		return;

	for (i = 0; i < VTLCD_MAX_SLIDES; i++)
		if (fields->slides[i] && fields->slides[i]->forget_at == VTLCD_NEVER)
			fields->slides[i]->forget_at = now + VTLCD_CARRY_ON_NS;

	for (i = 0; i < stack->count; i++) {
		struct vtlcd_layer *layer = stack->layers[i];
		struct vtlcd_output *out = &layer->out;

		keep_whole_fields(fields, out->screen.cells, &out->screen);
		keep_whole_fields(fields, layer->vt100.hidden, &out->screen);
		if (out->holding)
			keep_whole_fields(fields, out->held.cells, &out->screen);
	}

	for (i = 0; i < VTLCD_MAX_SLIDES; i++)
		if (fields->slides[i] && fields->slides[i]->forget_at <= now)
			forget(fields, i);
}

static bool is_replaced(const struct vtlcd_slide *old, const struct vtlcd_slide *new)
{
	return old->forget_at != VTLCD_NEVER && old->row == new->row &&
	       old->col < new->col + new->width && new->col < old->col + old->width;
}

/*
 * Returns the place of the same line if that is known, or else a free one, or else
 * -1. A line that another has replaced is forgotten, and will start from its start.
 */
static int find_place(struct vtlcd_fields *fields, const struct vtlcd_slide *slide)
{
	int i, same = -1, free = -1;

	for (i = 0; i < VTLCD_MAX_SLIDES; i++) {
		if (fields->slides[i] && vtlcd_slide_is_same(fields->slides[i], slide))
			same = i;
		else if (fields->slides[i] && is_replaced(fields->slides[i], slide))
			forget(fields, i);
		if (!fields->slides[i])
			free = i;
	}
	return same >= 0 ? same : free;
}

/*
 * Puts a line on @screen, with the VTLCD_CELL_* bits in @marks, and takes it over.
 * It stands still if it fits, or if there are too many.
 */
void vtlcd_fields_place(struct vtlcd_fields *fields, struct vtlcd_stack *stack,
			struct vtlcd_screen *screen, struct vtlcd_slide *slide, u32 marks, u64 now)
{
	bool slides;
	u32 *row;
	int i, place;

	vtlcd_slide_finish(slide, screen->cols, screen->rows);
	slides = slide->len > slide->width;
	row = vtlcd_screen_row(screen, slide->row);
	if (slides)
		unmark(row, screen->cols);
	for (i = 0; i < slide->width; i++)
		row[slide->col + i] = vtlcd_slide_char(slide, i) | marks;

	vtlcd_fields_sweep(fields, stack, now);
	place = find_place(fields, slide);
	if (!slides || place < 0) {
		kfree(slide);
		return;
	}

	for (i = 0; i < slide->width; i++)
		row[slide->col + i] |= (place + 1) << VTLCD_CELL_SLIDE_SHIFT;

	slide->start = now;
	slide->forget_at = VTLCD_NEVER;
	if (fields->slides[place]) {
		slide->start = fields->slides[place]->start;
		forget(fields, place);
	}
	fields->slides[place] = slide;
	fields->count++;
}

/* For screens that are about to have @cols columns, and have just been swept. */
void vtlcd_fields_narrow(struct vtlcd_fields *fields, unsigned int cols)
{
	unsigned int i;

	for (i = 0; i < VTLCD_MAX_SLIDES; i++) {
		struct vtlcd_slide *slide = fields->slides[i];

		if (slide && slide->col >= cols)
			forget(fields, i);
		else if (slide)
			slide->width = min_t(u8, slide->width, cols - slide->col);
	}
}

void vtlcd_fields_destroy(struct vtlcd_fields *fields)
{
	vtlcd_fields_narrow(fields, 0);
}
