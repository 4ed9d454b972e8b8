/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef VTLCD_CORE_STATUS_H
#define VTLCD_CORE_STATUS_H

#include "log.h"
#include "panel/panel.h"

/**
 * struct vtlcd_status - what the panel had found when it was last left alone
 * @log: for faults
 * @link: the panel's
 * @can_poll: its bus's
 * @recoveries: the panel's
 */
struct vtlcd_status {
	struct vtlcd_log log;
	enum vtlcd_link link;
	bool can_poll;
	unsigned int recoveries;
};

void vtlcd_status_init(struct vtlcd_status *status, struct device *dev,
		       const struct vtlcd_panel *panel);
bool vtlcd_status_update(struct vtlcd_status *status, const struct vtlcd_panel *panel);

/* From any context. */
static inline bool vtlcd_status_is_absent(const struct vtlcd_status *status)
{
	return vtlcd_link_absent(READ_ONCE(status->link));
}

static inline bool vtlcd_status_is_polled(const struct vtlcd_status *status)
{
	return READ_ONCE(status->link) == VTLCD_LINK_READABLE && status->can_poll;
}

static inline unsigned int vtlcd_status_recoveries(const struct vtlcd_status *status)
{
	return READ_ONCE(status->recoveries);
}

#endif /* VTLCD_CORE_STATUS_H */
