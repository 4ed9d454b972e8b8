// SPDX-License-Identifier: GPL-2.0-only
/*
 * A display's life, from probe to its last open file.
 *
 * Everything is undone by devm, last first: users lose the device, then the
 * workqueue stops, then the hardware is let go. Open files keep only the memory.
 */
#include <linux/device.h>
#include <linux/idr.h>
#include <linux/slab.h>

#include "vtlcd.h"

static DEFINE_IDA(vtlcd_ida);

static void free_lcd(struct kref *ref)
{
	struct vtlcd *lcd = container_of(ref, struct vtlcd, ref);

	mutex_destroy(&lcd->lock);
	kfree(lcd);
}

void vtlcd_put(struct vtlcd *lcd)
{
	kref_put(&lcd->ref, free_lcd);
}

static void drop_lcd(void *lcd)
{
	vtlcd_put(lcd);
}

/* Ten lines an hour, and no line to say that there were more. */
static void init_log_limit(struct ratelimit_state *limit)
{
	ratelimit_state_init(limit, 3600 * HZ, 10);
	ratelimit_set_flags(limit, RATELIMIT_MSG_ON_RELEASE);
}

/* Shown until the first open for writing, to prove the wiring and the size. */
static void greet(struct vtlcd *lcd)
{
	const struct vtlcd_geometry *geo = &lcd->panel.geo;
	struct vtlcd_stream stream;
	char text[16];
	size_t len;

	len = scnprintf(text, sizeof(text), "vtlcd %ux%u", geo->cols, geo->rows);
	if (len > geo->cols)
		len = min_t(size_t, strlen("vtlcd"), geo->cols);

	vtlcd_stream_init(&stream);
	vtlcd_term_write(&lcd->term, &stream, (const u8 *)text, len);
	lcd->greeting = true;
}

static int register_from(struct vtlcd *lcd, unsigned int first_index)
{
	int err;

	lcd->index = ida_alloc_min(&vtlcd_ida, first_index, GFP_KERNEL);
	if (lcd->index < 0)
		return lcd->index;

	snprintf(lcd->name, sizeof(lcd->name), lcd->index ? "lcd%d" : "lcd", lcd->index);
	lcd->misc = (struct miscdevice) {
		.minor = lcd->index ? MISC_DYNAMIC_MINOR : LCD_MINOR,
		.name = lcd->name,
		.fops = &vtlcd_fops,
		.parent = lcd->dev,
		.groups = vtlcd_groups,
	};

	err = misc_register(&lcd->misc);
	if (err)
		ida_free(&vtlcd_ida, lcd->index);
	return err;
}

static void unregister_misc(void *data)
{
	struct vtlcd *lcd = data;

	misc_deregister(&lcd->misc);
	ida_free(&vtlcd_ida, lcd->index);

	mutex_lock(&lcd->lock);
	lcd->gone = true;
	mutex_unlock(&lcd->lock);
}

static int register_misc(struct vtlcd *lcd)
{
	int err = register_from(lcd, 0);

	/* The in-tree driver may have /dev/lcd, for another display. */
	if (err == -EBUSY)
		err = register_from(lcd, 1);
	if (err)
		return dev_err_probe(lcd->dev, err, "cannot create the character device\n");

	return devm_add_action_or_reset(lcd->dev, unregister_misc, lcd);
}

/**
 * vtlcd_probe() - make a terminal of a display
 * @dev: the device being probed
 * @bus: the way to the display, which must last until @dev is unbound
 * @chip: what is at the other end
 *
 * That nothing answers is no error: the display may be plugged in later.
 *
 * Return: 0 or an error.
 */
int vtlcd_probe(struct device *dev, struct vtlcd_bus *bus, const struct vtlcd_chip *chip)
{
	struct vtlcd *lcd;
	int err;

	lcd = kzalloc(sizeof(*lcd), GFP_KERNEL);
	if (!lcd)
		return -ENOMEM;

	kref_init(&lcd->ref);
	mutex_init(&lcd->lock);
	init_log_limit(&lcd->input_log_limit);
	init_log_limit(&lcd->fault_log_limit);
	lcd->dev = dev;
	lcd->panel.bus = bus;
	lcd->panel.chip = chip;
	dev_set_drvdata(dev, lcd);

	err = devm_add_action_or_reset(dev, drop_lcd, lcd) ?: vtlcd_read_config(lcd) ?:
	      vtlcd_light_init(lcd) ?: vtlcd_power_init(lcd) ?: vtlcd_update_init(lcd);
	if (err)
		return err;

	greet(lcd);
	return vtlcd_power_start(lcd) ?: register_misc(lcd) ?: vtlcd_light_add_led(lcd);
}
