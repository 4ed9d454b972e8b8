/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef VTLCD_INTERFACE_LED_H
#define VTLCD_INTERFACE_LED_H

#include <linux/sched.h>

#include "core/display.h"

int vtlcd_led_add(struct vtlcd_display *display, const char *node_name);
int vtlcd_colour_leds_add(struct vtlcd_display *display);

/*
 * The cpu triggers switch a light off as the processor goes idle. Our work would
 * wake it for that, so that it switched the light on, and it would never rest.
 */
static inline bool vtlcd_in_idle_loop(void)
{
	return is_idle_task(current) && in_task();
}

#endif /* VTLCD_INTERFACE_LED_H */
