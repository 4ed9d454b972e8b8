/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * All that differs between the kernels from 5.10 on; Kbuild puts it in front of
 * every file. What an older kernel lacks is supplied under its present name, and
 * as a macro after its header, so that a backport to a stable kernel does not clash.
 */
#ifndef VTLCD_COMPAT_H
#define VTLCD_COMPAT_H

#include <linux/version.h>

#define VTLCD_BEFORE(major, minor, patch) \
	(KERNEL_VERSION(major, minor, patch) > LINUX_VERSION_CODE)

/* The panic notifiers were in kernel.h, and a tty's room was signed. */
#if VTLCD_BEFORE(5, 14, 0)
#define VTLCD_TTY_ROOM int
#else
#include <linux/panic_notifier.h>
#define VTLCD_TTY_ROOM unsigned int
#endif

#if VTLCD_BEFORE(5, 17, 0)
#include <linux/pm.h>
#ifndef pm_sleep_ptr
#define pm_sleep_ptr(ops) (IS_ENABLED(CONFIG_PM_SLEEP) ? (ops) : NULL)
#endif
#ifndef DEFINE_SIMPLE_DEV_PM_OPS
#define DEFINE_SIMPLE_DEV_PM_OPS SIMPLE_DEV_PM_OPS
#endif
#endif

#if VTLCD_BEFORE(6, 0, 0)
#include <linux/fs.h>
#define iocb_is_dsync(iocb) ((iocb)->ki_flags & IOCB_DSYNC)
#endif

#if VTLCD_BEFORE(6, 1, 0)
#define VTLCD_OLD_TERMIOS struct ktermios
#else
#define VTLCD_OLD_TERMIOS const struct ktermios
#endif

#if VTLCD_BEFORE(6, 3, 0)
#define VTLCD_I2C_PROBE probe_new
#else
#define VTLCD_I2C_PROBE probe
#endif

/* hex_to_bin() was in kernel.h. */
#if !VTLCD_BEFORE(6, 4, 0)
#include <linux/hex.h>
#endif

#if VTLCD_BEFORE(6, 5, 0) && IS_ENABLED(CONFIG_I2C)
#include <linux/i2c.h>
#include <linux/property.h>
static inline const void *vtlcd_i2c_get_match_data(struct i2c_client *client)
{
	const struct i2c_driver *driver = to_i2c_driver(client->dev.driver);
	const void *data = device_get_match_data(&client->dev);
	const struct i2c_device_id *id = i2c_match_id(driver->id_table, client);

	if (!data && id)
		return (const void *)id->driver_data;
	return data;
}

#define i2c_get_match_data vtlcd_i2c_get_match_data
#endif

/* What a tty's write takes and returns. */
#if VTLCD_BEFORE(6, 6, 0)
#define VTLCD_TTY_COUNT int
#define VTLCD_TTY_WRITTEN int
#else
#define VTLCD_TTY_COUNT size_t
#define VTLCD_TTY_WRITTEN ssize_t
#endif

#if VTLCD_BEFORE(6, 6, 33) || (!VTLCD_BEFORE(6, 7, 0) && VTLCD_BEFORE(6, 8, 0))
#define vtlcd_pwm_apply pwm_apply_state
#else
#define vtlcd_pwm_apply pwm_apply_might_sleep
#endif

#if VTLCD_BEFORE(6, 13, 0)
#include <linux/hrtimer.h>
static inline void vtlcd_hrtimer_setup(struct hrtimer *timer,
				       enum hrtimer_restart (*function)(struct hrtimer *),
				       clockid_t clock, enum hrtimer_mode mode)
{
	hrtimer_init(timer, clock, mode);
	timer->function = function;
}

#define hrtimer_setup vtlcd_hrtimer_setup
#endif

#endif /* VTLCD_COMPAT_H */
