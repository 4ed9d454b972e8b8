/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef VTLCD_CORE_DISPLAY_H
#define VTLCD_CORE_DISPLAY_H

#include <linux/kref.h>

#include "checker.h"
#include "content.h"
#include "power.h"

/**
 * struct vtlcd_display - one display
 * @dev: its device; not to be used once the content is gone
 * @ref: held by the binding, by each open file and by the tty
 * @power: the supply
 * @content: the screen
 * @lighting: backlight and contrast
 * @checker: the checks
 * @hw: the panel and its workqueue
 *
 * The members of each part are written by its own file alone. A part calls only
 * those that come after it here.
 */
struct vtlcd_display {
	struct device *dev;
	struct kref ref;

	struct vtlcd_power power;
	struct vtlcd_content content;
	struct vtlcd_lighting lighting;
	struct vtlcd_checker checker;
	struct vtlcd_hardware hw;
};

struct vtlcd_display *vtlcd_display_create(struct device *dev, struct vtlcd_bus *bus,
					   const struct vtlcd_chip *chip);
void vtlcd_display_get(struct vtlcd_display *display);
void vtlcd_display_put(struct vtlcd_display *display);

#endif /* VTLCD_CORE_DISPLAY_H */
