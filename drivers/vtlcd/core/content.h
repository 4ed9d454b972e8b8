/* SPDX-License-Identifier: GPL-2.0-only */
/* The way in for all that users open. The content's functions may sleep. */
#ifndef VTLCD_CORE_CONTENT_H
#define VTLCD_CORE_CONTENT_H

#include <linux/hrtimer.h>
#include <linux/kfifo.h>
#include <linux/mutex.h>
#include <linux/spinlock.h>
#include <linux/wait.h>
#include <linux/workqueue.h>

#include "backlight.h"
#include "config.h"
#include "hardware.h"
#include "schedule.h"
#include "term/term.h"
#include "uapi.h"

/**
 * struct vtlcd_alarm - work that runs at a precise time; a jiffy can be 10 ms
 * @queue: where it runs
 * @timer: puts it there
 * @work: the work
 */
struct vtlcd_alarm {
	struct workqueue_struct *queue;
	struct hrtimer timer;
	struct work_struct work;
};

void vtlcd_alarm_init(struct vtlcd_alarm *alarm, struct workqueue_struct *queue, work_func_t work);
void vtlcd_alarm_set(struct vtlcd_alarm *alarm, u64 ns);
void vtlcd_alarm_cancel(struct vtlcd_alarm *alarm);

#define VTLCD_BACKLOG_SIZE 4096

/**
 * struct vtlcd_backlog - bytes from a writer who may not sleep
 * @lock: guards @fifo and @stopped; taken after the content's
 * @fifo: the bytes, each with the setting that it was written under
 * @stopped: they are to stay where they are
 * @stream: the writer's, under the content's lock
 */
struct vtlcd_backlog {
	spinlock_t lock;	/* see above */
	DECLARE_KFIFO_PTR(fifo, u16);
	bool stopped;
	struct vtlcd_stream stream;
};

int vtlcd_backlog_init(struct vtlcd_backlog *backlog);
void vtlcd_backlog_destroy(struct vtlcd_backlog *backlog);

/* From any context. */
unsigned int vtlcd_backlog_add(struct vtlcd_backlog *backlog, const u8 *buf, size_t len,
			       bool bare_lf);
unsigned int vtlcd_backlog_len(struct vtlcd_backlog *backlog);
void vtlcd_backlog_set_stopped(struct vtlcd_backlog *backlog, bool stopped);
void vtlcd_backlog_discard_if_stopped(struct vtlcd_backlog *backlog);

/* Needs no lock, as it can only miss a write that has not returned yet. */
static inline bool vtlcd_backlog_is_due(struct vtlcd_backlog *backlog)
{
	return !kfifo_is_empty(&backlog->fifo) && !READ_ONCE(backlog->stopped);
}

void vtlcd_backlog_feed(struct vtlcd_backlog *backlog, struct vtlcd_term *term);

/* What a display is left showing. */
enum vtlcd_last_frame {
	VTLCD_LEAVE_TEXT,
	VTLCD_LEAVE_BLANK,
	VTLCD_LEAVE_OFF,
};

/**
 * struct vtlcd_content - the screen that all writers share
 * @hw: the display
 * @backlight: for the sequences that switch the backlight
 * @log: for bad input
 * @own_greeting: as in &struct vtlcd_config
 * @lock: guards @term to @alarm. Never held across bus traffic or an access to
 *	user memory.
 * @term: the screen, which is the only truth
 * @backlog: what @term has yet to be given, or NULL
 * @geo: the geometry that @term is for
 * @resizes: how often that has been set
 * @greeting: the screen holds the greeting, not a writer's text
 * @gone: the device is unbound, and nothing may be queued any more
 * @reinit: a user asked for initialisation
 * @schedule: when to draw
 * @tickets: counts those who wait for the display
 * @alarm: wakes @schedule, and draws what that gives
 * @result: of the latest draw
 * @served: the latest of @tickets that @alarm has drawn for
 * @served_wait: for their holders
 * @wait: for those who poll @gone and @resizes
 */
struct vtlcd_content {
	struct vtlcd_hardware *hw;
	struct vtlcd_backlight *backlight;
	struct vtlcd_log log;
	const char *own_greeting;

	struct mutex lock;	/* see above */
	struct vtlcd_term term;
	struct vtlcd_backlog *backlog;
	struct vtlcd_geometry geo;
	unsigned int resizes;
	bool greeting;
	bool gone;
	bool reinit;
	struct vtlcd_schedule schedule;
	unsigned int tickets;
	struct vtlcd_alarm alarm;

	int result;
	unsigned int served;
	wait_queue_head_t served_wait;
	wait_queue_head_t wait;
};

int vtlcd_content_init(struct vtlcd_content *content, struct device *dev, struct vtlcd_hardware *hw,
		       struct vtlcd_backlight *backlight, const struct vtlcd_config *config);
void vtlcd_content_draw_first_frame(struct vtlcd_content *content);
void vtlcd_content_draw_last_frame(struct vtlcd_content *content, enum vtlcd_last_frame last);
void vtlcd_content_set_backlog(struct vtlcd_content *content, struct vtlcd_backlog *backlog);
void vtlcd_content_mark_gone(struct vtlcd_content *content);
void vtlcd_content_destroy(struct vtlcd_content *content);

/* These stay safe after the unbind, and then fail with -ENODEV or do nothing. */
void vtlcd_content_catch_up(struct vtlcd_content *content);
void vtlcd_content_end_greeting(struct vtlcd_content *content);
int vtlcd_content_write(struct vtlcd_content *content, struct vtlcd_stream *stream,
			const u8 *buf, size_t len);
void vtlcd_content_close(struct vtlcd_content *content, struct vtlcd_stream *stream);
unsigned int vtlcd_content_begin_sync(struct vtlcd_content *content,
				      const struct vtlcd_stream *stream);
int vtlcd_content_sync(struct vtlcd_content *content, const struct vtlcd_stream *stream);
void vtlcd_content_sync_levels(struct vtlcd_content *content);
bool vtlcd_content_shows_cursor(struct vtlcd_content *content, const struct vtlcd_stream *stream,
				bool uncover);
int vtlcd_content_text(struct vtlcd_content *content, char *buf);
int vtlcd_content_drawn(struct vtlcd_content *content, struct vtlcd_drawn *drawn);

static inline bool vtlcd_content_is_gone(const struct vtlcd_content *content)
{
	return READ_ONCE(content->gone);
}

static inline bool vtlcd_content_has_served(const struct vtlcd_content *content,
					    unsigned int ticket)
{
	/* Pairs with serve_tickets(). */
	return (int)(smp_load_acquire(&content->served) - ticket) >= 0 ||
	       vtlcd_content_is_gone(content);
}

struct vtlcd_term_config vtlcd_content_settings(struct vtlcd_content *content);
void vtlcd_content_set_dialect(struct vtlcd_content *content, enum vtlcd_dialect dialect);
void vtlcd_content_set_rom(struct vtlcd_content *content, enum vtlcd_rom rom);
struct vtlcd_geometry vtlcd_content_geometry(struct vtlcd_content *content);
int vtlcd_content_resize(struct vtlcd_content *content, unsigned int cols, unsigned int rows,
			 bool split);

#endif /* VTLCD_CORE_CONTENT_H */
