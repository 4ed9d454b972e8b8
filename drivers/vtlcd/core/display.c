// SPDX-License-Identifier: GPL-2.0-only
/*
 * A display's life, from probe to its last open file.
 *
 * Everything is undone by devm, last first: the queue stops, and then the
 * hardware is let go. Open files keep only the memory.
 */
#include <linux/device.h>
#include <linux/slab.h>

#include "display.h"

static void free_display(struct kref *ref)
{
	struct vtlcd_display *display = container_of(ref, struct vtlcd_display, ref);

	vtlcd_content_destroy(&display->content);
	kfree(display);
}

void vtlcd_display_get(struct vtlcd_display *display)
{
	kref_get(&display->ref);
}

void vtlcd_display_put(struct vtlcd_display *display)
{
	kref_put(&display->ref, free_display);
}

static void put_at_unbind(void *display)
{
	vtlcd_display_put(display);
}

static int init_parts(struct vtlcd_display *display, const struct vtlcd_config *config)
{
	struct vtlcd_hardware *hw = &display->hw;
	struct device *dev = display->dev;
	int err;

	err = vtlcd_hardware_init(hw, dev, &config->panel);
	if (err)
		return err;

	err = vtlcd_checker_init(&display->checker, dev, hw);
	if (err)
		return err;

	err = vtlcd_lighting_init(&display->lighting, dev, hw, config);
	if (err)
		return err;

	err = vtlcd_content_init(&display->content, dev, hw, &display->lighting, config);
	if (err)
		return err;

	return vtlcd_power_init(display);
}

/**
 * vtlcd_display_create() - start a display, which runs until @dev is unbound
 * @dev: the device being probed, whose driver data the display becomes
 * @bus: the way to the display, which must last as long
 * @chip: what is at the other end
 *
 * That nothing answers is no error: the display may be plugged in later.
 *
 * Return: the display, or an ERR_PTR().
 */
struct vtlcd_display *vtlcd_display_create(struct device *dev, struct vtlcd_bus *bus,
					   const struct vtlcd_chip *chip)
{
	struct vtlcd_display *display;
	struct vtlcd_config config;
	int err;

	err = vtlcd_config_read(&config, dev, bus, chip);
	if (err)
		return ERR_PTR(err);

	display = kzalloc(sizeof(*display), GFP_KERNEL);
	if (!display)
		return ERR_PTR(-ENOMEM);

	display->dev = dev;
	kref_init(&display->ref);
	err = devm_add_action_or_reset(dev, put_at_unbind, display);
	if (err)
		return ERR_PTR(err);

	dev_set_drvdata(dev, display);
	err = init_parts(display, &config);
	if (err)
		return ERR_PTR(err);

	return display;
}
