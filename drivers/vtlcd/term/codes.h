/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef VTLCD_TERM_CODES_H
#define VTLCD_TERM_CODES_H

#include <linux/types.h>

#include "output.h"
#include "parser.h"

void vtlcd_display_code(struct vtlcd_output *out, const struct vtlcd_parser *seq);
void vtlcd_switch_light(struct vtlcd_requests *requests, bool on);

#endif /* VTLCD_TERM_CODES_H */
