/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef VTLCD_CORE_BACKLIGHT_H
#define VTLCD_CORE_BACKLIGHT_H

#include <linux/spinlock.h>

#include "config.h"
#include "hardware.h"
#include "log.h"

#define VTLCD_ALL_PARTS GENMASK(VTLCD_COLOURS - 1, 0)

struct gpio_desc;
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

/**
 * struct vtlcd_level_watcher - somebody who keeps a copy of the level
 * @changed: called under the backlight's lock
 */
struct vtlcd_level_watcher {
	void (*changed)(struct vtlcd_level_watcher *watcher, u8 level);
};

/**
 * struct vtlcd_backlight - the levels that users set, and the work that applies them
 * @hw: the display
 * @outputs: the ways to backlight and contrast that are not the panel's
 * @work: runs on the display's queue
 * @contrast: its level
 * @lock: guards the rest; LED triggers take it in any context, also with PREEMPT_RT
 * @level: as the user has set it
 * @lit_level: the latest level above 0, to switch back on to
 * @colour: as the user has set it
 * @timed: lies over @level, and maybe over @colour
 * @timed_end: until this jiffy
 * @wake_end: until this jiffy it is on if it would be off
 * @bell_end: until this jiffy the backlight is inverted
 * @flash_end: until this jiffy it is on
 * @watcher: is told of @level, or NULL
 */
struct vtlcd_backlight {
	struct vtlcd_hardware *hw;
	struct vtlcd_outputs outputs;
	struct delayed_work work;
	u8 contrast;

	raw_spinlock_t lock;	/* see above */
	u8 level;
	u8 lit_level;
	struct vtlcd_colour colour;
	struct vtlcd_timed_level timed;
	u64 timed_end;
	u64 wake_end;
	u64 bell_end;
	u64 flash_end;
	struct vtlcd_level_watcher *watcher;
};

int vtlcd_backlight_init(struct vtlcd_backlight *backlight, struct device *dev,
			 struct vtlcd_hardware *hw, const struct vtlcd_config *config);
void vtlcd_backlight_apply_if_due(struct vtlcd_backlight *backlight);
void vtlcd_backlight_apply_last_levels(struct vtlcd_backlight *backlight, bool keep_lit);
void vtlcd_backlight_stop(struct vtlcd_backlight *backlight);
void vtlcd_backlight_on_in_panic(struct vtlcd_backlight *backlight);

/* From any context. */
void vtlcd_backlight_apply_soon(struct vtlcd_backlight *backlight);
void vtlcd_backlight_watch(struct vtlcd_backlight *backlight, struct vtlcd_level_watcher *watcher);
void vtlcd_backlight_set_level(struct vtlcd_backlight *backlight, u8 level);
void vtlcd_backlight_set_contrast(struct vtlcd_backlight *backlight, u8 level);
void vtlcd_backlight_set_colour(struct vtlcd_backlight *backlight, struct vtlcd_colour colour,
				unsigned int parts);
struct vtlcd_levels vtlcd_backlight_levels(struct vtlcd_backlight *backlight);
unsigned long vtlcd_backlight_levels_now(struct vtlcd_backlight *backlight,
					 struct vtlcd_levels *levels);
void vtlcd_backlight_set_for(struct vtlcd_backlight *backlight, struct vtlcd_timed_level timed);
struct vtlcd_timed_level vtlcd_backlight_timed_level(struct vtlcd_backlight *backlight);
bool vtlcd_backlight_wake(struct vtlcd_backlight *backlight, unsigned int ms);
void vtlcd_backlight_handle_events(struct vtlcd_backlight *backlight, unsigned int events);

#endif /* VTLCD_CORE_BACKLIGHT_H */
