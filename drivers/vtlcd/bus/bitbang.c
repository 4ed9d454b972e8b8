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
/* The quickest Home takes 1.18 ms. */
#define AT_ONCE_NS		(500 * NSEC_PER_USEC)
#define LEAD_STEP_NS		400
/* Ten times the slowest Clear. */
#define POLL_LIMIT_NS		(50 * NSEC_PER_MSEC)

#define RS			BIT(VTLCD_LINE_RS)
#define RW			BIT(VTLCD_LINE_RW)
#define BUSY			BIT(VTLCD_LINE_DB7)

#define to_bitbang(b)		container_of(b, struct vtlcd_bitbang, bus)

/* In one call, which an expander can make one transfer. */
static int drive_sleeping(struct vtlcd_bitbang *bb, unsigned long mask)
{
	struct gpio_desc *descs[VTLCD_LINES];
	unsigned int n = 0, line;
	unsigned long values = 0;

	for_each_set_bit(line, &mask, VTLCD_LINES) {
		values |= (bb->levels >> line & 1) << n;
		descs[n++] = bb->lines[line];
	}
	return gpiod_set_array_value_cansleep(n, descs, NULL, &values);
}

/*
 * Gives the lines of @mask their @levels, and returns when the pins have them.
 *
 * A write to a line that does not sleep may be posted (behind PCIe on a
 * Raspberry Pi 5), so that a delay after it would not show on the pins. A read
 * cannot overtake it.
 */
static int drive(struct vtlcd_bitbang *bb, unsigned long mask, unsigned long levels)
{
	unsigned long changed = (bb->levels ^ levels) & mask;
	unsigned long direct = changed & ~bb->sleeping;
	unsigned int line;

	bb->levels ^= changed;

	for_each_set_bit(line, &direct, VTLCD_LINES)
		gpiod_set_value(bb->lines[line], levels >> line & 1);
	if (direct)
		gpiod_get_value(bb->lines[__fls(direct)]);

	return changed == direct ? 0 : drive_sleeping(bb, changed & ~direct);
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
	s64 early_ns = bb->rose_ns + E_CYCLE_NS + bb->tick_ns - ktime_get_ns();
	int err;

	/* On most boards gpiolib itself has used up the rest of the cycle. */
	if (early_ns > 0)
		ndelay(min_t(u32, early_ns, E_CYCLE_NS - E_HIGH_NS));

	err = drive(bb, mask | enable, levels | enable);
	bb->rose_ns = ktime_get_ns();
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
 * Returns how long the flag was still seen raised, in ns, or an error. It spins
 * for @spin_ns, since waking up takes longer than an instruction does.
 */
static int poll_busy(struct vtlcd_bitbang *bb, unsigned int unit, unsigned int spin_ns)
{
	unsigned int nap_us = POLL_NAP_US;
	u64 start = ktime_get_ns(), waited = 0, busy_ns = 0;
	int status;

	while ((status = read_byte(bb, unit, VTLCD_INSTRUCTION, true)) > 0) {
		busy_ns = waited + 1;
		if (waited > POLL_LIMIT_NS)
			return -ETIMEDOUT;

		if (waited >= spin_ns) {
			usleep_range(nap_us, nap_us + nap_us / 4);
			nap_us += nap_us / 4;
		}

		/* Taken before the read, or being preempted could look like a stuck flag. */
		waited = ktime_get_ns() - start;
	}

	if (bb->ready_gap_us)
		udelay(bb->ready_gap_us);
	return status ?: busy_ns;
}

/*
 * A poll takes microseconds, so polling all the time finds the controller ready
 * half a poll late. Within a run of characters we rather learn when to look, and
 * mostly look once: later after a miss, and a little sooner after each hit.
 */
static int poll_in_run(struct vtlcd_bitbang *bb, unsigned int unit)
{
	int busy_ns;

	/* The bus is turned round first, as that takes as long each time. */
	busy_ns = prepare_read(bb, VTLCD_INSTRUCTION);
	if (busy_ns)
		return busy_ns;

	ndelay(bb->lead_ns);
	busy_ns = poll_busy(bb, unit, POLL_SPIN_NS - bb->lead_ns);

	if (busy_ns > 0) {
		bb->lead_ns = min_t(u32, bb->lead_ns + LEAD_STEP_NS + busy_ns / 2, POLL_SPIN_NS);
		bb->hits = 0;
	} else if (bb->lead_ns) {
		bb->hits++;
		bb->lead_ns -= min(bb->lead_ns, bb->hits);
	}
	return busy_ns;
}

/* A check, which alone reads data, would rather sleep than be quick. */
static int await_write(struct vtlcd_bitbang *bb, unsigned int unit, bool in_run)
{
	bool after_data_read = (bb->levels & (RS | RW)) == (RS | RW);
	int ret = 0;

	if (bb->bus.poll ? after_data_read : !bb->sleeping)
		vtlcd_pace_wait(&bb->bus, unit);
	if (bb->bus.poll)
		ret = in_run ? poll_in_run(bb, unit) : poll_busy(bb, unit, POLL_SPIN_NS);
	return min(ret, 0);
}

static int bitbang_pulse(struct vtlcd_bus *bus, unsigned int unit, u8 lines, unsigned int us)
{
	struct vtlcd_bitbang *bb = to_bitbang(bus);
	int err;

	err = await_write(bb, unit, false) ?: prepare_write(bb, VTLCD_INSTRUCTION, lines) ?:
	      write_pulse(bb, unit, lines);
	vtlcd_pace_busy(bus, unit, us + bb->ready_gap_us);
	return err;
}

static int bitbang_write(struct vtlcd_bus *bus, unsigned int unit, enum vtlcd_register reg,
			 const u8 *bytes, size_t len, unsigned int us)
{
	struct vtlcd_bitbang *bb = to_bitbang(bus);
	int err = 0;
	size_t i;

	for (i = 0; i < len && !err; i++) {
		err = await_write(bb, unit, i) ?: prepare_write(bb, reg, bytes[i]) ?:
		      write_pulse(bb, unit, bytes[i]);
		if (!err && !bus->wide)
			err = write_pulse(bb, unit, bytes[i] << 4);
		vtlcd_pace_busy(bus, unit, us + bb->ready_gap_us);
	}
	return err;
}

static int bitbang_read(struct vtlcd_bus *bus, unsigned int unit, enum vtlcd_register reg,
			unsigned int us)
{
	struct vtlcd_bitbang *bb = to_bitbang(bus);
	u64 previous_ns = bb->rose_ns;
	int ret = 0;

	if (!bus->poll || reg == VTLCD_DATA)
		vtlcd_pace_wait(bus, unit);
	if (bus->poll) {
		ret = poll_busy(bb, unit, POLL_SPIN_NS);
		bus->ready_at_once = !ret && ktime_get_ns() - previous_ns < AT_ONCE_NS;
	}
	if (ret < 0)
		return ret;

	if (reg == VTLCD_INSTRUCTION)
		udelay(ADDRESS_LAG_US);

	ret = read_byte(bb, unit, reg, false);
	vtlcd_pace_busy(bus, unit, us + bb->ready_gap_us);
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

/* No two readings of a clock differ by less than its tick. */
static u32 clock_tick_ns(void)
{
	u64 tick = NSEC_PER_SEC, start;
	int tries;

	for (tries = 0; tries < 4; tries++) {
		start = ktime_get_ns();
		while (ktime_get_ns() == start)
			ndelay(1);
		tick = min(tick, ktime_get_ns() - start);
	}
	return tick;
}

void vtlcd_bitbang_init(struct vtlcd_bitbang *bb, bool readable)
{
	struct vtlcd_bus *bus = &bb->bus;
	unsigned int line;

	bus->ops = &bitbang_ops;
	bus->units = bb->lines[VTLCD_LINE_E + 1] ? 2 : 1;
	bus->wide = bb->lines[VTLCD_LINE_DB0];
	bus->readable = readable;
	bus->can_poll = readable;

	bb->tick_ns = clock_tick_ns();
	bb->data = bus->wide ? GENMASK(VTLCD_LINE_DB7, VTLCD_LINE_DB0) :
			       GENMASK(VTLCD_LINE_DB7, VTLCD_LINE_DB4);
	for (line = 0; line < VTLCD_LINES; line++)
		if (bb->lines[line] && gpiod_cansleep(bb->lines[line]))
			bb->sleeping |= BIT(line);
}
