/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef VTLCD_CORE_POWER_H
#define VTLCD_CORE_POWER_H

#include <linux/notifier.h>
#include <linux/pm.h>

/* Before the LED triggers, which switch their lights off. */
#define VTLCD_REBOOT_PRIORITY	1

/**
 * struct vtlcd_power - whether a display is on, and how it goes off
 * @vdd: the supply, or NULL
 * @on: we hold @vdd enabled
 * @keep: see on_shutdown in sysfs
 * @reboot: tells us of a shutdown
 */
struct vtlcd_power {
	struct regulator *vdd;
	bool on;
	bool keep;
	struct notifier_block reboot;
};

struct vtlcd_display;

/* For a device whose driver data is its display. */
extern const struct dev_pm_ops vtlcd_pm_ops;

int vtlcd_power_init(struct vtlcd_display *display);

static inline bool vtlcd_power_keeps_text(const struct vtlcd_power *power)
{
	return READ_ONCE(power->keep);
}

static inline void vtlcd_power_set_keep_text(struct vtlcd_power *power, bool keep)
{
	WRITE_ONCE(power->keep, keep);
}

#endif /* VTLCD_CORE_POWER_H */
