/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef VTLCD_TERM_SLIDE_H
#define VTLCD_TERM_SLIDE_H

#include "clock.h"
#include "unicode/compose.h"

#define VTLCD_SLIDE_MAX 500

/**
 * struct vtlcd_slide - a line that goes round in a field too narrow for it
 * @start: when it began
 * @forget_at: VTLCD_NEVER while a screen has its field
 * @step_ms: the time for each cell
 * @row: where it was put; scrolling may since have moved it
 * @col: where its field starts
 * @width: of the field
 * @len: of @text, or one more if that has been cut
 * @text: a character for each cell
 */
struct vtlcd_slide {
	u64 start;
	u64 forget_at;
	u32 step_ms;
	u8 row;
	u8 col;
	u8 width;
	u16 len;
	u32 text[VTLCD_SLIDE_MAX];
};

struct vtlcd_slide *vtlcd_slide_new(u32 row, u32 col, u32 width, u32 step_ms);
void vtlcd_slide_add(struct vtlcd_slide *slide, enum vtlcd_cluster *cluster, u32 c);
void vtlcd_slide_finish(struct vtlcd_slide *slide, unsigned int cols, unsigned int rows);
bool vtlcd_slide_is_same(const struct vtlcd_slide *a, const struct vtlcd_slide *b);
unsigned int vtlcd_slide_offset(const struct vtlcd_slide *slide, u64 now, u64 *next_step);
u32 vtlcd_slide_char(const struct vtlcd_slide *slide, unsigned int index);

#endif /* VTLCD_TERM_SLIDE_H */
