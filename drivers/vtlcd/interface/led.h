/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef VTLCD_INTERFACE_LED_H
#define VTLCD_INTERFACE_LED_H

#include "core/display.h"

int vtlcd_led_add(struct vtlcd_display *display, const char *node_name);

#endif /* VTLCD_INTERFACE_LED_H */
