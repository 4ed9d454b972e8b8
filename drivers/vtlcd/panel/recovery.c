// SPDX-License-Identifier: GPL-2.0-only
/*
 * Getting a display to hold what we want, whatever state it is in.
 *
 * Start-up and recovery are the same thing: forget what the display holds, get
 * it in step, and draw. A cold start does so by the data sheet, which blanks
 * the display. A warm one, which few displays show, is tried first after a fault.
 */
#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "diff.h"
#include "recovery.h"

#define RECOVERY_TRIES 3

/* Most lost or stray pulses leave the address counter elsewhere. */
int vtlcd_panel_verify_address(struct vtlcd_panel *panel, unsigned int unit)
{
	const struct vtlcd_image *have = &panel->have[unit];
	int status;

	if (panel->link != VTLCD_LINK_READABLE || have->position == VTLCD_ANY)
		return 0;

	status = panel->protocol->read_status(panel, unit);
	if (status < 0)
		return status;
	return status == vtlcd_ddram_address(have, have->position) ? 0 : -EBADMSG;
}

/* Sends all that the display lacks, and returns when it has been executed. */
int vtlcd_panel_send(struct vtlcd_panel *panel)
{
	unsigned int unit;
	int ret;

	for (unit = 0; unit < panel->geo.units; unit++) {
		ret = vtlcd_diff_send(panel, unit);
		if (ret > 0)
			ret = vtlcd_panel_verify_address(panel, unit);
		if (ret)
			return ret;
	}
	if (!panel->levels_sent) {
		panel->levels_sent = true;
		ret = panel->protocol->set_levels(panel);
		if (ret)
			return ret;
	}
	return panel->bus->ops->flush(panel->bus);
}

static void set_link(struct vtlcd_panel *panel, enum vtlcd_link link)
{
	panel->link = link;
	panel->bus->poll = panel->bus->can_poll && link == VTLCD_LINK_READABLE;
}

/* Gets every controller in step. */
int vtlcd_panel_sync(struct vtlcd_panel *panel, bool cold)
{
	struct vtlcd_bus *bus = panel->bus;
	unsigned int unit;
	int err;

	/* Out of step, what looks like the busy flag may be any bit. */
	bus->poll = false;

	err = bus->ops->attach ? bus->ops->attach(bus) : 0;
	for (unit = 0; unit < panel->geo.units && !err; unit++)
		err = panel->protocol->sync(panel, unit, cold);
	return err;
}

/* Finds out how far the display can be read. If @cold, that may clear it. */
int vtlcd_panel_test_link(struct vtlcd_panel *panel, bool cold)
{
	int link = panel->bus->readable ? VTLCD_LINK_READABLE : VTLCD_LINK_WRITE_ONLY;
	unsigned int unit;

	panel->bus->poll = false;
	for (unit = 0; unit < panel->geo.units && link == VTLCD_LINK_READABLE; unit++) {
		panel->have[unit].position = VTLCD_ANY;
		link = panel->protocol->test_link(panel, unit, cold);
	}
	if (link < 0)
		return link;

	set_link(panel, link);
	return 0;
}

static int resync(struct vtlcd_panel *panel, bool cold)
{
	int err;

	err = vtlcd_panel_sync(panel, cold);
	if (err)
		return err;

	return vtlcd_panel_test_link(panel, cold);
}

/* Sets the modes that cannot be read back, and that we never change. */
int vtlcd_panel_restore_modes(struct vtlcd_panel *panel, unsigned int unit)
{
	const struct vtlcd_protocol *protocol = panel->protocol;

	panel->have[unit].function = panel->want[unit].function;
	return protocol->restore ? protocol->restore(panel, unit) : 0;
}

/* Draws everything, on a display that is in step. */
int vtlcd_panel_redraw(struct vtlcd_panel *panel, bool clear)
{
	const struct vtlcd_protocol *protocol = panel->protocol;
	unsigned int unit, i;
	int err;

	memset(panel->have, 0xff, sizeof(panel->have));
	panel->levels_sent = false;
	for (unit = 0; clear && unit < panel->geo.units; unit++) {
		err = protocol->clear(panel, unit);
		if (err)
			return err;

		for (i = 0; i < VTLCD_DDRAM_CELLS; i++)
			panel->have[unit].ram[i] = ' ';
	}
	for (unit = 0; unit < panel->geo.units; unit++) {
		err = vtlcd_panel_restore_modes(panel, unit);
		if (err)
			return err;

		err = protocol->home(panel, unit);
		if (err)
			return err;
	}
	return vtlcd_panel_send(panel);
}

int vtlcd_panel_cold_start(struct vtlcd_panel *panel, bool power_on)
{
	int err;

	if (power_on)
		panel->bus->ops->pause(panel->bus, panel->chip->power_on_ms * 1000);

	err = resync(panel, true);
	if (err)
		return err;

	return vtlcd_panel_redraw(panel, true);
}

static int try_recovery(struct vtlcd_panel *panel, enum vtlcd_link was)
{
	int err;

	/* Bytes that came out of step may have spelt a Clear. */
	panel->bus->ops->pause(panel->bus, panel->clear_us);

	err = resync(panel, false);
	if (err)
		return err;

	/*
	 * A display that comes or goes may just have got its power. One that
	 * was answering, however badly, has been showing our text all along.
	 */
	if (panel->link != was && was != VTLCD_LINK_BUSY_STUCK && was != VTLCD_LINK_MISREAD)
		return vtlcd_panel_cold_start(panel, true);
	return vtlcd_panel_redraw(panel, false);
}

/* Reading that passes its test and then fails is better done without. */
static int stop_reading(struct vtlcd_panel *panel)
{
	int err;

	/* With the busy flag no longer trusted, the test may now name the fault. */
	set_link(panel, VTLCD_LINK_MISREAD);
	panel->bus->ops->pause(panel->bus, panel->clear_us);
	err = resync(panel, false);
	if (err)
		return err;

	panel->reads_failed_in_use = panel->link == VTLCD_LINK_READABLE;
	if (panel->reads_failed_in_use)
		set_link(panel, VTLCD_LINK_MISREAD);
	return vtlcd_panel_redraw(panel, false);
}

/*
 * Starts or stops reading, on a bus where that can do no harm. Fails with -EIO, and goes
 * on without, if a display is there and does not read back right. One that is absent is
 * tested when it comes.
 */
int vtlcd_panel_set_readable(struct vtlcd_panel *panel, bool readable)
{
	struct vtlcd_bus *bus = panel->bus;
	int err;

	if (bus->readable == readable)
		return 0;

	WRITE_ONCE(bus->readable, readable);
	if (panel->link == VTLCD_LINK_DEAD)
		return 0;

	err = resync(panel, false);
	if (!err && !vtlcd_link_healthy(panel->link)) {
		WRITE_ONCE(bus->readable, false);
		err = resync(panel, false);
	}
	if (err || vtlcd_panel_redraw(panel, false))
		vtlcd_panel_recover(panel);
	return bus->readable == readable ? 0 : -EIO;
}

/* An I2C adapter's words for a line that is held low, as against a NAK. */
static bool is_jam(int err)
{
	return err == -ETIMEDOUT || err == -EAGAIN || err == -EBUSY;
}

/* Each try on such a bus is slow, and most adapters log it. */
bool vtlcd_panel_jammed(const struct vtlcd_panel *panel)
{
	return panel->link == VTLCD_LINK_DEAD && is_jam(panel->bus_error);
}

/*
 * Whether only a recovery can go on from here. A display that does not answer may
 * be showing our text all the same, and some would flicker at each.
 */
bool vtlcd_panel_needs_recovery(const struct vtlcd_panel *panel)
{
	return panel->link == VTLCD_LINK_DEAD ||
	       (panel->link == VTLCD_LINK_EMPTY && !panel->chip->resync_flickers);
}

/* Deals with any error. Afterwards the display is right, or the link is absent. */
void vtlcd_panel_recover(struct vtlcd_panel *panel)
{
	enum vtlcd_link was = panel->link;
	int tries = RECOVERY_TRIES, err;

	panel->reads_failed_in_use = false;
	do
		err = try_recovery(panel, was);
	while (err && !is_jam(err) && --tries);

	if (panel->link == VTLCD_LINK_READABLE && (err == -EBADMSG || err == -ETIME))
		err = stop_reading(panel);

	if (err) {
		panel->bus_error = err;
		set_link(panel, VTLCD_LINK_DEAD);
	} else if (vtlcd_link_healthy(panel->link)) {
		panel->recoveries++;
	}
}
