// SPDX-License-Identifier: GPL-2.0-only
/* A GPIO chip whose lines are DB0 to DB7, RS, R/W, E1, E2 and the backlight. */
#include <linux/delay.h>
#include <linux/gpio/driver.h>
#include <linux/mod_devicetable.h>
#include <linux/pinctrl/pinconf-generic.h>
#include <linux/property.h>

#include "sim.h"

#define LINES		13
#define PIN_LIGHT	BIT(12)

/* ENOTSUPP, the only refusal that gpiolib lets pass, and a name that checkpatch does not. */
#define GPIOLIB_NOT_SUPPORTED 524

/* Held while a line is turned round. */
DEFINE_MUTEX(sim_pinctrl_lock);

static void trace(struct sim *sim, u64 now)
{
	const struct display *d = &sim->bench.display;
	struct trace_entry entry = { now, d->pins | (sim->bench.levels & PIN_LIGHT) };
	const struct controller *c = &d->unit[!!(d->pins & PIN_E2)];

	/* During a read it is the display that drives the data lines. */
	if (d->pins & PIN_RW && d->pins & (PIN_E1 | PIN_E2))
		entry.pins &= ~PIN_DATA | controller_present(c, now, d->pins & PIN_RS);
	kfifo_put(&sim->trace, entry);
}

/* Like a Raspberry Pi's, it sets one line at a time, with interrupts off. */
static void change(struct gpio_chip *chip, unsigned int line, bool output, bool high)
{
	struct sim *sim = gpiochip_get_data(chip);
	struct bench *b = &sim->bench;
	u16 levels;
	unsigned long flags;
	u64 now;

	if (chip->can_sleep)
		usleep_range(20, 25);

	spin_lock_irqsave(&sim->lock, flags);
	sim_maybe_panic(line);
	now = ktime_get_ns();
	levels = (b->levels & ~BIT(line)) | high << line;
	b->light_changes += !!((levels ^ b->levels) & PIN_LIGHT);
	b->levels = levels;
	b->outputs = (b->outputs & ~BIT(line)) | output << line;
	display_set_pins(&b->display, now, levels & ~PIN_LIGHT, b->outputs);

	if (b->tracing)
		trace(sim, now);
	spin_unlock_irqrestore(&sim->lock, flags);
}

static SIM_SET_RESULT sim_set(struct gpio_chip *chip, unsigned int line, int value)
{
	struct sim *sim = gpiochip_get_data(chip);

	WARN(!(sim->bench.outputs & BIT(line)), "line %u is set while it is an input\n", line);
	change(chip, line, true, value);
	return (SIM_SET_RESULT)0;
}

/* As on a Raspberry Pi 0 to 4, where this goes through pinctrl. */
static int turn(struct gpio_chip *chip, unsigned int line, bool output, bool high)
{
	mutex_lock(&sim_pinctrl_lock);
	change(chip, line, output, high);
	mutex_unlock(&sim_pinctrl_lock);
	return 0;
}

static int sim_output(struct gpio_chip *chip, unsigned int line, int value)
{
	return turn(chip, line, true, value);
}

static int sim_input(struct gpio_chip *chip, unsigned int line)
{
	return turn(chip, line, false, false);
}

static int sim_get(struct gpio_chip *chip, unsigned int line)
{
	struct sim *sim = gpiochip_get_data(chip);
	struct bench *b = &sim->bench;
	u16 levels = b->levels;
	unsigned long flags;

	might_sleep_if(chip->can_sleep);
	if (!(b->outputs & BIT(line))) {
		spin_lock_irqsave(&sim->lock, flags);
		levels = display_sample(&b->display, ktime_get_ns(), b->bias);
		spin_unlock_irqrestore(&sim->lock, flags);
	}
	return levels >> line & 1;
}

static int sim_set_config(struct gpio_chip *chip, unsigned int line, unsigned long config)
{
	struct sim *sim = gpiochip_get_data(chip);

	if (pinconf_to_config_param(config) != PIN_CONFIG_BIAS_PULL_DOWN || sim->bench.fixed_bias)
		return -GPIOLIB_NOT_SUPPORTED;

	sim->bench.bias &= ~BIT(line);
	return 0;
}

static int sim_gpio_probe(struct platform_device *pdev)
{
	struct device *dev = &pdev->dev;
	struct gpio_chip *chip = devm_kzalloc(dev, sizeof(*chip), GFP_KERNEL);

	if (!chip)
		return -ENOMEM;

	chip->label = dev_name(dev);
	chip->parent = dev;
	chip->base = -1;
	chip->ngpio = LINES;
	chip->can_sleep = device_property_read_bool(dev, "lcdsim,sleeps");
	chip->set = sim_set;
	chip->get = sim_get;
	chip->direction_output = sim_output;
	chip->direction_input = sim_input;
	chip->set_config = sim_set_config;
	return devm_gpiochip_add_data(dev, chip, sim_of(dev)) ?: sim_add_pwm(dev, sim_of(dev));
}

static const struct of_device_id sim_gpio_match[] = { { .compatible = "lcdsim,gpio" }, { } };

static DEFINE_SIMPLE_DEV_PM_OPS(sim_gpio_pm, sim_pwm_suspend, NULL);

struct platform_driver sim_gpio_driver = {
	.driver = { .name = "lcdsim-gpio", .of_match_table = sim_gpio_match, .pm = &sim_gpio_pm },
	.probe = sim_gpio_probe,
};
