/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef VTLCD_CORE_QUEUE_H
#define VTLCD_CORE_QUEUE_H

#include <linux/workqueue.h>

struct device;

/**
 * struct vtlcd_queue - runs all that touches the hardware, one item at a time
 * @workqueue: an ordered one
 * @running: if false the items do nothing, and the hardware is the stopper's
 * @item: the latest of them to begin
 */
struct vtlcd_queue {
	struct workqueue_struct *workqueue;
	bool running;
	struct work_struct *item;
};

int vtlcd_queue_init(struct vtlcd_queue *queue, struct device *dev);
void vtlcd_queue_start(struct vtlcd_queue *queue);
bool vtlcd_queue_stop(struct vtlcd_queue *queue);
bool vtlcd_queue_begin_item(struct vtlcd_queue *queue);
bool vtlcd_queue_has_crashed(const struct vtlcd_queue *queue);

static inline bool vtlcd_queue_is_running(const struct vtlcd_queue *queue)
{
	return READ_ONCE(queue->running);
}

/* Runs @work after @delay, unless it is due already. From any context. */
static inline void vtlcd_queue_add(struct vtlcd_queue *queue, struct delayed_work *work,
				   unsigned long delay)
{
	queue_delayed_work(queue->workqueue, work, delay);
}

/* Runs @work after @delay, whenever it was due before. From any context. */
static inline void vtlcd_queue_reschedule(struct vtlcd_queue *queue, struct delayed_work *work,
					  unsigned long delay)
{
	mod_delayed_work(queue->workqueue, work, delay);
}

#endif /* VTLCD_CORE_QUEUE_H */
