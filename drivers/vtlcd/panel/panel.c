// SPDX-License-Identifier: GPL-2.0-only
/* What the panel's owner asks of it. */
#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/string.h>

#include "recovery.h"

const struct vtlcd_protocol *vtlcd_protocol_of(const struct vtlcd_chip *chip)
{
	static const struct vtlcd_protocol *const protocols[] = {
		[VTLCD_HD44780_COMMANDS] = &vtlcd_hd44780_protocol,
		[VTLCD_AIP31068_COMMANDS] = &vtlcd_aip31068_protocol,
		[VTLCD_ST7032_COMMANDS] = &vtlcd_st7032_protocol,
		[VTLCD_SERIAL_COMMANDS] = &vtlcd_serial_protocol,
	};

	return protocols[chip->commands];
}

static int deliver(struct vtlcd_panel *panel)
{
	enum vtlcd_start start = panel->start;
	int err = -EIO;

	/* The recovery from a dead link will be a cold start anyway. */
	panel->start = VTLCD_START_NONE;
	if (panel->hands_off)
		return -EIO;

	if (start && !vtlcd_panel_jammed(panel))
		err = vtlcd_panel_cold_start(panel, start == VTLCD_START_POWER_ON);
	else if (!vtlcd_panel_needs_recovery(panel))
		err = vtlcd_panel_send(panel);

	/* This draws even if nothing answers, in case only the reading is at fault. */
	if (err)
		vtlcd_panel_recover(panel);
	return vtlcd_link_absent(panel->link) ? -EIO : 0;
}

/* Sends nothing, and supposes that all is well. */
void vtlcd_panel_init(struct vtlcd_panel *panel, const struct vtlcd_panel_config *config)
{
	memset(panel, 0, sizeof(*panel));
	panel->chip = config->chip;
	panel->protocol = vtlcd_protocol_of(config->chip);
	panel->bus = config->bus;
	panel->geo = config->geo;
	panel->instruction_us = config->instruction_us;
	panel->clear_us = config->clear_us;
	panel->link = config->bus->readable ? VTLCD_LINK_READABLE : VTLCD_LINK_WRITE_ONLY;
}

/**
 * vtlcd_panel_draw() - show a frame
 * @panel: the panel
 * @frame: the frame, of which the panel keeps what it needs to draw it again
 *
 * Return: 0 when the display has it, or -EIO if there is no display.
 */
int vtlcd_panel_draw(struct vtlcd_panel *panel, const struct vtlcd_frame *frame)
{
	vtlcd_geometry_layout(&panel->geo, frame, panel->want);
	return deliver(panel);
}

bool vtlcd_panel_shows_cursor(const struct vtlcd_panel *panel)
{
	unsigned int unit;

	for (unit = 0; unit < panel->geo.units; unit++)
		if (panel->want[unit].control & VTLCD_ANY_CURSOR)
			return true;
	return false;
}

/* Before the display is started, this only notes the levels. */
void vtlcd_panel_set_levels(struct vtlcd_panel *panel, struct vtlcd_levels levels)
{
	if (!memcmp(&panel->levels, &levels, sizeof(levels)))
		return;

	panel->levels = levels;
	panel->levels_sent = false;
	if (!panel->start && !vtlcd_link_absent(panel->link))
		deliver(panel);
}

/* The display has just got its power, so the next draw starts it up. */
void vtlcd_panel_powered_on(struct vtlcd_panel *panel)
{
	panel->start = VTLCD_START_POWER_ON;
	panel->checking = false;
}

/* Has the next draw initialise the display. */
void vtlcd_panel_request_init(struct vtlcd_panel *panel)
{
	if (!panel->start)
		panel->start = VTLCD_START_INIT;
}

/* Starts afresh at a new size, as the glass may show cells that the size leaves out. */
void vtlcd_panel_set_geometry(struct vtlcd_panel *panel, const struct vtlcd_geometry *geo)
{
	if (vtlcd_same_size(&panel->geo, geo))
		return;

	panel->geo = *geo;
	vtlcd_panel_request_init(panel);
}

/* So that no line feeds a display whose supply is off. */
void vtlcd_panel_drive_lines_low(struct vtlcd_panel *panel)
{
	if (panel->bus->ops->drive_low)
		panel->bus->ops->drive_low(panel->bus);
}

/* From any context. It holds from the next draw on. */
void vtlcd_panel_expect_seizure(struct vtlcd_panel *panel)
{
	WRITE_ONCE(panel->bus->may_be_seized, true);
}

/*
 * For a panic: takes the wires from an operation that will never end. Returns
 * whether it has, so that the next draw neither sleeps nor takes a lock.
 */
bool vtlcd_panel_seize(struct vtlcd_panel *panel)
{
	struct vtlcd_bus *bus = panel->bus;

	if (!bus->ops->seize || bus->ops->seize(bus))
		return false;

	panel->hands_off = false;
	vtlcd_panel_request_init(panel);
	return true;
}
