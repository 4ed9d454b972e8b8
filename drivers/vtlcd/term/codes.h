/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef VTLCD_TERM_CODES_H
#define VTLCD_TERM_CODES_H

#include <linux/types.h>

struct vtlcd_parser;
struct vtlcd_term;

void vtlcd_display_code(struct vtlcd_term *term, const struct vtlcd_parser *seq);
void vtlcd_switch_light(struct vtlcd_term *term, bool on);

#endif /* VTLCD_TERM_CODES_H */
