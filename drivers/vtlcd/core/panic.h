/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef VTLCD_CORE_PANIC_H
#define VTLCD_CORE_PANIC_H

#include "display.h"

/* A terminal of the panic's own, as the stack may be nearly full and the screen half changed. */
struct vtlcd_panic {
	struct vtlcd_term term;
	struct vtlcd_stream stream;
	struct vtlcd_frame frame;
};

void vtlcd_panic_show(struct vtlcd_panic *scratch, struct vtlcd_display *display, const char *text);

#endif /* VTLCD_CORE_PANIC_H */
