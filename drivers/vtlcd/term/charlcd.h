/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef VTLCD_TERM_CHARLCD_H
#define VTLCD_TERM_CHARLCD_H

#include <linux/types.h>

#include "output.h"
#include "parser.h"

/**
 * struct vtlcd_charlcd - the dialect's position, which may be off the panel
 * @out: what the dialect acts on
 * @x: the column
 * @y: the row
 */
struct vtlcd_charlcd {
	struct vtlcd_output *out;
	unsigned int x;
	unsigned int y;
};

void vtlcd_charlcd_reset(struct vtlcd_charlcd *pos);
bool vtlcd_charlcd_write(struct vtlcd_charlcd *pos, struct vtlcd_parser *parser,
			 const u8 *buf, size_t *len);

#endif /* VTLCD_TERM_CHARLCD_H */
