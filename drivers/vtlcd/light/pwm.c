// SPDX-License-Identifier: GPL-2.0-only
/*
 * A PWM for the backlight or the contrast.
 *
 * The PWM core skips a state that it believes a channel to have, and keeps that
 * belief from one user to the next. But the boards' drivers switch a channel
 * off, or drop its polarity, when it is released or requested. Some chips lose
 * their registers in sleep, and others refuse to sleep while a channel runs. So we
 * stop it before we let go or sleep, and do not rely on the last user to have.
 */
#include <linux/device.h>
#include <linux/property.h>
#include <linux/pwm.h>

#include "panel/levels.h"
#include "pwm.h"

/* It stays enabled at level 0, since a disabled PWM's output is undefined. */
void vtlcd_pwm_set(struct vtlcd_pwm *pwm, u8 level)
{
	struct pwm_state state;
	int err;

	if (!pwm->device)
		return;

	pwm_init_state(pwm->device, &state);
	pwm_set_relative_duty_cycle(&state, level, VTLCD_LEVEL_MAX);
	state.enabled = true;
	err = vtlcd_pwm_apply(pwm->device, &state);
	if (err)
		vtlcd_log(pwm->log, warn,
			  "pwms: cannot set the %s (%pe): check its period and polarity\n",
			  pwm->name, ERR_PTR(err));
}

/*
 * Gives the channel a state that the core cannot skip. One that the core takes
 * to be running is not stopped for that: pwm-tiehrpwm has taken its clock away,
 * and would do so again. A failure shows when the level is set.
 */
static void refresh(struct pwm_device *pwm)
{
	struct pwm_state state;

	pwm_get_state(pwm, &state);
	if (state.enabled)
		state.duty_cycle = state.duty_cycle ? state.duty_cycle - 1 : 1;
	else
		state.polarity = PWM_POLARITY_NORMAL;

	if (state.period)
		vtlcd_pwm_apply(pwm, &state);
}

/* The next level starts it again. */
void vtlcd_pwm_stop(struct vtlcd_pwm *pwm)
{
	if (pwm->device)
		pwm_disable(pwm->device);
}

/* It is no error if pwm-names lacks @name. */
int vtlcd_pwm_init(struct vtlcd_pwm *pwm, struct device *dev, const char *name,
		   struct vtlcd_log *log)
{
	struct pwm_device *device;
	struct pwm_state state;

	if (device_property_match_string(dev, "pwm-names", name) < 0)
		return 0;

	device = devm_pwm_get(dev, name);
	if (IS_ERR(device))
		return dev_err_probe(dev, PTR_ERR(device), "pwms: cannot get the %s's\n", name);

	pwm_init_state(device, &state);
	if (!state.period)
		return dev_err_probe(dev, -EINVAL, "pwms: the %s's needs a period above 0\n", name);

	refresh(device);
	*pwm = (struct vtlcd_pwm) { .device = device, .name = name, .log = log };
	return 0;
}

/* Fails if @dev has more PWMs than the @found that we know by name. */
int vtlcd_pwm_check_names(struct device *dev, int found)
{
	if (device_property_present(dev, "pwms") &&
	    device_property_string_array_count(dev, "pwm-names") != found)
		return dev_err_probe(dev, -EINVAL,
				     "pwm-names must name each of pwms \"backlight\" or \"contrast\"\n");
	return 0;
}
