// SPDX-License-Identifier: GPL-2.0-only
/*
 * Two PWM channels on the GPIO chip's node: backlight and contrast.
 *
 * Like pwm-rp1's and pwm-bcm2835's, a channel goes off when it is released, and
 * the core is not told. With pwm_like_ti it also goes by the core's account of
 * whether it runs, as pwm-tiehrpwm does. With pwm_runs_on it is left running.
 *
 * Sleep loses the registers. With pwm_like_stm32 a running channel forbids it.
 */
#include <linux/module.h>
#include <linux/pwm.h>

#include "compat.h"
#include "sim.h"

/* A disabled output may be anything. */
#define OFF -1

static bool pwm_like_stm32, pwm_like_ti, pwm_runs_on;
module_param(pwm_like_stm32, bool, 0600);
module_param(pwm_like_ti, bool, 0600);
module_param(pwm_runs_on, bool, 0600);

static void set_duty(struct pwm_chip *chip, struct pwm_device *pwm, int duty)
{
	struct bench *b = &sim_of(pwmchip_parent(chip))->bench;

	b->light_changes += b->duty[pwm->hwpwm] != duty;
	b->duty[pwm->hwpwm] = duty;
}

static int sim_pwm_apply(struct pwm_chip *chip, struct pwm_device *pwm,
			 const struct pwm_state *state)
{
	bool off = sim_of(pwmchip_parent(chip))->bench.duty[pwm->hwpwm] == OFF;
	int duty = pwm_get_relative_duty_cycle(state, 1000);

	if (state->polarity == PWM_POLARITY_INVERSED)
		duty = 1000 - duty;

	if (pwm_like_ti && off && pwm->state.enabled) {
		WARN(!state->enabled || state->polarity != pwm->state.polarity,
		     "a channel with no clock is disabled\n");
		return 0;
	}

	set_duty(chip, pwm, state->enabled ? duty : OFF);
	return 0;
}

static void sim_pwm_free(struct pwm_chip *chip, struct pwm_device *pwm)
{
	if (!pwm_runs_on)
		set_duty(chip, pwm, OFF);
}

int sim_pwm_suspend(struct device *dev)
{
	int *duty = sim_of(dev)->bench.duty;

	if (pwm_like_stm32 && (duty[0] != OFF || duty[1] != OFF))
		return -EBUSY;

	duty[0] = OFF;
	duty[1] = OFF;
	return 0;
}

static const struct pwm_ops sim_pwm_ops = { .apply = sim_pwm_apply, .free = sim_pwm_free };

int sim_add_pwm(struct device *dev, struct sim *sim)
{
	struct pwm_chip *chip = devm_pwmchip_alloc(dev, ARRAY_SIZE(sim->bench.duty), 0);

	if (IS_ERR(chip))
		return PTR_ERR(chip);

	chip->ops = &sim_pwm_ops;
	return devm_pwmchip_add(dev, chip);
}
