/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef VTLCD_TERM_OWN_H
#define VTLCD_TERM_OWN_H

#include "term.h"

void vtlcd_own_sequence(struct vtlcd_term *term, struct vtlcd_stream *stream);
void vtlcd_own_slide_input(struct vtlcd_term *term, struct vtlcd_stream *stream, u32 c);
void vtlcd_own_close(struct vtlcd_term *term, struct vtlcd_stream *stream);

/* Where @stream's output goes. */
static inline struct vtlcd_layer *vtlcd_layer_of(struct vtlcd_term *term,
						 const struct vtlcd_stream *stream)
{
	return stream->cover ?: &term->stack.base;
}

#endif /* VTLCD_TERM_OWN_H */
