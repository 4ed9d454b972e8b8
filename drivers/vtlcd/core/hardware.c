// SPDX-License-Identifier: GPL-2.0-only
/* Using the panel: a jammed bus is spared, and what each use finds is made known. */
#include "hardware.h"

static void before_use(struct vtlcd_hardware *hw)
{
	vtlcd_panel_set_hands_off(&hw->panel, vtlcd_backoff_is_active(&hw->backoff));
}

static void after_use(struct vtlcd_hardware *hw)
{
	const struct vtlcd_panel *panel = &hw->panel;
	bool news = vtlcd_status_update(&hw->status, panel);

	if (news && vtlcd_link_absent(panel->link) && vtlcd_queue_is_running(&hw->queue))
		vtlcd_queue_reschedule(&hw->queue, hw->search, HZ);

	if (!vtlcd_panel_jammed(panel))
		vtlcd_backoff_reset(&hw->backoff);
	else if (!panel->hands_off)
		vtlcd_backoff_extend(&hw->backoff, panel->bus_error);
}

int vtlcd_hardware_draw(struct vtlcd_hardware *hw, const struct vtlcd_frame *frame)
{
	int err;

	before_use(hw);
	err = vtlcd_panel_draw(&hw->panel, frame);
	after_use(hw);
	return err;
}

/* On a dead link this only notes them. */
void vtlcd_hardware_set_levels(struct vtlcd_hardware *hw, struct vtlcd_levels levels)
{
	bool jammed = vtlcd_panel_jammed(&hw->panel);

	before_use(hw);
	vtlcd_panel_set_levels(&hw->panel, levels);
	if (!jammed)
		after_use(hw);
}

int vtlcd_hardware_set_readable(struct vtlcd_hardware *hw, bool readable)
{
	int err;

	before_use(hw);
	err = vtlcd_panel_set_readable(&hw->panel, readable);
	after_use(hw);
	return err;
}

/* Does one step of a check, and returns whether there are more. */
bool vtlcd_hardware_check(struct vtlcd_hardware *hw, const struct vtlcd_check_step *step)
{
	bool more;

	if (hw->panel.start)
		return false;

	before_use(hw);
	more = vtlcd_panel_check(&hw->panel, step);
	after_use(hw);
	return more;
}

/* The display has just got its power; the next draw starts it up. */
void vtlcd_hardware_start(struct vtlcd_hardware *hw)
{
	vtlcd_panel_powered_on(&hw->panel);
	vtlcd_backoff_reset(&hw->backoff);
	vtlcd_queue_start(&hw->queue);
}

int vtlcd_hardware_init(struct vtlcd_hardware *hw, struct device *dev,
			const struct vtlcd_panel_config *config)
{
	vtlcd_panel_init(&hw->panel, config);
	vtlcd_status_init(&hw->status, dev, &hw->panel);
	return vtlcd_queue_init(&hw->queue, dev);
}
