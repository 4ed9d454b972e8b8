/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef VTLCD_CORE_HARDWARE_H
#define VTLCD_CORE_HARDWARE_H

#include "backoff.h"
#include "panel/panel.h"
#include "queue.h"
#include "status.h"

/**
 * struct vtlcd_hardware - the panel, and the workqueue that it belongs to
 * @queue: the workqueue
 * @panel: for an item on @queue, or for whoever has stopped it
 * @backoff: likewise
 * @status: for anybody
 * @search: work that is due a second after the display is found to be absent
 */
struct vtlcd_hardware {
	struct vtlcd_queue queue;
	struct vtlcd_panel panel;
	struct vtlcd_backoff backoff;
	struct vtlcd_status status;
	struct delayed_work *search;
};

int vtlcd_hardware_init(struct vtlcd_hardware *hw, struct device *dev,
			const struct vtlcd_panel_config *config);
void vtlcd_hardware_start(struct vtlcd_hardware *hw);

/* For an item on the queue, or for whoever has stopped it. */
int vtlcd_hardware_draw(struct vtlcd_hardware *hw, const struct vtlcd_frame *frame);
void vtlcd_hardware_set_levels(struct vtlcd_hardware *hw, struct vtlcd_levels levels);
int vtlcd_hardware_set_readable(struct vtlcd_hardware *hw, bool readable);
bool vtlcd_hardware_check(struct vtlcd_hardware *hw, const struct vtlcd_check_step *step);

/* Any item may be the one to miss the display, so whoever looks for it is woken from here. */
static inline void vtlcd_hardware_set_search(struct vtlcd_hardware *hw, struct delayed_work *search)
{
	hw->search = search;
}

#endif /* VTLCD_CORE_HARDWARE_H */
