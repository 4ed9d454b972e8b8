// SPDX-License-Identifier: GPL-2.0-only
/* The one timer behind all drawing. */
#include <linux/ktime.h>

#include "alarm.h"

static enum hrtimer_restart ring(struct hrtimer *timer)
{
	struct vtlcd_alarm *alarm = container_of(timer, struct vtlcd_alarm, timer);

	queue_work(alarm->queue, &alarm->work);
	return HRTIMER_NORESTART;
}

void vtlcd_alarm_init(struct vtlcd_alarm *alarm, struct workqueue_struct *queue, work_func_t work)
{
	alarm->queue = queue;
	hrtimer_setup(&alarm->timer, ring, CLOCK_MONOTONIC, HRTIMER_MODE_ABS);
	INIT_WORK(&alarm->work, work);
}

/*
 * Runs the work when ktime_get_ns() has reached @ns, if it ever can. The work may
 * also run at a time that was set before. The caller serialises these calls.
 */
void vtlcd_alarm_set(struct vtlcd_alarm *alarm, u64 ns)
{
	if (ns <= ktime_get_ns())
		queue_work(alarm->queue, &alarm->work);
	else if (ns < KTIME_MAX)
		hrtimer_start(&alarm->timer, ns_to_ktime(ns), HRTIMER_MODE_ABS);
}

/* Nobody may set the alarm any more, not even its own work. */
void vtlcd_alarm_cancel(struct vtlcd_alarm *alarm)
{
	hrtimer_cancel(&alarm->timer);
	cancel_work_sync(&alarm->work);
}
