/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef VTLCD_LIGHT_OUTPUTS_H
#define VTLCD_LIGHT_OUTPUTS_H

#include "panel/panel.h"
#include "pwm.h"

struct gpio_desc;

/**
 * struct vtlcd_outputs - what carries the levels, besides the panel
 * @log: for faults
 * @backlight_gpio: the backlight's switch, or NULL
 * @backlight_pwm: its dimmer
 * @contrast_pwm: makes V0
 * @has_backlight: by any of these or through the panel
 * @has_contrast: likewise
 */
struct vtlcd_outputs {
	struct vtlcd_log log;
	struct gpio_desc *backlight_gpio;
	struct vtlcd_pwm backlight_pwm;
	struct vtlcd_pwm contrast_pwm;
	bool has_backlight;
	bool has_contrast;
};

int vtlcd_outputs_init(struct vtlcd_outputs *outputs, struct device *dev,
		       const struct vtlcd_panel_config *panel);
void vtlcd_outputs_set_pwms(struct vtlcd_outputs *outputs, struct vtlcd_levels levels);
void vtlcd_outputs_stop_pwms(struct vtlcd_outputs *outputs);
bool vtlcd_outputs_set_gpio(struct vtlcd_outputs *outputs, bool on, bool spare_bus);
void vtlcd_outputs_light_in_panic(struct vtlcd_outputs *outputs);

#endif /* VTLCD_LIGHT_OUTPUTS_H */
