// SPDX-License-Identifier: GPL-2.0-only
/* The GPIO line and the PWMs for backlight and contrast. One caller at a time. */
#include <linux/gpio/consumer.h>

#include "outputs.h"

void vtlcd_outputs_set_pwms(struct vtlcd_outputs *outputs, struct vtlcd_levels levels)
{
	vtlcd_pwm_set(&outputs->contrast_pwm, levels.contrast);
	vtlcd_pwm_set(&outputs->backlight_pwm, levels.backlight);
}

void vtlcd_outputs_stop_pwms(struct vtlcd_outputs *outputs)
{
	vtlcd_pwm_stop(&outputs->backlight_pwm);
	vtlcd_pwm_stop(&outputs->contrast_pwm);
}

/* With @spare_bus this fails for a line that may be on the same expander as the display. */
bool vtlcd_outputs_set_gpio(struct vtlcd_outputs *outputs, bool on, bool spare_bus)
{
	struct gpio_desc *gpio = outputs->backlight_gpio;

	if (spare_bus && gpio && gpiod_cansleep(gpio))
		return false;

	gpiod_set_value_cansleep(gpio, on);
	return true;
}

/* Switches the light on, if that needs no lock of ours and no sleep. */
void vtlcd_outputs_light_in_panic(struct vtlcd_outputs *outputs)
{
	struct gpio_desc *gpio = outputs->backlight_gpio;

	if (gpio && !gpiod_cansleep(gpio))
		gpiod_set_value(gpio, 1);
}

int vtlcd_outputs_init(struct vtlcd_outputs *outputs, struct device *dev,
		       const struct vtlcd_panel_config *panel)
{
	bool built_in = panel->chip->max_brightness, dims, makes_v0;
	int err;

	vtlcd_log_init(&outputs->log, dev);
	outputs->backlight_gpio = devm_gpiod_get_optional(dev, "backlight", GPIOD_OUT_LOW);
	if (IS_ERR(outputs->backlight_gpio))
		return dev_err_probe(dev, PTR_ERR(outputs->backlight_gpio),
				     "backlight-gpios: cannot get the line\n");

	err = vtlcd_pwm_init(&outputs->backlight_pwm, dev, "backlight", &outputs->log);
	if (err)
		return err;

	err = vtlcd_pwm_init(&outputs->contrast_pwm, dev, "contrast", &outputs->log);
	if (err)
		return err;

	dims = vtlcd_pwm_is_wired(&outputs->backlight_pwm);
	makes_v0 = vtlcd_pwm_is_wired(&outputs->contrast_pwm);
	outputs->has_backlight = built_in || panel->bus->ops->light || outputs->backlight_gpio ||
				 dims;
	outputs->has_contrast = built_in || panel->chip->contrast || makes_v0;
	return vtlcd_pwm_check_names(dev, dims + makes_v0);
}
