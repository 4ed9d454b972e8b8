// SPDX-License-Identifier: GPL-2.0-only
/*
 * When the display is checked.
 *
 * A check queues itself again after each step, so a draw never waits for more
 * than one. A step hides the cursor. So while that shows, steps are kept under
 * 10 ms and spaced out to take under 2 % of the time. A pass through RAM can then
 * outlast the interval, and the modes are gone over in the middle of it.
 */
#include <linux/jiffies.h>
#include <linux/ktime.h>

#include "watch.h"

/*
 * Where the display can be read it must be right again within 2 s, the check and
 * the recovery included. On a backpack those two take half a second.
 */
#define POLL_CHECK_MS	1500U
#define READ_CHECK_MS	1000U
#define BLIND_CHECK_MS	5000U

#define HIDDEN_US	10000U
#define PAUSE_FACTOR	50

/* A byte more takes up to 2.5 ms, on an OLED behind a backpack. */
#define GROW_BELOW_US	7000
#define SHRINK_ABOVE_US	9000

unsigned int vtlcd_watch_interval(struct vtlcd_watch *watch)
{
	return READ_ONCE(watch->interval_ms);
}

static unsigned long interval_jiffies(struct vtlcd_watch *watch)
{
	unsigned int ms = vtlcd_watch_interval(watch);

	if (vtlcd_update_absent(watch->update))
		ms = min(ms, READ_CHECK_MS);
	return msecs_to_jiffies(ms);
}

/* Within a pass never twice in a row, or a short interval would leave RAM out. */
static bool modes_are_due(struct vtlcd_watch *watch)
{
	return !watch->checking || (!watch->did_modes && time_after_eq(jiffies, watch->modes_due));
}

/* Takes a step with the cursor showing, and returns the jiffies until the next. */
static unsigned long step_slowly(struct vtlcd_watch *watch, const struct vtlcd_check_step *step)
{
	ktime_t start = ktime_get();
	unsigned long pause;
	unsigned int took_us;

	watch->checking = vtlcd_update_check(watch->update, step);
	took_us = ktime_us_delta(ktime_get(), start);

	if (!step->modes && took_us > SHRINK_ABOVE_US && watch->bytes > 1)
		watch->bytes--;
	if (!step->modes && took_us < GROW_BELOW_US && watch->bytes < VTLCD_CHECK_BYTES)
		watch->bytes++;

	/* In a step that took longer, the cursor was showing for the rest. */
	pause = usecs_to_jiffies(min(took_us, HIDDEN_US) * PAUSE_FACTOR) + 1;
	if (watch->checking)
		return pause;
	return max_t(long, pause, watch->modes_due - jiffies);
}

static void watch_work(struct work_struct *work)
{
	struct vtlcd_watch *watch = container_of(work, struct vtlcd_watch, work.work);
	struct vtlcd_update *update = watch->update;
	struct vtlcd_check_step step = {
		.modes = modes_are_due(watch),
		.bytes = watch->bytes,
		.asked = READ_ONCE(watch->asked),
	};
	unsigned long delay;

	if (!vtlcd_update_begin(update) || !vtlcd_watch_interval(watch))
		return;

	watch->did_modes = step.modes;
	if (step.modes)
		watch->modes_due = jiffies + interval_jiffies(watch);

	if (vtlcd_update_shows_cursor(update) && !vtlcd_update_absent(update)) {
		delay = step_slowly(watch, &step);
	} else {
		watch->checking = vtlcd_update_check(update, &step);
		delay = watch->checking ? 0 : interval_jiffies(watch);
	}

	vtlcd_update_queue_once(update, &watch->work, delay);
}

void vtlcd_watch_start(struct vtlcd_watch *watch)
{
	vtlcd_update_queue(watch->update, &watch->work, interval_jiffies(watch));
}

void vtlcd_watch_set_interval(struct vtlcd_watch *watch, unsigned int ms)
{
	WRITE_ONCE(watch->asked, true);
	WRITE_ONCE(watch->interval_ms, ms);
	vtlcd_watch_start(watch);
}

static void cancel_watch(void *work)
{
	cancel_delayed_work_sync(work);
}

int vtlcd_watch_init(struct vtlcd_watch *watch, struct device *dev, struct vtlcd_update *update,
		     const struct vtlcd_panel_config *config)
{
	watch->update = update;
	watch->bytes = 1;
	INIT_DELAYED_WORK(&watch->work, watch_work);
	vtlcd_update_set_search(update, &watch->work);

	/* A blind check is no use unless it gets the controller in step. */
	if (config->bus->readable)
		watch->interval_ms = config->bus->can_poll ? POLL_CHECK_MS : READ_CHECK_MS;
	else if (!config->chip->resync_flickers)
		watch->interval_ms = BLIND_CHECK_MS;

	return devm_add_action_or_reset(dev, cancel_watch, &watch->work);
}
