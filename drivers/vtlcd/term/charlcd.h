/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef VTLCD_TERM_CHARLCD_H
#define VTLCD_TERM_CHARLCD_H

#include <linux/types.h>

struct vtlcd_parser;
struct vtlcd_term;

/**
 * struct vtlcd_charlcd - the dialect's position, which may be off the panel
 * @x: the column
 * @y: the row
 */
struct vtlcd_charlcd {
	unsigned int x;
	unsigned int y;
};

void vtlcd_charlcd_enter(struct vtlcd_term *term);
void vtlcd_charlcd_write(struct vtlcd_term *term, struct vtlcd_parser *parser,
			 const u8 *buf, size_t len);

#endif /* VTLCD_TERM_CHARLCD_H */
