// SPDX-License-Identifier: GPL-2.0-only
/*
 * The backlight and the contrast. Over the backlight's level lie a timed level, a key,
 * the flash and the bell. Work carries the outcome to the hardware, whether that is a
 * GPIO, a PWM or the panel.
 */
#include <linux/device.h>
#include <linux/gpio/consumer.h>
#include <linux/jiffies.h>
#include <linux/kernel.h>
#include <linux/property.h>
#include <linux/pwm.h>

#include "backlight.h"
#include "panel/frame.h"
#include "term/screen.h"

#define BELL_JIFFIES	(HZ * 15 / 100)
/* As long as the in-tree driver's. */
#define FLASH_JIFFIES	(4 * HZ)

/*
 * A PWM for the backlight or the contrast.
 *
 * The PWM core skips a state that it believes a channel to have, and keeps that
 * belief from one user to the next. But the boards' drivers switch a channel
 * off, or drop its polarity, when it is released or requested. Some chips lose
 * their registers in sleep, and others refuse to sleep while a channel runs. So we
 * stop it before we let go or sleep, and do not rely on the last user to have.
 */

/* It stays enabled at level 0, since a disabled PWM's output is undefined. */
static void set_pwm(struct vtlcd_pwm *pwm, u8 level)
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
static void stop_pwm(struct vtlcd_pwm *pwm)
{
	if (pwm->device)
		pwm_disable(pwm->device);
}

/* It is no error if pwm-names lacks @name. */
static int init_pwm(struct vtlcd_pwm *pwm, struct device *dev, const char *name,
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
static int check_pwm_names(struct device *dev, int found)
{
	if (device_property_present(dev, "pwms") &&
	    device_property_string_array_count(dev, "pwm-names") != found)
		return dev_err_probe(dev, -EINVAL,
				     "pwm-names must name each of pwms \"backlight\" or \"contrast\"\n");
	return 0;
}

/* With @spare_bus this fails for a line that may be on the same expander as the display. */
static bool set_gpio(struct vtlcd_outputs *outputs, bool on, bool spare_bus)
{
	struct gpio_desc *gpio = outputs->backlight_gpio;

	if (spare_bus && gpio && gpiod_cansleep(gpio))
		return false;

	gpiod_set_value_cansleep(gpio, on);
	return true;
}

static int init_outputs(struct vtlcd_outputs *outputs, struct device *dev,
			const struct vtlcd_panel_config *panel)
{
	bool built_in = panel->chip->max_brightness, dims, makes_v0;
	int err;

	vtlcd_log_init(&outputs->log, dev);
	outputs->backlight_gpio = devm_gpiod_get_optional(dev, "backlight", GPIOD_OUT_LOW);
	if (IS_ERR(outputs->backlight_gpio))
		return dev_err_probe(dev, PTR_ERR(outputs->backlight_gpio),
				     "backlight-gpios: cannot get the line\n");

	err = init_pwm(&outputs->backlight_pwm, dev, "backlight", &outputs->log);
	if (err)
		return err;

	err = init_pwm(&outputs->contrast_pwm, dev, "contrast", &outputs->log);
	if (err)
		return err;

	dims = outputs->backlight_pwm.device;
	makes_v0 = outputs->contrast_pwm.device;
	outputs->has_backlight = built_in || panel->bus->ops->set_backlight ||
				 outputs->backlight_gpio || dims;
	outputs->has_contrast = built_in || panel->chip->contrast || makes_v0;
	return check_pwm_names(dev, dims + makes_v0);
}

static u8 timed_level(const struct vtlcd_backlight *backlight)
{
	u8 level = backlight->timed.level;

	return level == VTLCD_LEVEL_LAST ? backlight->lit_level : level;
}

/*
 * Fills in the level and the colour, with all that lies over them. Returns how many
 * jiffies that lasts, or 0 if for good.
 */
unsigned long vtlcd_backlight_levels_now(struct vtlcd_backlight *backlight,
					 struct vtlcd_levels *levels)
{
	u64 now = get_jiffies_64(), left = 0;
	unsigned long flags;

	raw_spin_lock_irqsave(&backlight->lock, flags);
	levels->backlight = backlight->level;
	levels->colour = backlight->colour;
	if (now < backlight->timed_end) {
		levels->backlight = timed_level(backlight);
		if (backlight->timed.has_colour)
			levels->colour = backlight->timed.colour;
		left = backlight->timed_end - now;
	}
	if (now < backlight->wake_end && !levels->backlight) {
		levels->backlight = backlight->lit_level;
		left = min_not_zero(left, backlight->wake_end - now);
	}
	if (now < backlight->flash_end) {
		levels->backlight = backlight->lit_level;
		left = min_not_zero(left, backlight->flash_end - now);
	}
	if (now < backlight->bell_end) {
		levels->backlight = levels->backlight ? 0 : backlight->lit_level;
		left = min_not_zero(left, backlight->bell_end - now);
	}
	raw_spin_unlock_irqrestore(&backlight->lock, flags);
	return left;
}

static void apply(struct vtlcd_backlight *backlight, struct vtlcd_levels levels)
{
	struct vtlcd_outputs *outputs = &backlight->outputs;
	struct vtlcd_hardware *hw = backlight->hw;

	set_pwm(&outputs->contrast_pwm, levels.contrast);
	set_pwm(&outputs->backlight_pwm, levels.backlight);
	vtlcd_hardware_set_levels(hw, levels);
	if (!set_gpio(outputs, levels.backlight, vtlcd_backoff_is_active(&hw->backoff)))
		vtlcd_queue_add(&hw->queue, &backlight->work, HZ);
}

static void apply_work(struct work_struct *work)
{
	struct vtlcd_backlight *backlight = container_of(work, struct vtlcd_backlight, work.work);
	struct vtlcd_queue *queue = &backlight->hw->queue;
	unsigned long jiffies_left;
	struct vtlcd_levels levels;

	if (!vtlcd_queue_begin_item(queue))
		return;

	levels.contrast = READ_ONCE(backlight->contrast);
	jiffies_left = vtlcd_backlight_levels_now(backlight, &levels);
	/* The timer wheel is late by up to an eighth, so a long wait goes in stages. */
	if (jiffies_left)
		vtlcd_queue_add(queue, &backlight->work, jiffies_left - jiffies_left / 8);

	apply(backlight, levels);
}

void vtlcd_backlight_apply_soon(struct vtlcd_backlight *backlight)
{
	vtlcd_queue_reschedule(&backlight->hw->queue, &backlight->work, 0);
}

/* For another item on the queue. */
void vtlcd_backlight_apply_if_due(struct vtlcd_backlight *backlight)
{
	if (cancel_delayed_work(&backlight->work))
		apply_work(&backlight->work.work);
}

static void store_level(struct vtlcd_backlight *backlight, u8 level)
{
	WRITE_ONCE(backlight->level, level);
	if (backlight->watcher)
		backlight->watcher->changed(backlight->watcher, level);
}

void vtlcd_backlight_watch(struct vtlcd_backlight *backlight, struct vtlcd_level_watcher *watcher)
{
	unsigned long flags;

	raw_spin_lock_irqsave(&backlight->lock, flags);
	backlight->watcher = watcher;
	store_level(backlight, backlight->level);
	raw_spin_unlock_irqrestore(&backlight->lock, flags);
}

void vtlcd_backlight_set_level(struct vtlcd_backlight *backlight, u8 level)
{
	unsigned long flags;

	raw_spin_lock_irqsave(&backlight->lock, flags);
	store_level(backlight, level);
	if (level)
		backlight->lit_level = level;
	raw_spin_unlock_irqrestore(&backlight->lock, flags);
	vtlcd_backlight_apply_soon(backlight);
}

void vtlcd_backlight_set_contrast(struct vtlcd_backlight *backlight, u8 level)
{
	WRITE_ONCE(backlight->contrast, level);
	vtlcd_backlight_apply_soon(backlight);
}

/* Takes those of red, green and blue that have a bit in @parts. */
void vtlcd_backlight_set_colour(struct vtlcd_backlight *backlight, struct vtlcd_colour colour,
				unsigned int parts)
{
	unsigned long flags;
	unsigned int i;

	raw_spin_lock_irqsave(&backlight->lock, flags);
	for (i = 0; i < VTLCD_COLOURS; i++)
		if (parts & BIT(i))
			backlight->colour.parts[i] = colour.parts[i];
	raw_spin_unlock_irqrestore(&backlight->lock, flags);
	vtlcd_backlight_apply_soon(backlight);
}

/* As users have set them, without a timed level, the bell and the flash. */
struct vtlcd_levels vtlcd_backlight_levels(struct vtlcd_backlight *backlight)
{
	struct vtlcd_levels levels = { .contrast = READ_ONCE(backlight->contrast) };
	unsigned long flags;

	raw_spin_lock_irqsave(&backlight->lock, flags);
	levels.backlight = backlight->level;
	levels.colour = backlight->colour;
	raw_spin_unlock_irqrestore(&backlight->lock, flags);
	return levels;
}

void vtlcd_backlight_set_for(struct vtlcd_backlight *backlight, struct vtlcd_timed_level timed)
{
	u64 end = get_jiffies_64() + msecs_to_jiffies(timed.ms);
	unsigned long flags;

	timed.has_colour &= backlight->hw->panel.bus->has_colours;
	raw_spin_lock_irqsave(&backlight->lock, flags);
	backlight->timed = timed;
	backlight->timed_end = end;
	raw_spin_unlock_irqrestore(&backlight->lock, flags);
	vtlcd_backlight_apply_soon(backlight);
}

/* With the time that it has left; all zero if there is none. */
struct vtlcd_timed_level vtlcd_backlight_timed_level(struct vtlcd_backlight *backlight)
{
	struct vtlcd_timed_level timed = { };
	u64 now = get_jiffies_64();
	unsigned long flags;

	raw_spin_lock_irqsave(&backlight->lock, flags);
	if (now < backlight->timed_end) {
		timed = backlight->timed;
		timed.level = timed_level(backlight);
		timed.ms = jiffies_to_msecs(backlight->timed_end - now);
	}
	raw_spin_unlock_irqrestore(&backlight->lock, flags);
	return timed;
}

/* Has it lit for so long. Returns whether it was dark. */
bool vtlcd_backlight_wake(struct vtlcd_backlight *backlight, unsigned int ms)
{
	u64 now = get_jiffies_64();
	unsigned long flags;
	bool was_lit;

	if (!backlight->outputs.has_backlight)
		return false;

	raw_spin_lock_irqsave(&backlight->lock, flags);
	was_lit = now < max(backlight->wake_end, backlight->flash_end) ||
		  (now < backlight->timed_end ? timed_level(backlight) : backlight->level);
	backlight->wake_end = now + msecs_to_jiffies(ms);
	raw_spin_unlock_irqrestore(&backlight->lock, flags);

	/* Whatever would put out a backlight that is on runs the work by itself. */
	if (!was_lit)
		vtlcd_backlight_apply_soon(backlight);
	return !was_lit;
}

/* Acts on those of @events that are among VTLCD_BACKLIGHT_EVENTS. */
void vtlcd_backlight_handle_events(struct vtlcd_backlight *backlight, unsigned int events)
{
	u64 now = get_jiffies_64();
	unsigned long flags;

	raw_spin_lock_irqsave(&backlight->lock, flags);
	if (events & VTLCD_EVENT_BACKLIGHT_ON)
		store_level(backlight, backlight->lit_level);
	if (events & VTLCD_EVENT_BACKLIGHT_OFF)
		store_level(backlight, 0);
	if (events & VTLCD_EVENT_FLASH)
		backlight->flash_end = now + FLASH_JIFFIES;
	/* The pause makes a stream of bells blink the backlight rather than put it out. */
	if (events & VTLCD_EVENT_BELL && now >= backlight->bell_end + BELL_JIFFIES)
		backlight->bell_end = now + BELL_JIFFIES;
	raw_spin_unlock_irqrestore(&backlight->lock, flags);
	vtlcd_backlight_apply_soon(backlight);
}

/* For whoever has stopped the queue. */
void vtlcd_backlight_apply_last_levels(struct vtlcd_backlight *backlight, bool keep_lit)
{
	struct vtlcd_levels levels = vtlcd_backlight_levels(backlight);

	if (!keep_lit)
		levels.backlight = 0;
	apply(backlight, levels);
}

/* Likewise. Not for a shutdown, as the pin of a PWM that has stopped may light the backlight. */
void vtlcd_backlight_stop(struct vtlcd_backlight *backlight)
{
	stop_pwm(&backlight->outputs.backlight_pwm);
	stop_pwm(&backlight->outputs.contrast_pwm);
}

/* Switches the backlight on, if that needs no lock of ours and no sleep. */
void vtlcd_backlight_on_in_panic(struct vtlcd_backlight *backlight)
{
	struct gpio_desc *gpio = backlight->outputs.backlight_gpio;

	if (gpio && !gpiod_cansleep(gpio))
		gpiod_set_value(gpio, 1);
}

static void cancel_at_unbind(void *work)
{
	cancel_delayed_work_sync(work);
}

int vtlcd_backlight_init(struct vtlcd_backlight *backlight, struct device *dev,
			 struct vtlcd_hardware *hw, const struct vtlcd_config *config)
{
	int err;

	backlight->hw = hw;
	raw_spin_lock_init(&backlight->lock);
	backlight->level = config->levels.backlight;
	backlight->lit_level = backlight->level ?: VTLCD_LEVEL_MAX;
	backlight->colour = VTLCD_WHITE;
	backlight->contrast = config->levels.contrast;
	INIT_DELAYED_WORK(&backlight->work, apply_work);

	err = init_outputs(&backlight->outputs, dev, &config->panel);
	if (err)
		return err;

	return devm_add_action_or_reset(dev, cancel_at_unbind, &backlight->work);
}
