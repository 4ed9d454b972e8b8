// SPDX-License-Identifier: GPL-2.0-only
/* Tells users what the panel has found: in the log, and by way of sysfs. */
#include "status.h"

static const char *const link_warnings[] = {
	[VTLCD_LINK_BUSY_STUCK] =
		"the busy flag is stuck, using timed waits: check DB7 and its level shifter",
	[VTLCD_LINK_MISREAD] =
		"the display reads back wrong, using timed waits: check the data lines and R/W",
	[VTLCD_LINK_ALL_ONES] =
		"the display reads as all ones, using timed waits: check that it is plugged in and that R/W is not tied to ground, or drop readable-bus",
	[VTLCD_LINK_EMPTY] = "no display answers: check its power, E, R/W and the data lines",
};

void vtlcd_status_init(struct vtlcd_status *status, struct device *dev,
		       const struct vtlcd_panel *panel)
{
	vtlcd_log_init(&status->log, dev);
	/* That all is well is no news. */
	status->link = panel->link;
	status->can_poll = panel->bus->can_poll;
}

/* Returns whether the link has changed, and logs it if so. */
bool vtlcd_status_update(struct vtlcd_status *status, const struct vtlcd_panel *panel)
{
	enum vtlcd_link link = panel->link, was = status->link;

	WRITE_ONCE(status->recoveries, panel->recoveries);
	if (link == was)
		return false;

	WRITE_ONCE(status->link, link);
	if (link == VTLCD_LINK_DEAD)
		vtlcd_log(&status->log, warn,
			  "no display answers (%pe): check its power, wiring and address\n",
			  ERR_PTR(panel->bus_error));
	else if (!vtlcd_link_healthy(link))
		vtlcd_log(&status->log, warn, "%s\n", link_warnings[link]);
	else if (!vtlcd_link_healthy(was))
		vtlcd_log(&status->log, info, "the display answers again\n");
	return true;
}
