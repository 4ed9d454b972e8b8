/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef VTLCD_CORE_CHECKER_H
#define VTLCD_CORE_CHECKER_H

#include "hardware.h"

/**
 * struct vtlcd_checker - the timer behind the checks
 * @hw: the display
 * @work: does a step of a check
 * @interval_ms: the time between checks, or 0
 * @asked: a user has set that
 * @checking: a check is under way; this and the rest are @work's own
 * @did_modes: the latest step went over the modes
 * @modes_due: the jiffy from which a step should do so again
 * @bytes: how much of RAM a step has time for while the cursor shows
 */
struct vtlcd_checker {
	struct vtlcd_hardware *hw;
	struct delayed_work work;
	unsigned int interval_ms;
	bool asked;

	bool checking;
	bool did_modes;
	unsigned long modes_due;
	unsigned int bytes;
};

int vtlcd_checker_init(struct vtlcd_checker *checker, struct device *dev,
		       struct vtlcd_hardware *hw);
void vtlcd_checker_start(struct vtlcd_checker *checker);
unsigned int vtlcd_checker_interval(struct vtlcd_checker *checker);
bool vtlcd_checker_is_searching(struct vtlcd_checker *checker);
void vtlcd_checker_set_interval(struct vtlcd_checker *checker, unsigned int ms);
int vtlcd_checker_set_readable(struct vtlcd_checker *checker, bool readable);

#endif /* VTLCD_CORE_CHECKER_H */
