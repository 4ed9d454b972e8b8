// SPDX-License-Identifier: GPL-2.0-only
/* Two PWM channels on the GPIO chip's node: backlight and contrast. */
#include <linux/pwm.h>

#include "compat.h"
#include "sim.h"

static int sim_pwm_apply(struct pwm_chip *chip, struct pwm_device *pwm,
			 const struct pwm_state *state)
{
	struct bench *b = &sim_of(pwmchip_parent(chip))->bench;
	int duty = pwm_get_relative_duty_cycle(state, 1000);

	if (state->polarity == PWM_POLARITY_INVERSED)
		duty = 1000 - duty;
	/* A disabled output may be anything. */
	if (!state->enabled)
		duty = -1;

	b->light_changes += b->duty[pwm->hwpwm] != duty;
	b->duty[pwm->hwpwm] = duty;
	return 0;
}

static const struct pwm_ops sim_pwm_ops = { .apply = sim_pwm_apply };

int sim_add_pwm(struct device *dev, struct sim *sim)
{
	struct pwm_chip *chip = devm_pwmchip_alloc(dev, ARRAY_SIZE(sim->bench.duty), 0);

	if (IS_ERR(chip))
		return PTR_ERR(chip);

	chip->ops = &sim_pwm_ops;
	return devm_pwmchip_add(dev, chip);
}
