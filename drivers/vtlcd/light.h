/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef VTLCD_LIGHT_H
#define VTLCD_LIGHT_H

#include <linux/leds.h>
#include <linux/spinlock.h>

#include "update.h"

/**
 * struct vtlcd_light - backlight and contrast
 * @lock: guards @levels to @flash_end; LED triggers take it in any context
 * @levels: as the user has set them
 * @lit_level: the latest backlight level above 0, to switch back on to
 * @bell_end: until this jiffy the backlight is inverted
 * @flash_end: until this jiffy it is on
 * @work: carries all this to the hardware, on the display's workqueue
 * @gpio: the backlight's switch, or NULL
 * @backlight_pwm: or NULL
 * @contrast_pwm: or NULL
 * @has_backlight: by any of these or through the panel
 * @has_contrast: likewise
 * @led: the backlight, for triggers
 */
struct vtlcd_light {
	spinlock_t lock;	/* see above */
	struct vtlcd_levels levels;
	u8 lit_level;
	u64 bell_end;
	u64 flash_end;
	struct delayed_work work;

	struct gpio_desc *gpio;
	struct pwm_device *backlight_pwm;
	struct pwm_device *contrast_pwm;
	bool has_backlight;
	bool has_contrast;
	struct led_classdev led;
};

int vtlcd_light_init(struct vtlcd *lcd);
int vtlcd_light_add_led(struct vtlcd *lcd);
void vtlcd_light_queue(struct vtlcd *lcd);
void vtlcd_light_part(struct vtlcd *lcd, enum vtlcd_parting parting);
void vtlcd_light_handle(struct vtlcd *lcd, unsigned int events);
void vtlcd_light_set_backlight(struct vtlcd *lcd, u8 level);
void vtlcd_light_set_contrast(struct vtlcd *lcd, u8 level);

#endif /* VTLCD_LIGHT_H */
