/* SPDX-License-Identifier: GPL-2.0-only */
/* All that differs between the kernels from 6.1 on. */
#ifndef VTLCD_COMPAT_H
#define VTLCD_COMPAT_H

#include <linux/version.h>

#define VTLCD_KERNEL (LINUX_VERSION_MAJOR * 100 + LINUX_VERSION_PATCHLEVEL)

#if VTLCD_KERNEL < 603
#define VTLCD_I2C_PROBE probe_new
#else
#define VTLCD_I2C_PROBE probe
#endif

#if VTLCD_KERNEL >= 608 || (VTLCD_KERNEL == 606 && LINUX_VERSION_SUBLEVEL >= 33)
#define vtlcd_pwm_apply pwm_apply_might_sleep
#else
#define vtlcd_pwm_apply pwm_apply_state
#endif

#endif /* VTLCD_COMPAT_H */
