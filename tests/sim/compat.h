/* SPDX-License-Identifier: GPL-2.0-only */
/* The guests run 5.10 and later. What the older ones lack is supplied under its name. */
#ifndef SIM_COMPAT_H
#define SIM_COMPAT_H

#include <linux/hrtimer.h>
#include <linux/i2c.h>
#include <linux/of.h>
#include <linux/pwm.h>
#include <linux/serdev.h>
#include <linux/version.h>

#if KERNEL_VERSION(6, 1, 0) > LINUX_VERSION_CODE

#define DEFINE_SIMPLE_DEV_PM_OPS SIMPLE_DEV_PM_OPS

static inline void sim_del_adapter(void *adapter)
{
	i2c_del_adapter(adapter);
}

static inline int devm_i2c_add_adapter(struct device *dev, struct i2c_adapter *adapter)
{
	return i2c_add_adapter(adapter) ?: devm_add_action_or_reset(dev, sim_del_adapter, adapter);
}

static inline void sim_remove_pwmchip(void *chip)
{
	pwmchip_remove(chip);
}

/* Left to itself, the core would want a fixed number, and would read no polarity. */
static inline int devm_pwmchip_add(struct device *dev, struct pwm_chip *chip)
{
	chip->base = -1;
	chip->of_xlate = of_pwm_xlate_with_flags;
	chip->of_pwm_n_cells = 3;
	return pwmchip_add(chip) ?: devm_add_action_or_reset(dev, sim_remove_pwmchip, chip);
}

#else

#include <linux/panic_notifier.h>

#endif

#if KERNEL_VERSION(6, 12, 0) > LINUX_VERSION_CODE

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

#if KERNEL_VERSION(6, 13, 0) > LINUX_VERSION_CODE
static inline void sim_hrtimer_setup(struct hrtimer *timer,
				     enum hrtimer_restart (*function)(struct hrtimer *),
				     clockid_t clock, enum hrtimer_mode mode)
{
	hrtimer_init(timer, clock, mode);
	timer->function = function;
}

#define hrtimer_setup sim_hrtimer_setup
#endif

/* What a GPIO chip's set() returns. */
#if KERNEL_VERSION(6, 17, 0) > LINUX_VERSION_CODE
#define SIM_SET_RESULT void
#else
#define SIM_SET_RESULT int
#endif

#endif
