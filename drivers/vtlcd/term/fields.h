/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef VTLCD_TERM_FIELDS_H
#define VTLCD_TERM_FIELDS_H

#include "slide.h"
#include "stack.h"

/* At 2 KB each. That is every row of the two screens and of eight covers. */
#define VTLCD_MAX_SLIDES 40

/**
 * struct vtlcd_fields - the lines that slide on any layer; all zero at first
 * @slides: by the number in their cells, less one
 * @count: how many of those are not NULL
 */
struct vtlcd_fields {
	struct vtlcd_slide *slides[VTLCD_MAX_SLIDES];
	unsigned int count;
};

void vtlcd_fields_place(struct vtlcd_fields *fields, struct vtlcd_stack *stack,
			struct vtlcd_screen *screen, struct vtlcd_slide *slide, u32 marks, u64 now);
struct vtlcd_slide *vtlcd_fields_find(const struct vtlcd_fields *fields, const u32 *row,
				      unsigned int cols);
void vtlcd_fields_sweep(struct vtlcd_fields *fields, struct vtlcd_stack *stack, u64 now);
void vtlcd_fields_narrow(struct vtlcd_fields *fields, unsigned int cols);
void vtlcd_fields_destroy(struct vtlcd_fields *fields);

#endif /* VTLCD_TERM_FIELDS_H */
