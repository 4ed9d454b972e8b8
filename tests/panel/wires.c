// SPDX-License-Identifier: GPL-2.0-only
#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/ktime.h>

#include "check.h"
#include "wires.h"

#define PINS		12
#define POSTED_NS	5000

struct gpio_desc {
	u16 mask;
};

struct wires wires;

static struct gpio_desc descs[PINS];
static u16 levels, outputs;
static struct { u16 levels, outputs; } posted[256];
static int posted_count;
static u64 posted_at;

void wires_reset(enum wire_kind kind, const struct display *display)
{
	wires = (struct wires){ .kind = kind, .display = *display, .now = NSEC_PER_SEC };
	levels = 0;
	outputs = 0;
	posted_count = 0;
	display_init(&wires.display, wires.now);
}

static void arrive(void)
{
	for (int i = 0; i < posted_count; i++)
		display_set_pins(&wires.display, wires.now, posted[i].levels, posted[i].outputs);
	posted_count = 0;
}

static void post(void)
{
	CHECK(posted_count < 256);
	if (!posted_count)
		posted_at = wires.now;
	posted[posted_count].levels = levels;
	posted[posted_count++].outputs = outputs;
	if (wires.kind != WIRES_POSTED)
		arrive();
}

static void pass(u64 ns)
{
	u64 until = wires.now + ns;

	if (posted_count && until >= posted_at + POSTED_NS) {
		wires.now = posted_at + POSTED_NS;
		arrive();
	}
	wires.now = until;
}

u64 ktime_get_ns(void)
{
	return wires.kind == WIRES_COARSE_CLOCK ? wires.now / 1000 * 1000 : wires.now;
}

void ndelay(unsigned long ns)
{
	wires.spun_ns += ns;
	pass(ns);
}

void udelay(unsigned long us)
{
	ndelay(us * 1000);
}

void usleep_range(unsigned long least, unsigned long most)
{
	CHECK(least <= most);
	wires.slept_ns += least * 1000;
	pass(least * 1000);
}

static void set_level(const struct gpio_desc *desc, int value)
{
	CHECK(outputs & desc->mask);
	levels = value ? levels | desc->mask : levels & ~desc->mask;
}

struct gpio_desc *wires_request(unsigned int pin)
{
	descs[pin].mask = 1 << pin;
	gpiod_direction_output(&descs[pin], 0);
	return &descs[pin];
}

int gpiod_cansleep(const struct gpio_desc *desc)
{
	return wires.kind == WIRES_SLEEPING;
}

int gpiod_direction_input(struct gpio_desc *desc)
{
	wires.turns++;
	pass(wires.turn_ns);
	outputs &= ~desc->mask;
	post();
	return 0;
}

int gpiod_direction_output(struct gpio_desc *desc, int value)
{
	wires.turns++;
	outputs |= desc->mask;
	set_level(desc, value);
	post();
	return 0;
}

void gpiod_set_value(struct gpio_desc *desc, int value)
{
	CHECK(!gpiod_cansleep(desc));
	set_level(desc, value);
	post();
}

int gpiod_set_array_value_cansleep(unsigned int count, struct gpio_desc **array,
				   struct gpio_array *info, unsigned long *values)
{
	for (unsigned int i = 0; i < count; i++)
		set_level(array[i], *values >> i & 1);
	post();
	return 0;
}

int gpiod_get_value_cansleep(const struct gpio_desc *desc)
{
	arrive();
	if (outputs & desc->mask)
		return !!(levels & desc->mask);
	return !!(display_sample(&wires.display, wires.now, wires.bias) & desc->mask);
}

int gpiod_get_value(const struct gpio_desc *desc)
{
	CHECK(!gpiod_cansleep(desc));
	return gpiod_get_value_cansleep(desc);
}

int gpiod_get_array_value_cansleep(unsigned int count, struct gpio_desc **array,
				   struct gpio_array *info, unsigned long *values)
{
	for (unsigned int i = 0; i < count; i++)
		*values |= (unsigned long)gpiod_get_value_cansleep(array[i]) << i;
	return 0;
}
