// SPDX-License-Identifier: GPL-2.0-only
/*
 * The one way to the hardware.
 *
 * Each display has an ordered workqueue, and only that touches its panel, so
 * the panel and the bus need no lock. The terminal, the light and the watch put
 * their own work on it, and cancel that themselves when the display goes.
 */
#include <linux/jiffies.h>

#include "update.h"

/*
 * An adapter logs each transfer that fails on a jammed bus, with no limit. So we
 * try again after 1, 4 and 16 s and then every 64, which makes 14 lines in ten
 * minutes. After lost arbitration the I2C core itself tries up to four times.
 */
#define BACK_OFF_FACTOR		4
#define MIN_BACK_OFF		(1UL * HZ)
#define MAX_BACK_OFF		(64UL * HZ)
#define ARBITRATION_TRIES	4

static const char *const link_warnings[] = {
	[VTLCD_LINK_BUSY_STUCK] =
		"the busy flag is stuck, using timed waits: check DB7 and its level shifter",
	[VTLCD_LINK_MISREAD] =
		"the display reads back wrong, using timed waits: check the data lines and R/W",
	[VTLCD_LINK_ALL_ONES] =
		"the display reads as all ones, using timed waits: check that it is plugged in and that R/W is not tied to ground, or drop readable-bus",
	[VTLCD_LINK_EMPTY] = "no display answers: check its power, E, R/W and the data lines",
};

/* Publishes what the panel has found, and logs it if it is news. */
static void note_link(struct vtlcd_update *update)
{
	enum vtlcd_link link = update->panel.link;

	if (link == update->link)
		return;

	if (vtlcd_link_absent(link) && READ_ONCE(update->running))
		vtlcd_update_queue(update, update->search, HZ);

	WRITE_ONCE(update->link, link);
	if (link == VTLCD_LINK_DEAD)
		vtlcd_log(&update->log, warn,
			  "no display answers (%pe): check its power, wiring and address\n",
			  ERR_PTR(update->panel.bus_error));
	else if (vtlcd_link_healthy(link))
		vtlcd_log(&update->log, info, "the display answers again\n");
	else
		vtlcd_log(&update->log, warn, "%s\n", link_warnings[link]);
}

static struct vtlcd_panel *take_panel(struct vtlcd_update *update)
{
	update->panel.hands_off = vtlcd_update_backing_off(update);
	return &update->panel;
}

static void put_panel(struct vtlcd_update *update)
{
	struct vtlcd_panel *panel = &update->panel;

	note_link(update);
	if (!vtlcd_panel_jammed(panel)) {
		update->back_off = 0;
	} else if (!panel->hands_off) {
		update->back_off = clamp(update->back_off * BACK_OFF_FACTOR,
					 MIN_BACK_OFF, MAX_BACK_OFF);
		update->retry = get_jiffies_64() + update->back_off *
				(panel->bus_error == -EAGAIN ? ARBITRATION_TRIES : 1);
	}
}

/* Whether the bus is jammed, and to be left alone for now. */
bool vtlcd_update_backing_off(struct vtlcd_update *update)
{
	return update->back_off && time_before64(get_jiffies_64(), update->retry);
}

/* Has the next draw initialise the display. */
void vtlcd_update_reinit(struct vtlcd_update *update)
{
	if (!update->panel.start)
		update->panel.start = VTLCD_START_INIT;
}

/* Starts afresh at a new size, as the glass may show cells that the size leaves out. */
void vtlcd_update_set_geometry(struct vtlcd_update *update, const struct vtlcd_geometry *geo)
{
	if (vtlcd_same_size(&update->panel.geo, geo))
		return;

	update->panel.geo = *geo;
	vtlcd_update_reinit(update);
}

int vtlcd_update_draw(struct vtlcd_update *update, const struct vtlcd_frame *frame)
{
	int err = vtlcd_panel_draw(take_panel(update), frame);

	put_panel(update);
	return err;
}

/* On a dead link this only notes them. */
void vtlcd_update_set_levels(struct vtlcd_update *update, struct vtlcd_levels levels)
{
	bool jammed = vtlcd_panel_jammed(&update->panel);

	vtlcd_panel_set_levels(take_panel(update), levels);
	if (!jammed)
		put_panel(update);
}

/* Does one step of a check, and returns whether there are more. */
bool vtlcd_update_check(struct vtlcd_update *update, const struct vtlcd_check_step *step)
{
	bool more;

	if (update->panel.start)
		return false;

	more = vtlcd_panel_check(take_panel(update), step);
	put_panel(update);
	return more;
}

bool vtlcd_update_shows_cursor(struct vtlcd_update *update)
{
	return vtlcd_panel_shows_cursor(&update->panel);
}

/* Drives every line low, so that none feeds a display whose supply is off. */
void vtlcd_update_rest(struct vtlcd_update *update)
{
	struct vtlcd_bus *bus = update->panel.bus;

	if (bus->ops->drive_low)
		bus->ops->drive_low(bus);
}

/* Runs @work after @delay, whenever it was due before. */
void vtlcd_update_queue(struct vtlcd_update *update, struct delayed_work *work,
			unsigned long delay)
{
	mod_delayed_work(update->queue, work, delay);
}

/* Runs @work after @delay, unless it is due already. */
void vtlcd_update_queue_once(struct vtlcd_update *update, struct delayed_work *work,
			     unsigned long delay)
{
	queue_delayed_work(update->queue, work, delay);
}

/* Returns whether the item may touch the hardware. */
bool vtlcd_update_begin(struct vtlcd_update *update)
{
	WRITE_ONCE(update->item, current_work());
	/* Pairs with vtlcd_update_start(), which hands the panel over. */
	return smp_load_acquire(&update->running);
}

bool vtlcd_update_absent(struct vtlcd_update *update)
{
	return vtlcd_link_absent(READ_ONCE(update->link));
}

bool vtlcd_update_polled(struct vtlcd_update *update)
{
	return READ_ONCE(update->link) == VTLCD_LINK_READABLE && update->panel.bus->can_poll;
}

unsigned int vtlcd_update_recoveries(struct vtlcd_update *update)
{
	return READ_ONCE(update->panel.recoveries);
}

/**
 * vtlcd_update_seize() - take the panel in a panic
 * @update: the display
 *
 * The other processors have been stopped, and the workqueue with them. If it is
 * our own work that has crashed, it may hold the GPIO chip's lock for good.
 *
 * Return: whether vtlcd_update_panic() may follow.
 */
bool vtlcd_update_seize(struct vtlcd_update *update)
{
	struct vtlcd_bus *bus = update->panel.bus;
	struct work_struct *crashed = current_work();

	if (!update->running || (crashed && crashed == update->item))
		return false;
	return bus->ops->seize && !bus->ops->seize(bus);
}

void vtlcd_update_panic(struct vtlcd_update *update, const struct vtlcd_geometry *geo,
			const struct vtlcd_frame *frame)
{
	update->panel.geo = *geo;
	update->panel.hands_off = false;
	vtlcd_update_reinit(update);
	vtlcd_panel_draw(&update->panel, frame);
}

/* Any item may be the one to miss the display, so whoever looks for it is woken from here. */
void vtlcd_update_set_search(struct vtlcd_update *update, struct delayed_work *search)
{
	update->search = search;
}

/* The display has just got its power; the next draw starts it up. */
void vtlcd_update_start(struct vtlcd_update *update)
{
	update->panel.start = VTLCD_START_POWER_ON;
	update->panel.checking = false;
	update->back_off = 0;
	/* Pairs with vtlcd_update_begin(). */
	smp_store_release(&update->running, true);
}

/* Takes the panel from the workqueue. Returns false if somebody has done so before. */
bool vtlcd_update_stop(struct vtlcd_update *update)
{
	if (!update->running)
		return false;

	WRITE_ONCE(update->running, false);
	flush_workqueue(update->queue);
	return true;
}

static void destroy_queue(void *queue)
{
	destroy_workqueue(queue);
}

int vtlcd_update_init(struct vtlcd_update *update, struct device *dev,
		      const struct vtlcd_panel_config *config)
{
	vtlcd_panel_init(&update->panel, config);
	vtlcd_log_init(&update->log, dev);
	/* That all is well is no news. */
	update->link = update->panel.link;

	update->queue = alloc_ordered_workqueue("vtlcd", 0);
	if (!update->queue)
		return -ENOMEM;
	return devm_add_action_or_reset(dev, destroy_queue, update->queue);
}
