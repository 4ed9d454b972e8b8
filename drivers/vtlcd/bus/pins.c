// SPDX-License-Identifier: GPL-2.0-only
/*
 * The waveforms of one access to a controller on GPIO lines.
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

#include "pace.h"
#include "pins.h"

/* For 2.7 to 4.5 V, which is slow enough for every supply and every sheet. */
#define E_CYCLE_NS		1000
#define E_HIGH_NS		450	/* covers data set-up, 195, and read delay, 360 */
#define ADDRESS_SETUP_NS	60
#define HOLD_NS			20	/* RS and R/W; data needs 10 */

#define RS			BIT(VTLCD_LINE_RS)
#define RW			BIT(VTLCD_LINE_RW)
#define BUSY			BIT(VTLCD_LINE_DB7)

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
	if (ret)
		return ret;
	return values << __ffs(mask);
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

/* On a Raspberry Pi 0 to 4 this takes a global mutex in pinctrl, so a panic may not. */
static int turn(struct vtlcd_bitbang *bb, unsigned int line, bool input)
{
	int err;

	WRITE_ONCE(bb->turning, true);
	if (input)
		err = gpiod_direction_input(bb->lines[line]);
	else
		err = gpiod_direction_output(bb->lines[line], bb->levels >> line & 1);
	if (!err)
		bb->inputs ^= BIT(line);
	WRITE_ONCE(bb->turning, false);
	return err;
}

int vtlcd_pins_prepare_read(struct vtlcd_bitbang *bb, enum vtlcd_register reg)
{
	unsigned long outputs = bb->data & ~bb->inputs;
	unsigned int line;
	int err;

	for_each_set_bit(line, &outputs, VTLCD_LINES) {
		err = turn(bb, line, true);
		if (err)
			return err;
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
		err = turn(bb, line, false);
		if (err)
			return err;
	}
	return 0;
}

/* Makes the data lines outputs. With DB7 high, a stray pulse only sets an address. */
int vtlcd_pins_end_read(struct vtlcd_bitbang *bb)
{
	return prepare_write(bb, VTLCD_INSTRUCTION, BIT(VTLCD_LINE_DB7));
}

/* Raises E and gives the data lines of @mask their @levels, which count from its fall. */
static int raise_enable(struct vtlcd_bitbang *bb, unsigned int unit, unsigned long mask, u8 levels)
{
	unsigned long enable = BIT(VTLCD_LINE_E + unit);
	s64 early_ns = bb->rose_ns + E_CYCLE_NS + bb->tick_ns - vtlcd_pace_now();
	int err;

	/* On most boards gpiolib itself has used up the rest of the cycle. */
	if (early_ns > 0)
		ndelay(min_t(u32, early_ns, E_CYCLE_NS - E_HIGH_NS));

	err = drive(bb, mask | enable, levels | enable);
	bb->rose_ns = vtlcd_pace_now();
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
	int raise_err = raise_enable(bb, unit, bb->data, levels);
	int err;

	/* Only now on lines that sleep, so that their transfers count as waiting. */
	if (bb->sleeping && !bb->bus.poll) {
		vtlcd_pace_wait(&bb->bus, unit);
		bb->rose_ns = vtlcd_pace_now();
	}

	err = lower_enable(bb, unit);
	if (err)
		return err;
	return raise_err;
}

static int read_pulse(struct vtlcd_bitbang *bb, unsigned int unit, unsigned long mask)
{
	int ret = raise_enable(bb, unit, 0, 0), err;

	if (!ret && mask)
		ret = sample(bb, mask);

	err = lower_enable(bb, unit);
	if (err)
		return err;
	return ret;
}

/* A 4-bit read takes both pulses even if only the busy flag is wanted. */
int vtlcd_pins_read(struct vtlcd_bitbang *bb, unsigned int unit, enum vtlcd_register reg,
		    bool flag_only)
{
	int err, high, low;

	err = vtlcd_pins_prepare_read(bb, reg);
	if (err)
		return err;

	high = read_pulse(bb, unit, flag_only ? BUSY : bb->data);
	if (high < 0 || bb->bus.wide)
		return high;

	low = read_pulse(bb, unit, flag_only ? 0 : bb->data);
	return low < 0 ? low : high | low >> 4;
}

/* One pulse with @byte on DB7 to DB0, or with @two_pulses one for each nibble. */
int vtlcd_pins_write(struct vtlcd_bitbang *bb, unsigned int unit, enum vtlcd_register reg,
		     u8 byte, bool two_pulses)
{
	int err;

	err = prepare_write(bb, reg, byte);
	if (err)
		return err;

	err = write_pulse(bb, unit, byte);
	if (err || !two_pulses)
		return err;

	return write_pulse(bb, unit, byte << 4);
}

/*
 * An expander that lost power has made its pins inputs, while its driver's cache
 * says that they are outputs. Turning a line round and back makes the driver
 * write the directions of that line's whole port. E is spared: it would float.
 */
int vtlcd_pins_renew(struct vtlcd_bitbang *bb)
{
	unsigned long lines = (bb->data | RS) & bb->sleeping & ~bb->inputs;
	unsigned int line;
	int err;

	for_each_set_bit(line, &lines, VTLCD_LINES) {
		err = gpiod_direction_input(bb->lines[line]);
		if (err)
			return err;

		err = gpiod_direction_output(bb->lines[line], bb->levels >> line & 1);
		if (err)
			return err;
	}
	return 0;
}

/* Makes every line a low output. */
int vtlcd_pins_drive_low(struct vtlcd_bitbang *bb)
{
	int err;

	err = prepare_write(bb, VTLCD_INSTRUCTION, 0);
	if (err)
		return err;

	return drive(bb, bb->data, 0);
}

/* Drives every line low, from anywhere in a write. */
int vtlcd_pins_seize(struct vtlcd_bitbang *bb)
{
	unsigned long enables = GENMASK(VTLCD_LINE_E + bb->bus.units - 1, VTLCD_LINE_E);

	if (bb->sleeping || bb->inputs || READ_ONCE(bb->turning))
		return -EBUSY;

	/* Levels are noted before they are set, so any line may be high. */
	bb->levels = enables | RS | bb->data | (bb->lines[VTLCD_LINE_RW] ? RW : 0);
	ndelay(E_HIGH_NS);
	drive(bb, enables, 0);
	ndelay(E_CYCLE_NS);
	return vtlcd_pins_drive_low(bb);
}

/* No two readings of a clock differ by less than its tick. */
static u32 clock_tick_ns(void)
{
	u64 tick = NSEC_PER_SEC, start;
	int tries;

	for (tries = 0; tries < 4; tries++) {
		start = vtlcd_pace_now();
		while (vtlcd_pace_now() == start)
			ndelay(1);
		tick = min(tick, vtlcd_pace_now() - start);
	}
	return tick;
}

void vtlcd_pins_init(struct vtlcd_bitbang *bb)
{
	unsigned int line;

	bb->tick_ns = clock_tick_ns();
	bb->data = bb->bus.wide ? GENMASK(VTLCD_LINE_DB7, VTLCD_LINE_DB0) :
				  GENMASK(VTLCD_LINE_DB7, VTLCD_LINE_DB4);
	for (line = 0; line < VTLCD_LINES; line++)
		if (bb->lines[line] && gpiod_cansleep(bb->lines[line]))
			bb->sleeping |= BIT(line);
}
