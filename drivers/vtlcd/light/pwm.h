/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef VTLCD_LIGHT_PWM_H
#define VTLCD_LIGHT_PWM_H

#include <linux/types.h>

#include "log.h"

struct pwm_device;

/**
 * struct vtlcd_pwm - a PWM that carries a level
 * @device: the channel, or NULL if none is wired
 * @name: as in pwm-names
 * @log: for faults
 */
struct vtlcd_pwm {
	struct pwm_device *device;
	const char *name;
	struct vtlcd_log *log;
};

int vtlcd_pwm_init(struct vtlcd_pwm *pwm, struct device *dev, const char *name,
		   struct vtlcd_log *log);
int vtlcd_pwm_check_names(struct device *dev, int found);
void vtlcd_pwm_set(struct vtlcd_pwm *pwm, u8 level);
void vtlcd_pwm_stop(struct vtlcd_pwm *pwm);

static inline bool vtlcd_pwm_is_wired(const struct vtlcd_pwm *pwm)
{
	return pwm->device;
}

#endif /* VTLCD_LIGHT_PWM_H */
