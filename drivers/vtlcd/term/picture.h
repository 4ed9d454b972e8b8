/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef VTLCD_TERM_PICTURE_H
#define VTLCD_TERM_PICTURE_H

#include "fields.h"

/**
 * struct vtlcd_picture - what can be seen at one moment; all zero at first
 * @cells: characters with no marks, row after row
 * @layer: for each cell, the index of the layer that it is from
 * @blinks: for each cell, whether it takes turns with a blank
 * @dark: it is the blanks' turn
 * @next_change: when this will be out of date, if nobody writes
 * @blink_start: when the blinking began
 * @blink_forget_at: from when on blinking text would begin it anew
 */
struct vtlcd_picture {
	u32 cells[VTLCD_MAX_CELLS];
	u8 layer[VTLCD_MAX_CELLS];
	bool blinks[VTLCD_MAX_CELLS];
	bool dark;
	u64 next_change;
	u64 blink_start;
	u64 blink_forget_at;
};

void vtlcd_picture_take(struct vtlcd_picture *picture, const struct vtlcd_stack *stack,
			const struct vtlcd_fields *fields, u64 now);
void vtlcd_picture_take_at_rest(struct vtlcd_picture *picture, const struct vtlcd_stack *stack);

static inline bool vtlcd_picture_is_dark(const struct vtlcd_picture *picture, unsigned int cell)
{
	return picture->dark && picture->blinks[cell];
}

#endif /* VTLCD_TERM_PICTURE_H */
