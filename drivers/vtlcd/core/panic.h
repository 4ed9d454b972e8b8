/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef VTLCD_CORE_PANIC_H
#define VTLCD_CORE_PANIC_H

#include "display.h"

/**
 * struct vtlcd_panic - what it takes to draw in a panic
 * @display: the display, or NULL if it must be left alone
 * @term: a terminal of its own, as the stack may be nearly full and the screen half changed
 * @stream: for @term
 * @frame: from @term
 */
struct vtlcd_panic {
	struct vtlcd_display *display;
	struct vtlcd_term term;
	struct vtlcd_stream stream;
	struct vtlcd_frame frame;
};

void vtlcd_panic_init(struct vtlcd_panic *panic, struct vtlcd_display *display);
void vtlcd_panic_show(struct vtlcd_panic *panic, const char *text);

#endif /* VTLCD_CORE_PANIC_H */
