/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef VTLCD_CORE_GREETING_H
#define VTLCD_CORE_GREETING_H

#include "term/term.h"

void vtlcd_greet(struct vtlcd_term *term, const char *text);

#endif /* VTLCD_CORE_GREETING_H */
