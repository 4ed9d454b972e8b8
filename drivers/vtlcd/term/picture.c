// SPDX-License-Identifier: GPL-2.0-only
/*
 * The layers and the time to what can be seen. All that moves does so here, and
 * only what can be seen has a say in when the next picture is due.
 */
#include <linux/kernel.h>
#include <linux/math64.h>
#include <linux/string.h>

#include "picture.h"

#define HALF_BLINK_NS	(NSEC_PER_SEC / 2)

static void changes_at(struct vtlcd_picture *picture, u64 time)
{
	picture->next_change = min(picture->next_change, time);
}

/* Fills the cells of a row that no higher layer has filled. */
static void add_row(struct vtlcd_picture *picture, const struct vtlcd_layer *layer, u8 index,
		    unsigned int row, const struct vtlcd_fields *fields, u64 now)
{
	const struct vtlcd_screen *screen = vtlcd_visible(&layer->out);
	unsigned int col, offset = 0, i = row * screen->cols;
	const struct vtlcd_slide *slide;
	u64 next_step = VTLCD_NEVER;
	bool seen = false;

	slide = vtlcd_fields_find(fields, &screen->cells[i], screen->cols);
	if (slide)
		offset = vtlcd_slide_offset(slide, now, &next_step);

	for (col = 0; col < screen->cols; col++, i++) {
		u32 cell = screen->cells[i], c = cell & VTLCD_CELL_CHAR;

		if (cell == VTLCD_SEE_THROUGH || picture->cells[i] != VTLCD_SEE_THROUGH)
			continue;

		if (slide && cell >> VTLCD_CELL_SLIDE_SHIFT) {
			c = vtlcd_slide_char(slide, offset + col - slide->col);
			changes_at(picture, next_step);
		}
		picture->cells[i] = c;
		picture->layer[i] = index;
		picture->blinks[i] = cell & VTLCD_CELL_BLINKS && c != ' ';
		seen = true;
	}
	if (seen)
		changes_at(picture, layer->end);
}

/* All text blinks in step. The first to come starts with its own turn. */
static void blink(struct vtlcd_picture *picture, u64 now)
{
	u64 turns;

	if (now >= picture->blink_forget_at)
		picture->blink_start = now;
	picture->blink_forget_at = now + VTLCD_CARRY_ON_NS;

	turns = div64_u64(now - picture->blink_start, HALF_BLINK_NS);
	picture->dark = turns & 1;
	changes_at(picture, picture->blink_start + (turns + 1) * HALF_BLINK_NS);
}

void vtlcd_picture_take(struct vtlcd_picture *picture, const struct vtlcd_stack *stack,
			const struct vtlcd_fields *fields, u64 now)
{
	const struct vtlcd_screen *base = vtlcd_visible(&stack->base.out);
	unsigned int row, index = stack->count;

	memset(picture->cells, VTLCD_SEE_THROUGH, sizeof(picture->cells));
	picture->next_change = VTLCD_NEVER;
	while (index--)
		for (row = 0; row < base->rows; row++)
			add_row(picture, stack->layers[index], index, row, fields, now);

	if (memchr(picture->blinks, true, base->cols * base->rows))
		blink(picture, now);
	if (!base->modes.on)
		picture->next_change = VTLCD_NEVER;
}

/* For a display that will not be drawn again: no covers, and each line at its start. */
void vtlcd_picture_take_at_rest(struct vtlcd_picture *picture, const struct vtlcd_stack *stack)
{
	unsigned int i;

	for (i = 0; i < VTLCD_MAX_CELLS; i++) {
		picture->cells[i] = stack->base.out.screen.cells[i] & VTLCD_CELL_CHAR;
		picture->layer[i] = 0;
	}
	picture->dark = false;
}
