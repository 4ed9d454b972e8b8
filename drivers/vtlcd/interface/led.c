// SPDX-License-Identifier: GPL-2.0-only
/* The backlight in /sys/class/leds/, for triggers. */
#include <linux/device.h>
#include <linux/leds.h>
#include <linux/reboot.h>

#include "led.h"

/**
 * struct vtlcd_led - a display's LED
 * @classdev: the LED core's
 * @display: the display
 * @watcher: keeps @classdev up to date
 * @ignored: it is about to go, and its trigger with it
 * @reboot: tells us of a shutdown
 */
struct vtlcd_led {
	struct led_classdev classdev;
	struct vtlcd_display *display;
	struct vtlcd_level_watcher watcher;
	bool ignored;
	struct notifier_block reboot;
};

static void set_brightness(struct led_classdev *classdev, enum led_brightness level)
{
	struct vtlcd_led *led = container_of(classdev, struct vtlcd_led, classdev);

	if (!READ_ONCE(led->ignored) && !vtlcd_in_idle_loop())
		vtlcd_lighting_set_backlight(&led->display->lighting, level);
}

static enum led_brightness get_brightness(struct led_classdev *classdev)
{
	struct vtlcd_led *led = container_of(classdev, struct vtlcd_led, classdev);

	return vtlcd_lighting_levels(&led->display->lighting).backlight;
}

/* A blink goes by the LED core's copy to tell whether it is to switch on or off. */
static void copy_level(struct vtlcd_level_watcher *watcher, u8 level)
{
	WRITE_ONCE(container_of(watcher, struct vtlcd_led, watcher)->classdev.brightness, level);
}

/* A trigger leaves its LED off as it goes, and text that is kept needs light. */
static void ignore_trigger(void *data)
{
	struct vtlcd_led *led = data;

	WRITE_ONCE(led->ignored, true);
	vtlcd_backlight_watch(&led->display->lighting.backlight, NULL);
#ifdef CONFIG_LEDS_TRIGGERS
	if (READ_ONCE(led->classdev.trigger))
		vtlcd_lighting_handle_events(&led->display->lighting, VTLCD_EVENT_LIGHT_ON);
#endif
}

static int before_shutdown(struct notifier_block *block, unsigned long action, void *data)
{
	struct vtlcd_led *led = container_of(block, struct vtlcd_led, reboot);

	if (vtlcd_power_keeps_text(&led->display->power))
		ignore_trigger(led);
	return NOTIFY_DONE;
}

/* Does nothing for a display that has no backlight of ours. */
int vtlcd_led_add(struct vtlcd_display *display, const char *node_name)
{
	struct device *dev = display->dev;
	struct vtlcd_led *led;
	int err;

	if (!IS_REACHABLE(CONFIG_LEDS_CLASS) || !display->lighting.outputs.has_backlight)
		return 0;

	led = devm_kzalloc(dev, sizeof(*led), GFP_KERNEL);
	if (!led)
		return -ENOMEM;

	led->classdev.name = devm_kasprintf(dev, GFP_KERNEL, "%s::backlight", node_name);
	if (!led->classdev.name)
		return -ENOMEM;

	led->display = display;
	led->classdev.max_brightness = VTLCD_LEVEL_MAX;
	led->classdev.brightness_set = set_brightness;
	led->classdev.brightness_get = get_brightness;
	/* What happens to it then is up to on_shutdown. */
	led->classdev.flags = LED_RETAIN_AT_SHUTDOWN;
	err = devm_led_classdev_register(dev, &led->classdev);
	if (err)
		return err;

	led->watcher.changed = copy_level;
	vtlcd_backlight_watch(&display->lighting.backlight, &led->watcher);
	err = devm_add_action_or_reset(dev, ignore_trigger, led);
	if (err)
		return err;

	led->reboot.notifier_call = before_shutdown;
	led->reboot.priority = VTLCD_REBOOT_PRIORITY + 1;
	return devm_register_reboot_notifier(dev, &led->reboot);
}
