// SPDX-License-Identifier: GPL-2.0-only
/*
 * A display's workqueue. Only that touches the hardware, so the panel, the bus
 * and the PWMs need no lock. Whoever puts work on it cancels that at the unbind.
 */
#include <linux/device.h>

#include "queue.h"

/* The first call of every item. Returns whether it may touch the hardware. */
bool vtlcd_queue_begin_item(struct vtlcd_queue *queue)
{
	WRITE_ONCE(queue->item, current_work());
	/* Pairs with vtlcd_queue_start(), which hands the hardware over. */
	return smp_load_acquire(&queue->running);
}

void vtlcd_queue_start(struct vtlcd_queue *queue)
{
	/* Pairs with vtlcd_queue_begin_item(). */
	smp_store_release(&queue->running, true);
}

/* Takes the hardware from the queue. Returns false if somebody has done so before. */
bool vtlcd_queue_stop(struct vtlcd_queue *queue)
{
	if (!queue->running)
		return false;

	WRITE_ONCE(queue->running, false);
	flush_workqueue(queue->workqueue);
	return true;
}

/* In a panic: whether it comes from one of our own items. */
bool vtlcd_queue_has_crashed(const struct vtlcd_queue *queue)
{
	struct work_struct *crashed = current_work();

	return crashed && crashed == queue->item;
}

static void destroy_at_unbind(void *workqueue)
{
	destroy_workqueue(workqueue);
}

int vtlcd_queue_init(struct vtlcd_queue *queue, struct device *dev)
{
	queue->workqueue = alloc_ordered_workqueue("vtlcd", 0);
	if (!queue->workqueue)
		return -ENOMEM;

	return devm_add_action_or_reset(dev, destroy_at_unbind, queue->workqueue);
}
