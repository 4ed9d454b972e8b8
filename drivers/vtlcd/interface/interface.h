/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef VTLCD_INTERFACE_INTERFACE_H
#define VTLCD_INTERFACE_INTERFACE_H

#include "core/display.h"

int vtlcd_interface_add(struct vtlcd_display *display);

#endif /* VTLCD_INTERFACE_INTERFACE_H */
