// SPDX-License-Identifier: GPL-2.0-only
/* The parallel bus on GPIO lines: waiting for the controller, by its flag or by the clock. */
#include <linux/delay.h>
#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/ktime.h>

#include "pace.h"
#include "pins.h"

/* The address counter moves this long after the busy flag has fallen. */
#define ADDRESS_LAG_US		10

/* The slowest ordinary instruction takes 120 us; a longer wait is worth a sleep. */
#define POLL_SPIN_NS		(130 * NSEC_PER_USEC)
#define POLL_NAP_US		40
/* The quickest Clear takes 1.18 ms. */
#define CLEAR_US		1000
#define AT_ONCE_NS		(500 * NSEC_PER_USEC)
#define LEAD_STEP_NS		400
/* For waking up, and for turning the lines round. */
#define WAKE_NS			(10 * NSEC_PER_USEC)
/* Ten times the slowest Clear. */
#define POLL_LIMIT_NS		(50 * NSEC_PER_MSEC)

#define to_bitbang(b)		container_of(b, struct vtlcd_bitbang, bus)

/*
 * Returns how long the flag was still seen raised, in ns, or an error. It spins
 * for @spin_ns, since waking up takes longer than an instruction does.
 */
static int poll_busy(struct vtlcd_bitbang *bb, unsigned int unit, unsigned int spin_ns)
{
	unsigned int nap_us = POLL_NAP_US;
	u64 start = ktime_get_ns(), waited = 0, busy_ns = 0;
	int status;

	while ((status = vtlcd_pins_read(bb, unit, VTLCD_INSTRUCTION, true)) > 0) {
		busy_ns = waited + 1;
		if (waited > POLL_LIMIT_NS)
			return -ETIME;

		if (waited >= spin_ns) {
			usleep_range(nap_us, nap_us + nap_us / 4);
			nap_us += nap_us / 4;
		}

		/* Taken before the read, or being preempted could look like a stuck flag. */
		waited = ktime_get_ns() - start;
	}

	if (bb->ready_gap_us)
		udelay(bb->ready_gap_us);
	if (status)
		return status;
	return busy_ns;
}

/*
 * Polling all the time would keep the processor from the very program that has
 * written, and find the controller ready half a poll late. We rather learn when
 * to look, sleep until then, and mostly look once: later after a miss, and a
 * little sooner after each hit.
 */
static int poll_when_due(struct vtlcd_bitbang *bb, unsigned int unit)
{
	u64 due_ns = bb->began_ns + bb->lead_ns;
	s64 early_ns;
	int busy_ns;

	vtlcd_pace_until(&bb->bus, due_ns - WAKE_NS);
	busy_ns = vtlcd_pins_prepare_read(bb, VTLCD_INSTRUCTION);
	if (busy_ns)
		return busy_ns;

	early_ns = due_ns - vtlcd_pace_now();
	if (early_ns > 0)
		ndelay((u32)early_ns);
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

static int poll_ready(struct vtlcd_bitbang *bb, unsigned int unit)
{
	return bb->began_ns ? poll_when_due(bb, unit) : poll_busy(bb, unit, POLL_SPIN_NS);
}

/* Clear and Home say nothing about how long the others take. */
static void note_write(struct vtlcd_bitbang *bb, unsigned int unit, unsigned int us)
{
	vtlcd_pace_busy(&bb->bus, unit, us + bb->ready_gap_us);
	bb->began_ns = bb->bus.poll && us < CLEAR_US ? vtlcd_pace_now() : 0;
}

/* A check, which alone reads data, would rather sleep than be quick. */
static int await_write(struct vtlcd_bitbang *bb, unsigned int unit)
{
	bool after_data_read = bb->levels & BIT(VTLCD_LINE_RS) && bb->levels & BIT(VTLCD_LINE_RW);
	/* A panic may follow an oops, and cannot seize lines that are inputs. */
	bool poll = bb->bus.poll && (bb->sleeping || !oops_in_progress);
	int ret = 0;

	if (poll ? after_data_read : !bb->sleeping)
		vtlcd_pace_wait(&bb->bus, unit);
	if (poll)
		ret = poll_ready(bb, unit);
	return min(ret, 0);
}

static int bitbang_pulse(struct vtlcd_bus *bus, unsigned int unit, u8 lines, unsigned int us)
{
	struct vtlcd_bitbang *bb = to_bitbang(bus);
	int err;

	err = await_write(bb, unit);
	if (!err)
		err = vtlcd_pins_write(bb, unit, VTLCD_INSTRUCTION, lines, false);
	note_write(bb, unit, us);
	return err;
}

static int bitbang_write(struct vtlcd_bus *bus, unsigned int unit, enum vtlcd_register reg,
			 const u8 *bytes, size_t len, unsigned int us)
{
	struct vtlcd_bitbang *bb = to_bitbang(bus);
	int err = 0;
	size_t i;

	for (i = 0; i < len && !err; i++) {
		err = await_write(bb, unit);
		if (!err)
			err = vtlcd_pins_write(bb, unit, reg, bytes[i], !bus->wide);
		note_write(bb, unit, us);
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
		ret = poll_ready(bb, unit);
		bus->ready_at_once = !ret && vtlcd_pace_now() - previous_ns < AT_ONCE_NS;
	}
	bb->began_ns = 0;
	if (ret < 0)
		return ret;

	if (reg == VTLCD_INSTRUCTION)
		udelay(ADDRESS_LAG_US);

	ret = vtlcd_pins_read(bb, unit, reg, false);
	vtlcd_pace_busy(bus, unit, us + bb->ready_gap_us);
	return ret;
}

/* Other buses rest as they are: a stray pulse on E does less harm as a read. */
static int bitbang_flush(struct vtlcd_bus *bus)
{
	struct vtlcd_bitbang *bb = to_bitbang(bus);

	vtlcd_pace_flush(bus);
	return READ_ONCE(bus->may_be_seized) && !bb->sleeping ? vtlcd_pins_end_read(bb) : 0;
}

static int bitbang_attach(struct vtlcd_bus *bus)
{
	return vtlcd_pins_renew(to_bitbang(bus));
}

static int bitbang_drive_low(struct vtlcd_bus *bus)
{
	return vtlcd_pins_drive_low(to_bitbang(bus));
}

static int bitbang_seize(struct vtlcd_bus *bus)
{
	bus->seized = true;
	bus->readable = false;
	bus->poll = false;
	return vtlcd_pins_seize(to_bitbang(bus));
}

static const struct vtlcd_bus_ops bitbang_ops = {
	.pause = vtlcd_pace_pause,
	.flush = bitbang_flush,
	.attach = bitbang_attach,
	.drive_low = bitbang_drive_low,
	.seize = bitbang_seize,
	.pulse = bitbang_pulse,
	.write = bitbang_write,
	.read = bitbang_read,
};

void vtlcd_bitbang_init(struct vtlcd_bitbang *bb, bool readable)
{
	struct vtlcd_bus *bus = &bb->bus;

	bus->ops = &bitbang_ops;
	bus->units = bb->lines[VTLCD_LINE_E + 1] ? 2 : 1;
	bus->wide = bb->lines[VTLCD_LINE_DB0];
	bus->readable = readable;
	bus->can_poll = readable;
	vtlcd_pins_init(bb);
}
