// SPDX-License-Identifier: GPL-2.0-only
/*
 * The terminal behind its lock, and the work that draws it.
 *
 * A write changes the screen and queues a draw, which takes a snapshot of the
 * screen under the lock and sends it without. So no writer waits for the bus.
 */
#include <linux/ktime.h>

#include "panic.h"
#include "terminal.h"

static void set_alarm(struct vtlcd_terminal *terminal)
{
	lockdep_assert_held(&terminal->lock);
	vtlcd_alarm_set(&terminal->alarm, vtlcd_schedule_wake_time(&terminal->schedule));
}

/* Tells the panel what it must know of a frame that has just been made. */
static void prepare_panel(struct vtlcd_terminal *terminal)
{
	vtlcd_update_set_geometry(terminal->update, &terminal->geo);
	if (terminal->reinit)
		vtlcd_update_reinit(terminal->update);
	terminal->reinit = false;
}

static void draw_work(struct work_struct *work)
{
	struct vtlcd_terminal *terminal = container_of(work, struct vtlcd_terminal, alarm.work);
	struct vtlcd_frame frame;

	/* The next start sets the alarm again. */
	if (!vtlcd_update_begin(terminal->update)) {
		WRITE_ONCE(terminal->result, -EIO);
		return;
	}

	mutex_lock(&terminal->lock);
	if (vtlcd_schedule_woken(&terminal->schedule, ktime_get_ns(), &frame)) {
		prepare_panel(terminal);
		mutex_unlock(&terminal->lock);

		WRITE_ONCE(terminal->result, vtlcd_update_draw(terminal->update, &frame));

		mutex_lock(&terminal->lock);
		vtlcd_schedule_frame_sent(&terminal->schedule, ktime_get_ns());
	}
	set_alarm(terminal);
	mutex_unlock(&terminal->lock);
}

static void handle_events(struct vtlcd_terminal *terminal, unsigned int events)
{
	if (events & VTLCD_EVENT_REINIT)
		terminal->reinit = true;
	if (events & VTLCD_EVENT_HOLD) {
		vtlcd_schedule_hold_begun(&terminal->schedule, ktime_get_ns());
		set_alarm(terminal);
	}
	vtlcd_light_handle(terminal->light, events);
}

static void changed(struct vtlcd_terminal *terminal)
{
	unsigned int events = vtlcd_term_take_events(&terminal->term);

	lockdep_assert_held(&terminal->lock);

	if (events)
		handle_events(terminal, events);
	if (vtlcd_schedule_written(&terminal->schedule))
		set_alarm(terminal);
}

/* Takes the lock, unless the display is gone. */
static bool enter(struct vtlcd_terminal *terminal)
{
	mutex_lock(&terminal->lock);
	if (!terminal->gone)
		return true;

	mutex_unlock(&terminal->lock);
	return false;
}

/* Shown until the first open for writing, to prove the wiring and the size. */
static void greet(struct vtlcd_terminal *terminal)
{
	const struct vtlcd_geometry *geo = &terminal->geo;
	struct vtlcd_stream stream;
	char text[16];
	size_t len;

	len = scnprintf(text, sizeof(text), "vtlcd %ux%u", geo->cols, geo->rows);
	if (len > geo->cols)
		len = min_t(size_t, strlen("vtlcd"), geo->cols);

	vtlcd_term_reset(&terminal->term);
	vtlcd_stream_init(&stream);
	vtlcd_term_write(&terminal->term, &stream, (const u8 *)text, len);
	terminal->greeting = true;
}

/* A writer has come, so the greeting goes. */
void vtlcd_terminal_open(struct vtlcd_terminal *terminal)
{
	if (!enter(terminal))
		return;

	if (terminal->greeting) {
		terminal->greeting = false;
		vtlcd_term_reset(&terminal->term);
		changed(terminal);
	}
	mutex_unlock(&terminal->lock);
}

/* No other writer's bytes come between these, and no frame shows only some. */
int vtlcd_terminal_write(struct vtlcd_terminal *terminal, struct vtlcd_stream *stream,
			 const u8 *buf, size_t len)
{
	int err;

	if (!enter(terminal))
		return -ENODEV;

	err = vtlcd_term_write(&terminal->term, stream, buf, len);
	if (!err)
		changed(terminal);
	else
		vtlcd_log(&terminal->log, warn,
			  "refused UTF-16 text: convert it to UTF-8, or use lcdctl print\n");

	mutex_unlock(&terminal->lock);
	return err;
}

void vtlcd_terminal_close(struct vtlcd_terminal *terminal, struct vtlcd_stream *stream)
{
	if (!enter(terminal))
		return;

	if (vtlcd_term_close(&terminal->term, stream))
		changed(terminal);
	mutex_unlock(&terminal->lock);
}

/* Returns when the display shows all that was written before the call. */
int vtlcd_terminal_sync(struct vtlcd_terminal *terminal)
{
	if (!enter(terminal))
		return -ENODEV;

	vtlcd_schedule_sync_wanted(&terminal->schedule);
	set_alarm(terminal);
	mutex_unlock(&terminal->lock);

	vtlcd_alarm_flush(&terminal->alarm);
	vtlcd_light_flush(terminal->light);
	return READ_ONCE(terminal->result);
}

/* Fills in up to VTLCD_TEXT_MAX bytes, and returns how many. */
int vtlcd_terminal_text(struct vtlcd_terminal *terminal, char *buf)
{
	int len;

	if (!enter(terminal))
		return -ENODEV;

	len = vtlcd_term_text(&terminal->term, buf);
	mutex_unlock(&terminal->lock);
	return len;
}

bool vtlcd_terminal_gone(struct vtlcd_terminal *terminal)
{
	return READ_ONCE(terminal->gone);
}

/* The size, the dialect and the ROM, as they were at one moment. */
struct vtlcd_term_config vtlcd_terminal_settings(struct vtlcd_terminal *terminal)
{
	struct vtlcd_term_config config;

	mutex_lock(&terminal->lock);
	config = terminal->term.config;
	mutex_unlock(&terminal->lock);
	return config;
}

void vtlcd_terminal_set_dialect(struct vtlcd_terminal *terminal, enum vtlcd_dialect dialect)
{
	mutex_lock(&terminal->lock);
	vtlcd_term_set_dialect(&terminal->term, dialect);
	changed(terminal);
	mutex_unlock(&terminal->lock);
}

void vtlcd_terminal_set_rom(struct vtlcd_terminal *terminal, enum vtlcd_rom rom)
{
	mutex_lock(&terminal->lock);
	vtlcd_term_set_rom(&terminal->term, rom);
	changed(terminal);
	mutex_unlock(&terminal->lock);
}

struct vtlcd_geometry vtlcd_terminal_geometry(struct vtlcd_terminal *terminal)
{
	struct vtlcd_geometry geo;

	mutex_lock(&terminal->lock);
	geo = terminal->geo;
	mutex_unlock(&terminal->lock);
	return geo;
}

int vtlcd_terminal_resize(struct vtlcd_terminal *terminal, unsigned int cols, unsigned int rows,
			  bool split)
{
	int err;

	mutex_lock(&terminal->lock);
	err = vtlcd_geometry_resize(&terminal->geo, cols, rows, split);
	if (!err) {
		vtlcd_term_resize(&terminal->term, cols, rows);
		vtlcd_schedule_resized(&terminal->schedule);
		if (terminal->greeting)
			greet(terminal);
		changed(terminal);
	}
	mutex_unlock(&terminal->lock);
	return err;
}

/* Draws the screen in the background, on a display that has just got its power. */
void vtlcd_terminal_start(struct vtlcd_terminal *terminal)
{
	mutex_lock(&terminal->lock);
	vtlcd_schedule_sync_wanted(&terminal->schedule);
	set_alarm(terminal);
	mutex_unlock(&terminal->lock);
}

/* Draws the last frame, for whoever has stopped the workqueue. */
void vtlcd_terminal_part(struct vtlcd_terminal *terminal, enum vtlcd_parting parting)
{
	struct vtlcd_frame frame;

	mutex_lock(&terminal->lock);
	vtlcd_term_end_hold(&terminal->term);
	vtlcd_term_render(&terminal->term, &frame);
	vtlcd_term_commit_slots(&terminal->term);
	prepare_panel(terminal);
	mutex_unlock(&terminal->lock);

	if (parting == VTLCD_PART_BLANK) {
		memset(frame.cells, ' ', sizeof(frame.cells));
		frame.modes.underline = false;
		frame.modes.blink = false;
	}
	if (parting == VTLCD_PART_OFF)
		frame.modes.on = false;

	vtlcd_update_draw(terminal->update, &frame);
}

/* For a panic notifier. The lock may be held for good, and the screen half changed. */
void vtlcd_terminal_panic(struct vtlcd_terminal *terminal, const char *text)
{
	if (vtlcd_panic_draw(terminal->update, &terminal->geo, terminal->term.config, text))
		vtlcd_light_panic(terminal->light);
}

/* Refuses all further writes. For the unbind, before the last frame is drawn. */
void vtlcd_terminal_shut(struct vtlcd_terminal *terminal)
{
	mutex_lock(&terminal->lock);
	WRITE_ONCE(terminal->gone, true);
	mutex_unlock(&terminal->lock);
}

/* The workqueue has been stopped and the writers refused, so nobody sets it again. */
static void cancel_alarm(void *alarm)
{
	vtlcd_alarm_cancel(alarm);
}

int vtlcd_terminal_init(struct vtlcd_terminal *terminal, struct device *dev,
			struct vtlcd_update *update, struct vtlcd_light *light,
			const struct vtlcd_config *config)
{
	terminal->update = update;
	terminal->light = light;
	vtlcd_log_init(&terminal->log, dev);
	mutex_init(&terminal->lock);
	vtlcd_alarm_init(&terminal->alarm, update->queue, draw_work);

	vtlcd_term_init(&terminal->term, &config->term);
	/* A second pass takes long where addresses are dear. */
	vtlcd_schedule_init(&terminal->schedule, &terminal->term,
			    config->panel.bus->seek_cost || config->panel.chip->shows_every_pass);
	terminal->geo = config->panel.geo;
	greet(terminal);
	return devm_add_action_or_reset(dev, cancel_alarm, &terminal->alarm);
}
