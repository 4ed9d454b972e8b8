/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef VTLCD_INTERFACE_KEYS_H
#define VTLCD_INTERFACE_KEYS_H

#include "core/display.h"

int vtlcd_keys_add(struct vtlcd_display *display);

#endif /* VTLCD_INTERFACE_KEYS_H */
