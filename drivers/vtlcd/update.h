/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef VTLCD_UPDATE_H
#define VTLCD_UPDATE_H

#include <linux/workqueue.h>

#include "panel/panel.h"

struct vtlcd;

/* What a display is left showing. */
enum vtlcd_parting {
	VTLCD_PART_KEEP,
	VTLCD_PART_BLANK,
	VTLCD_PART_OFF,
};

/**
 * struct vtlcd_update - all that touches the hardware
 * @queue: runs the work items here and the light's, one at a time
 * @running: if false they do nothing
 * @batch: draws the screen a little after a write
 * @sync: draws it at once
 * @release: ends a synchronised update that has lasted too long
 * @check: does a step of a check
 * @check_ms: the time between checks, or 0
 * @postponed: @batch has been put off once; guarded by the screen's lock
 * @reinit: a user asked for initialisation; guarded by the screen's lock
 * @result: of the latest draw
 * @link: the panel's, as of the latest work that finished
 */
struct vtlcd_update {
	struct workqueue_struct *queue;
	bool running;
	struct delayed_work batch;
	struct work_struct sync;
	struct delayed_work release;
	struct delayed_work check;
	unsigned int check_ms;
	bool postponed;
	bool reinit;
	int result;
	enum vtlcd_link link;
};

static inline bool vtlcd_update_running(struct vtlcd_update *update)
{
	/* Pairs with vtlcd_update_start(), which hands the panel over. */
	return smp_load_acquire(&update->running);
}

int vtlcd_update_init(struct vtlcd *lcd);
void vtlcd_update_start(struct vtlcd *lcd);
void vtlcd_update_stop(struct vtlcd *lcd, enum vtlcd_parting parting);
void vtlcd_update_changed(struct vtlcd *lcd);
int vtlcd_update_sync(struct vtlcd *lcd);
void vtlcd_update_set_check_ms(struct vtlcd *lcd, unsigned int ms);
void vtlcd_update_note_link(struct vtlcd *lcd);

#endif /* VTLCD_UPDATE_H */
