/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef VTLCD_INTERFACE_CONSOLE_H
#define VTLCD_INTERFACE_CONSOLE_H

struct tty_driver;
struct vtlcd_display;

int vtlcd_console_add(struct vtlcd_display *display, struct tty_driver *driver, int index);

#endif /* VTLCD_INTERFACE_CONSOLE_H */
