/* SPDX-License-Identifier: GPL-2.0-only */
/* /dev/ttyLCD0, and the console on it. Both drop out with CONFIG_TTY. */
#ifndef VTLCD_INTERFACE_TTY_H
#define VTLCD_INTERFACE_TTY_H

struct vtlcd_display;

#ifdef CONFIG_TTY

int vtlcd_tty_add(struct vtlcd_display *display, int index);
void vtlcd_tty_resize(struct vtlcd_display *display);

#else

static inline int vtlcd_tty_add(struct vtlcd_display *display, int index)
{
	return 0;
}

static inline void vtlcd_tty_resize(struct vtlcd_display *display)
{
}

#endif

#endif /* VTLCD_INTERFACE_TTY_H */
