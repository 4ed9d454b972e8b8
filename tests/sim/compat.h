/* SPDX-License-Identifier: GPL-2.0-only */
/* The guests run 6.1 and 6.12. */
#ifndef SIM_COMPAT_H
#define SIM_COMPAT_H

#include <linux/of.h>
#include <linux/pwm.h>
#include <linux/serdev.h>
#include <linux/version.h>

#if LINUX_VERSION_MAJOR == 6 && LINUX_VERSION_PATCHLEVEL == 1

#define pwmchip_parent(chip) ((chip)->dev)
#define sim_serdev_alloc(parent, size) serdev_controller_alloc(parent, size)
#define SIM_WRITE_RESULT int

static inline struct pwm_chip *devm_pwmchip_alloc(struct device *dev, int count, size_t size)
{
	struct pwm_chip *chip = devm_kzalloc(dev, sizeof(*chip), GFP_KERNEL);

	if (!chip)
		return ERR_PTR(-ENOMEM);
	chip->dev = dev;
	chip->npwm = count;
	return chip;
}

#else

#define sim_serdev_alloc(parent, size) ({ struct device *p_ = parent; \
					  serdev_controller_alloc(p_, p_, size); })
#define SIM_WRITE_RESULT ssize_t

#endif

#endif
