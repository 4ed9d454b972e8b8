// SPDX-License-Identifier: GPL-2.0-only
/*
 * The controller's parallel bus, on GPIO lines.
 *
 * Every time in the data sheets is a minimum, so being interrupted or preempted
 * anywhere here does no harm. Between operations E is low. The controller
 * drives the data lines only while R/W and E are both high, and R/W is high
 * only while ours are inputs.
 */
#include <linux/bitops.h>
#include <linux/delay.h>
#include <linux/errno.h>
#include <linux/gpio/consumer.h>
#include <linux/kernel.h>
#include <linux/ktime.h>

#include "bitbang.h"
#include "pace.h"

/* For 2.7 to 4.5 V, which is slow enough for every supply and every sheet. */
#define E_CYCLE_NS		1000
#define E_HIGH_NS		450	/* covers data set-up, 195, and read delay, 360 */
#define ADDRESS_SETUP_NS	60
#define HOLD_NS			20	/* RS and R/W; data needs 10 */

/* The address counter moves this long after the busy flag has fallen. */
#define ADDRESS_LAG_US		10

/* The slowest ordinary instruction takes 120 us; a longer wait is worth a sleep. */
#define POLL_SPIN_NS		(130 * NSEC_PER_USEC)
#define POLL_NAP_US		40
/* Ten times the slowest Clear. */
#define POLL_LIMIT_NS		(50 * NSEC_PER_MSEC)

#define RS			BIT(VTLCD_LINE_RS)
#define RW			BIT(VTLCD_LINE_RW)
#define BUSY			BIT(VTLCD_LINE_DB7)

#define to_bitbang(b)		container_of(b, struct vtlcd_bitbang, bus)

/* Lists the lines of @mask for gpiolib, and packs their @levels to match. */
static unsigned int gather(struct vtlcd_bitbang *bb, unsigned long mask, unsigned long levels,
			   struct gpio_desc **descs, unsigned long *values)
{
	unsigned int n = 0, line;

	*values = 0;
	for_each_set_bit(line, &mask, VTLCD_LINES) {
		*values |= (levels >> line & 1) << n;
		descs[n++] = bb->lines[line];
	}
	return n;
}

/*
 * Gives the lines of @mask their @levels, and returns when the pins have them.
 *
 * Lines that sleep go in one call, which an expander can make one transfer. A
 * write to the others may be posted (behind PCIe on a Raspberry Pi 5), so that
 * a delay after it would not show on the pins. A read cannot overtake it.
 */
static int drive(struct vtlcd_bitbang *bb, unsigned long mask, unsigned long levels)
{
	unsigned long changed = (bb->levels ^ levels) & mask;
	unsigned long direct = changed & ~bb->sleeping, values;
	struct gpio_desc *descs[VTLCD_LINES];
	unsigned int line, n;

	bb->levels ^= changed;

	for_each_set_bit(line, &direct, VTLCD_LINES)
		gpiod_set_value(bb->lines[line], levels >> line & 1);
	if (direct)
		gpiod_get_value(bb->lines[__fls(direct)]);

	n = gather(bb, changed & bb->sleeping, levels, descs, &values);
	return n ? gpiod_set_array_value_cansleep(n, descs, NULL, &values) : 0;
}

/* Returns the levels of the data lines in @mask, or an error. */
static int sample(struct vtlcd_bitbang *bb, unsigned long mask)
{
	struct gpio_desc **descs = &bb->lines[__ffs(mask)];
	unsigned long values = 0;
	int ret;

	if (mask == BUSY) {
		ret = gpiod_get_value_cansleep(*descs);
		return ret > 0 ? BUSY : ret;
	}
	ret = gpiod_get_array_value_cansleep(VTLCD_LINE_DB7 + 1 - __ffs(mask), descs, NULL,
					     &values);
	return ret ?: values << __ffs(mask);
}

static int select_register(struct vtlcd_bitbang *bb, unsigned long levels)
{
	int err;

	if ((bb->levels & (RS | RW)) == levels)
		return 0;

	err = drive(bb, RS | RW, levels);
	ndelay(ADDRESS_SETUP_NS);
	return err;
}

static int prepare_read(struct vtlcd_bitbang *bb, enum vtlcd_register reg)
{
	unsigned long outputs = bb->data & ~bb->inputs;
	unsigned int line;
	int err;

	for_each_set_bit(line, &outputs, VTLCD_LINES) {
		err = gpiod_direction_input(bb->lines[line]);
		if (err)
			return err;
		bb->inputs |= BIT(line);
	}
	return select_register(bb, RW | (reg == VTLCD_DATA ? RS : 0));
}

/* Lines that have to be turned round come up with @levels, to save setting them twice. */
static int prepare_write(struct vtlcd_bitbang *bb, enum vtlcd_register reg, u8 levels)
{
	unsigned long inputs = bb->inputs;
	unsigned int line;
	int err;

	err = select_register(bb, reg == VTLCD_DATA ? RS : 0);
	if (err)
		return err;

	bb->levels = (bb->levels & ~inputs) | (levels & inputs);
	for_each_set_bit(line, &inputs, VTLCD_LINES) {
		err = gpiod_direction_output(bb->lines[line], levels >> line & 1);
		if (err)
			return err;
		bb->inputs &= ~BIT(line);
	}
	return 0;
}

/* Raises E and gives the data lines of @mask their @levels, which count from its fall. */
static int raise_enable(struct vtlcd_bitbang *bb, unsigned int unit, unsigned long mask, u8 levels)
{
	unsigned long enable = BIT(VTLCD_LINE_E + unit);
	int err;

	ndelay(E_CYCLE_NS - E_HIGH_NS - HOLD_NS);
	err = drive(bb, mask | enable, levels | enable);
	ndelay(E_HIGH_NS);
	return err;
}

static int lower_enable(struct vtlcd_bitbang *bb, unsigned int unit)
{
	int err = drive(bb, BIT(VTLCD_LINE_E + unit), 0);

	ndelay(HOLD_NS);
	return err;
}

static int write_pulse(struct vtlcd_bitbang *bb, unsigned int unit, u8 levels)
{
	int err = raise_enable(bb, unit, bb->data, levels);

	/* Only now on lines that sleep, so that their transfers count as waiting. */
	if (bb->sleeping && !bb->bus.poll)
		vtlcd_pace_wait(&bb->bus, unit);

	return lower_enable(bb, unit) ?: err;
}

static int read_pulse(struct vtlcd_bitbang *bb, unsigned int unit, unsigned long mask)
{
	int ret = raise_enable(bb, unit, 0, 0);

	if (!ret && mask)
		ret = sample(bb, mask);
	return lower_enable(bb, unit) ?: ret;
}

/* A 4-bit read takes both pulses even if only the busy flag is wanted. */
static int read_byte(struct vtlcd_bitbang *bb, unsigned int unit, enum vtlcd_register reg,
		     bool flag_only)
{
	int high, low;

	high = prepare_read(bb, reg) ?: read_pulse(bb, unit, flag_only ? BUSY : bb->data);
	if (high < 0 || bb->bus.wide)
		return high;

	low = read_pulse(bb, unit, flag_only ? 0 : bb->data);
	return low < 0 ? low : high | low >> 4;
}

/*
 * Spins through an ordinary instruction, since waking up takes longer than one
 * does, unless nobody is waiting for the result.
 */
static int poll_busy(struct vtlcd_bitbang *bb, unsigned int unit, bool patient)
{
	u64 start = ktime_get_ns(), waited;
	unsigned int nap_us = POLL_NAP_US;
	int status;

	for (;;) {
		/* Taken first, or being preempted could look like a stuck flag. */
		waited = ktime_get_ns() - start;

		status = read_byte(bb, unit, VTLCD_INSTRUCTION, true);
		if (status <= 0)
			break;

		bb->bus.saw_busy = true;
		if (waited > POLL_LIMIT_NS)
			return -ETIMEDOUT;

		if (patient || waited > POLL_SPIN_NS) {
			usleep_range(nap_us, nap_us + nap_us / 4);
			nap_us += nap_us / 4;
		}
	}

	if (bb->ready_gap_ns)
		ndelay(bb->ready_gap_ns);
	return status;
}

static int write_byte(struct vtlcd_bitbang *bb, unsigned int unit, enum vtlcd_register reg,
		      u8 byte, bool both_nibbles)
{
	int err = 0;

	if (bb->bus.poll)
		err = poll_busy(bb, unit, false);
	else if (!bb->sleeping)
		vtlcd_pace_wait(&bb->bus, unit);

	err = err ?: prepare_write(bb, reg, byte) ?: write_pulse(bb, unit, byte);
	if (!err && both_nibbles)
		err = write_pulse(bb, unit, byte << 4);
	return err;
}

static int bitbang_pulse(struct vtlcd_bus *bus, unsigned int unit, u8 lines, unsigned int us)
{
	int err = write_byte(to_bitbang(bus), unit, VTLCD_INSTRUCTION, lines, false);

	vtlcd_pace_busy(bus, unit, us);
	return err;
}

static int bitbang_write(struct vtlcd_bus *bus, unsigned int unit, enum vtlcd_register reg,
			 const u8 *bytes, size_t len, unsigned int us)
{
	int err = 0;

	while (len-- && !err) {
		err = write_byte(to_bitbang(bus), unit, reg, *bytes++, !bus->wide);
		vtlcd_pace_busy(bus, unit, us);
	}
	return err;
}

static int bitbang_read(struct vtlcd_bus *bus, unsigned int unit, enum vtlcd_register reg,
			unsigned int us)
{
	struct vtlcd_bitbang *bb = to_bitbang(bus);
	int ret = 0;

	/* Only a check reads data, and it can take its time. */
	if (bus->poll)
		ret = poll_busy(bb, unit, reg == VTLCD_DATA);
	else
		vtlcd_pace_wait(bus, unit);
	if (ret)
		return ret;

	if (reg == VTLCD_INSTRUCTION)
		udelay(ADDRESS_LAG_US);

	ret = read_byte(bb, unit, reg, false);
	vtlcd_pace_busy(bus, unit, us);
	return ret;
}

static int bitbang_rest(struct vtlcd_bus *bus)
{
	struct vtlcd_bitbang *bb = to_bitbang(bus);

	return prepare_write(bb, VTLCD_INSTRUCTION, 0) ?: drive(bb, bb->data, 0);
}

static const struct vtlcd_bus_ops bitbang_ops = {
	.pause = vtlcd_pace_pause,
	.flush = vtlcd_pace_flush,
	.rest = bitbang_rest,
	.pulse = bitbang_pulse,
	.write = bitbang_write,
	.read = bitbang_read,
};

void vtlcd_bitbang_init(struct vtlcd_bitbang *bb, bool readable)
{
	struct vtlcd_bus *bus = &bb->bus;
	unsigned int line;

	bus->ops = &bitbang_ops;
	bus->units = bb->lines[VTLCD_LINE_E + 1] ? 2 : 1;
	bus->wide = bb->lines[VTLCD_LINE_DB0];
	bus->readable = readable;
	bus->can_poll = readable;

	bb->data = bus->wide ? GENMASK(VTLCD_LINE_DB7, VTLCD_LINE_DB0) :
			       GENMASK(VTLCD_LINE_DB7, VTLCD_LINE_DB4);
	for (line = 0; line < VTLCD_LINES; line++)
		if (bb->lines[line] && gpiod_cansleep(bb->lines[line]))
			bb->sleeping |= BIT(line);
}
