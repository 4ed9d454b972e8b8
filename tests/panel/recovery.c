// SPDX-License-Identifier: GPL-2.0-only
/* Faults, and what the panel does about them. */
#include <linux/errno.h>
#include <linux/ktime.h>

#include "rig.h"

static u32 seed;

static struct setup start(struct vtlcd_frame *frame, int polled)
{
	struct setup setup;

	pick_seed(seed);
	setup = random_setup();
	if (polled >= 0)
		setup.polled = polled;
	if (setup.geometry.cols > 64 && setup.chip == CHIP_WS0010)
		setup.chip = CHIP_PLAIN;

	rig_up(setup);
	random_frame(frame);
	CHECK_EQ(vtlcd_panel_draw(&panel, frame), 0);
	return setup;
}

static void next_check(void)
{
	wires.now += 1500 * NSEC_PER_MSEC;
	run_check();
}

static struct fault random_fault(void)
{
	struct fault fault = { .kind = 1 + pick(FAULT_KINDS - 1), .unit = pick(panel.geo.units) };

	fault.value = pick(1 << 16);
	/* Each instruction as often as any other, however many codes it has. */
	if (fault.kind == FAULT_INSTRUCTION)
		fault.value = (0x80 | pick(0x80)) >> pick(8);
	fault.after_pulses = pick(4) ? pick(1 + pick(700)) : 0;
	return fault;
}

static void recover_from_faults(unsigned int first, unsigned int end)
{
	checks_asked = true;
	for (seed = first; seed < end; seed++) {
		struct vtlcd_frame frame;
		struct setup setup = start(&frame, -1);
		unsigned int recoveries;
		u64 struck = wires.now;

		/* It strikes an idle display, a frame, or a check with frames in between. */
		display_inject(&wires.display, wires.now, random_fault());
		while (wires.display.fault.kind || wires.display.lose_pulse) {
			struck = wires.now;
			if (pick(3)) {
				check_step();
				continue;
			}
			change_frame(&frame);
			CHECK_EQ(vtlcd_panel_draw(&panel, &frame), 0);
		}
		if (panel.checking)
			run_check();

		next_check();
		CHECK(shows(&frame));
		/* A WS0010 alone needs half a second after losing its power. */
		CHECK(!setup.polled || setup.chip == CHIP_WS0010 ||
		      wires.now - struck < 2 * NSEC_PER_SEC);

		/* Nothing hidden is left wrong, and polling is back by the next check. */
		change_frame(&frame);
		CHECK_EQ(vtlcd_panel_draw(&panel, &frame), 0);
		CHECK(shows(&frame));
		CHECK_EQ(panel.bus->poll, setup.polled);
		recoveries = panel.recoveries;
		next_check();
		CHECK_EQ(panel.recoveries, recoveries);
		check_no_breach(true);
	}
}

TEST(two_thousand_faults)
{
	recover_from_faults(0, 2000);
}

TEST(eight_thousand_more)
{
	recover_from_faults(2000, 10000);
}

TEST(checking_a_healthy_display_changes_nothing)
{
	for (seed = 0; seed < 500; seed++) {
		struct vtlcd_frame frame;
		u32 changes;

		start(&frame, -1);
		changes = wires.display.unit[0].changes + wires.display.unit[1].changes;
		next_check();
		CHECK_EQ(wires.display.unit[0].changes + wires.display.unit[1].changes, changes);
		CHECK(shows(&frame));
		check_no_breach(false);
	}
}

TEST(no_step_of_a_check_outlasts_a_frame)
{
	for (int n = 0; n < 4; n++) {
		struct vtlcd_frame frame;
		u64 start_ns, frame_ns;
		bool more;

		rig_up((struct setup){ { 20, 4 }, n & 1, n & 2, 38 });
		random_frame(&frame);
		vtlcd_panel_draw(&panel, &frame);
		for (int i = 0; i < 80; i++)
			frame.cells[i] ^= 0x40;

		start_ns = wires.now;
		vtlcd_panel_draw(&panel, &frame);
		frame_ns = wires.now - start_ns;
		do {
			start_ns = wires.now;
			more = check_step();
			CHECK(wires.now - start_ns <= frame_ns);
		} while (more);
	}
}

/* Reading breaks in the way that `spoil` says, and later works again. */
static void spoil_reading(void (*spoil)(bool on), enum vtlcd_link expected)
{
	for (seed = 0; seed < 300; seed++) {
		struct vtlcd_frame frame;
		struct setup setup = start(&frame, true);
		u32 changes, resets;

		spoil(true);
		if (pick(2))
			panel.start = VTLCD_START_INIT;
		change_frame(&frame);
		CHECK_EQ(vtlcd_panel_draw(&panel, &frame), 0);
		next_check();
		CHECK(shows(&frame));
		CHECK_EQ(panel.link, expected);

		changes = wires.display.unit->changes;
		resets = wires.display.unit->resets;
		next_check();
		CHECK_EQ(wires.display.unit->changes, changes);
		CHECK_EQ(wires.display.unit->resets, resets);

		spoil(false);
		/* Where Home is too quick to catch, only a Clear can prove the flag again. */
		if (setup.chip == CHIP_QUICK_HOME) {
			panel.start = VTLCD_START_INIT;
			CHECK_EQ(vtlcd_panel_draw(&panel, &frame), 0);
		}
		next_check();
		CHECK(panel.bus->poll);
		CHECK(shows(&frame));
		check_no_breach(true);
	}
}

static void busy_high(bool on)
{
	wires.display.stuck_high = on ? 0x80 : 0;
}

static void busy_low(bool on)
{
	wires.display.stuck_low = on ? 0x80 : 0;
}

static void db5_low(bool on)
{
	wires.display.stuck_low = on ? 0x20 : 0;
}

static void rw_grounded(bool on)
{
	wires.display.rw_grounded = on;
	wires.display.pins &= ~PIN_RW;
}

TEST(busy_flag_stuck_high)
{
	spoil_reading(busy_high, VTLCD_LINK_BUSY_STUCK);
}

TEST(busy_flag_stuck_low)
{
	spoil_reading(busy_low, VTLCD_LINK_BUSY_STUCK);
}

TEST(a_data_line_cannot_be_read)
{
	spoil_reading(db5_low, VTLCD_LINK_MISREAD);
}

TEST(rw_tied_to_ground)
{
	spoil_reading(rw_grounded, VTLCD_LINK_ALL_ONES);
}

TEST(a_display_that_goes_and_comes_back)
{
	for (seed = 0; seed < 300; seed++) {
		struct vtlcd_frame frame;

		start(&frame, true);
		/* Any bias but pull-ups on all the lines that a 4-bit bus has. */
		wires.bias = pick(0xf0);
		display_plug(&wires.display, wires.now, false);
		next_check();
		change_frame(&frame);
		CHECK_EQ(vtlcd_panel_draw(&panel, &frame), -EIO);

		display_plug(&wires.display, wires.now, true);
		next_check();
		CHECK(shows(&frame));
		CHECK(panel.bus->poll);
	}
}

TEST(a_quick_home_is_no_stuck_flag)
{
	for (int turn_us = 0; turn_us < 30; turn_us++) {
		struct vtlcd_frame frame;

		rig_up((struct setup){ { 20, 4 }, turn_us & 1, true, 38, CHIP_QUICK_HOME });
		wires.turn_ns = turn_us * 1000;
		random_frame(&frame);
		CHECK_EQ(vtlcd_panel_draw(&panel, &frame), 0);
		CHECK_EQ(panel.link, VTLCD_LINK_READABLE);

		display_inject(&wires.display, wires.now,
			       (struct fault){ .kind = FAULT_INSTRUCTION, .value = 0x01 });
		next_check();
		CHECK(shows(&frame));
		CHECK_EQ(panel.link, VTLCD_LINK_READABLE);
	}
}

static void start_oled(struct vtlcd_frame *frame, bool wide)
{
	rig_up((struct setup){ { 20, 4 }, wide, true, 600, CHIP_WS0010 });
	random_frame(frame);
	CHECK_EQ(vtlcd_panel_draw(&panel, frame), 0);
}

TEST(an_oled_that_does_not_answer_is_drawn_without_flicker)
{
	for (int wide = 0; wide < 2; wide++) {
		struct vtlcd_frame frame;
		u32 resets;

		start_oled(&frame, wide);
		wires.display.stuck_low = 0xff;
		next_check();
		resets = wires.display.unit->resets;
		for (int i = 0; i < 5; i++) {
			change_frame(&frame);
			CHECK_EQ(vtlcd_panel_draw(&panel, &frame), -EIO);
			next_check();
			CHECK(shows(&frame));
		}
		CHECK_EQ(wires.display.unit->resets, resets);
	}
}

TEST(an_oled_with_a_bad_cell_recovers_without_flicker)
{
	struct vtlcd_frame frame;
	u32 resets;

	start_oled(&frame, false);
	resets = wires.display.unit->resets;
	for (int i = 0; i < 5; i++) {
		wires.display.unit->ddram[7] ^= 0x40;
		next_check();
		CHECK(shows(&frame));
	}
	CHECK_EQ(panel.recoveries, 5);
	CHECK_EQ(wires.display.unit->resets, resets);
}

TEST(a_bus_can_be_seized_and_then_never_sleeps)
{
	for (seed = 0; seed < 300; seed++) {
		struct vtlcd_frame frame;
		struct setup setup = start(&frame, -1);
		unsigned int turns;
		u64 slept_ns;

		vtlcd_panel_expect_seizure(&panel);
		check_step();
		if (setup.wires == WIRES_SLEEPING) {
			CHECK_EQ(panel.bus->ops->seize(panel.bus), -EBUSY);
			continue;
		}

		slept_ns = wires.slept_ns;
		turns = wires.turns;
		CHECK_EQ(panel.bus->ops->seize(panel.bus), 0);
		change_frame(&frame);
		panel.start = VTLCD_START_INIT;
		CHECK_EQ(vtlcd_panel_draw(&panel, &frame), 0);
		CHECK(shows(&frame));
		CHECK_EQ(wires.slept_ns, slept_ns);
		CHECK_EQ(wires.turns, turns);
		check_no_breach(false);
	}
}

TEST(a_bus_that_is_reading_cannot_be_seized)
{
	struct vtlcd_frame frame;

	rig_up((struct setup){ { 20, 4 }, .polled = true, .instruction_us = 38 });
	vtlcd_panel_expect_seizure(&panel);
	random_frame(&frame);
	CHECK_EQ(vtlcd_panel_draw(&panel, &frame), 0);
	panel.bus->ops->read(panel.bus, 0, VTLCD_INSTRUCTION, 0);
	CHECK(!vtlcd_panel_seize(&panel));
}

/* Slow lines lose only the first cells of a frame to a Home that is still running. */
TEST(a_flag_stuck_low_is_found_on_slow_lines_too)
{
	for (int turn_us = 0; turn_us < 30; turn_us++) {
		struct vtlcd_frame frame;

		rig_up((struct setup){ { 20, 4 }, true, true, 38 });
		wires.turn_ns = turn_us * 1000;
		random_frame(&frame);
		CHECK_EQ(vtlcd_panel_draw(&panel, &frame), 0);

		busy_low(true);
		next_check();
		next_check();
		CHECK_EQ(panel.link, VTLCD_LINK_BUSY_STUCK);
		CHECK(shows(&frame));
	}
}
