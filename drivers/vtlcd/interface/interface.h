/* SPDX-License-Identifier: GPL-2.0-only */
/* All that users can open. The unbind takes it away again, last first. */
#ifndef VTLCD_INTERFACE_H
#define VTLCD_INTERFACE_H

#include <linux/miscdevice.h>

#include "core/display.h"
#include "input/keys.h"

struct tty_driver;

/**
 * struct vtlcd_node - a display's character device, until the unbind
 * @display: the display
 * @index: the number in @name
 * @name: "lcd", "lcd1" and so on
 * @misc: the device
 * @keys: the display's, which outlast @misc
 */
struct vtlcd_node {
	struct vtlcd_display *display;
	int index;
	char name[16];
	struct miscdevice misc;
	struct vtlcd_keys keys;
};

int vtlcd_node_add(struct vtlcd_node *node, struct vtlcd_display *display);

/* In sysfs.c. */
#define VTLCD_SPLIT_SUFFIX "-split"

extern const struct attribute_group *vtlcd_groups[];
int vtlcd_parse_size(const char *buf, struct vtlcd_geometry *geo);

int vtlcd_leds_add(struct vtlcd_display *display, const char *node_name);

/* /dev/ttyLCD0, and the console on it. Both drop out with CONFIG_TTY. */
#ifdef CONFIG_TTY

int vtlcd_tty_add(struct vtlcd_display *display, int index);
void vtlcd_tty_resize(struct vtlcd_display *display);
int vtlcd_console_add(struct vtlcd_display *display, struct tty_driver *driver, int index);

#else

static inline int vtlcd_tty_add(struct vtlcd_display *display, int index)
{
	return 0;
}

static inline void vtlcd_tty_resize(struct vtlcd_display *display)
{
}

#endif

#endif /* VTLCD_INTERFACE_H */
