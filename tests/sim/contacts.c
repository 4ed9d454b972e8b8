// SPDX-License-Identifier: GPL-2.0-only
/*
 * A GPIO chip with interrupts, for the kernel's drivers of buttons and knobs. Each line
 * is pulled up, and has a contact to ground.
 *
 * The file "contacts" takes struct steps, and returns when a timer has played them. So,
 * like a hand on a knob, they do not wait for a busy processor.
 */
#include <linux/completion.h>
#include <linux/debugfs.h>
#include <linux/gpio/driver.h>
#include <linux/hrtimer.h>
#include <linux/interrupt.h>
#include <linux/irq.h>
#include <linux/mod_devicetable.h>
#include <linux/slab.h>
#include <linux/string.h>

#include "sim.h"

#define LINES 32

struct step {
	u32 closed;
	u32 stays_us;
};

static u32 closed;
static int first_irq;
static const struct step *next, *end;
static struct hrtimer hand;
static DECLARE_COMPLETION(played);

static enum hrtimer_restart play_step(struct hrtimer *timer)
{
	unsigned long changed;
	unsigned int line;

	if (next == end) {
		complete(&played);
		return HRTIMER_NORESTART;
	}

	changed = closed ^ next->closed;
	WRITE_ONCE(closed, next->closed);
	for_each_set_bit(line, &changed, LINES)
		if (irq_has_action(first_irq + line))
			generic_handle_irq(first_irq + line);

	hrtimer_add_expires_ns(timer, (u64)next++->stays_us * NSEC_PER_USEC);
	return HRTIMER_RESTART;
}

/* For one writer at a time. */
static ssize_t contacts_write(struct file *file, const char __user *buf, size_t len, loff_t *pos)
{
	struct step *steps = memdup_user(buf, len);

	if (IS_ERR(steps))
		return PTR_ERR(steps);

	next = steps;
	end = steps + len / sizeof(*steps);
	hrtimer_start(&hand, ktime_get(), HRTIMER_MODE_ABS);
	wait_for_completion(&played);
	kfree(steps);
	return len;
}

static const struct file_operations contacts_fops = { .write = contacts_write };

int sim_add_contacts_file(struct dentry *dir)
{
	first_irq = irq_alloc_descs(-1, 1, LINES, 0);
	if (first_irq < 0)
		return first_irq;

	for (int irq = first_irq; irq < first_irq + LINES; irq++) {
		irq_set_chip_and_handler(irq, &dummy_irq_chip, handle_edge_irq);
		irq_modify_status(irq, IRQ_NOREQUEST, IRQ_NOPROBE);
	}

	hrtimer_setup(&hand, play_step, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
	debugfs_create_file("contacts", 0200, dir, NULL, &contacts_fops);
	return 0;
}

static int contacts_get(struct gpio_chip *chip, unsigned int line)
{
	return !(READ_ONCE(closed) & BIT(line));
}

static int contacts_direction(struct gpio_chip *chip, unsigned int line)
{
	return GPIO_LINE_DIRECTION_IN;
}

static int contacts_input(struct gpio_chip *chip, unsigned int line)
{
	return 0;
}

static int contacts_irq(struct gpio_chip *chip, unsigned int line)
{
	return first_irq + line;
}

/* As on a Raspberry Pi, the chip cannot debounce, so gpio-keys waits its 5 ms. */
static int contacts_probe(struct platform_device *pdev)
{
	struct gpio_chip *chip = devm_kzalloc(&pdev->dev, sizeof(*chip), GFP_KERNEL);

	if (!chip)
		return -ENOMEM;

	closed = 0;
	chip->label = dev_name(&pdev->dev);
	chip->parent = &pdev->dev;
	chip->base = -1;
	chip->ngpio = LINES;
	chip->get = contacts_get;
	chip->get_direction = contacts_direction;
	chip->direction_input = contacts_input;
	chip->to_irq = contacts_irq;
	return devm_gpiochip_add_data(&pdev->dev, chip, NULL);
}

static const struct of_device_id contacts_match[] = { { .compatible = "lcdsim,contacts" }, { } };

struct platform_driver sim_contacts_driver = {
	.driver = { .name = "lcdsim-contacts", .of_match_table = contacts_match },
	.probe = contacts_probe,
};
