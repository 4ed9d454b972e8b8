// SPDX-License-Identifier: GPL-2.0-only
/*
 * The screen behind its lock, the greeting that it starts with, and the work that draws it.
 *
 * A write changes the screen and may set the alarm, whose work takes a frame
 * under the lock and sends it without. So no writer waits for the bus.
 *
 * Whoever takes the lock for a user first works off the backlog. So all that
 * users do takes effect in the order of their calls, whichever way it comes in.
 */
#include <linux/kernel.h>
#include <linux/ktime.h>
#include <linux/string.h>

#include "content.h"
#include "term/term.h"
#include "unicode/unicode.h"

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

static void set_alarm(struct vtlcd_content *content)
{
	lockdep_assert_held(&content->lock);
	vtlcd_alarm_set(&content->alarm, vtlcd_schedule_wake_time(&content->schedule));
}

/* Tells the panel what it must know of a frame that has just been made. */
static void prepare_panel(struct vtlcd_content *content)
{
	vtlcd_panel_set_geometry(&content->hw->panel, &content->geo);
	if (content->reinit)
		vtlcd_panel_request_init(&content->hw->panel);
	content->reinit = false;
}

static void serve_tickets(struct vtlcd_content *content, unsigned int latest)
{
	if (latest == content->served)
		return;

	vtlcd_backlight_apply_if_due(content->backlight);
	/* Pairs with vtlcd_content_has_served(), after which @result is read. */
	smp_store_release(&content->served, latest);
	wake_up_all(&content->served_wait);
}

static void draw_work(struct work_struct *work)
{
	struct vtlcd_content *content = container_of(work, struct vtlcd_content, alarm.work);
	struct vtlcd_frame frame;
	unsigned int tickets;

	/* The next start sets the alarm again. */
	if (!vtlcd_queue_begin_item(&content->hw->queue)) {
		WRITE_ONCE(content->result, -EIO);
		serve_tickets(content, READ_ONCE(content->tickets));
		return;
	}

	mutex_lock(&content->lock);
	tickets = content->tickets;
	if (vtlcd_schedule_woken(&content->schedule, ktime_get_ns(), &frame)) {
		prepare_panel(content);
		mutex_unlock(&content->lock);

		WRITE_ONCE(content->result, vtlcd_hardware_draw(content->hw, &frame));

		mutex_lock(&content->lock);
		vtlcd_schedule_frame_sent(&content->schedule, ktime_get_ns());
	}
	set_alarm(content);
	mutex_unlock(&content->lock);
	serve_tickets(content, tickets);
}

static void handle_events(struct vtlcd_content *content, unsigned int events)
{
	const struct vtlcd_requests *requests = vtlcd_term_requests(&content->term);
	bool has_colours = content->hw->panel.bus->has_colours;

	if (events & VTLCD_EVENT_REINIT)
		content->reinit = true;
	if (events & VTLCD_EVENT_CONTRAST)
		vtlcd_backlight_set_contrast(content->backlight, requests->levels.contrast);
	if (events & VTLCD_EVENT_BRIGHTNESS)
		vtlcd_backlight_set_level(content->backlight, requests->levels.backlight);
	if (events & VTLCD_EVENT_COLOUR && has_colours)
		vtlcd_backlight_set_colour(content->backlight, requests->levels.colour,
					   VTLCD_ALL_PARTS);
	if (events & VTLCD_EVENT_TIMED_BACKLIGHT)
		vtlcd_backlight_set_for(content->backlight, requests->timed_backlight);
	if (events & VTLCD_BACKLIGHT_EVENTS)
		vtlcd_backlight_handle_events(content->backlight, events);
}

static void note_change(struct vtlcd_content *content)
{
	unsigned int events = vtlcd_term_take_events(&content->term);

	lockdep_assert_held(&content->lock);

	if (events)
		handle_events(content, events);
	if (vtlcd_schedule_written(&content->schedule, events))
		set_alarm(content);
}

static void put_byte(struct vtlcd_term *term, struct vtlcd_stream *stream, u8 byte)
{
	vtlcd_term_write(term, stream, &byte, 1);
}

/* Rows are filled one by one, so that too long a text shows its start. Controls are spaces. */
static void write_rows(struct vtlcd_term *term, const char *text)
{
	struct vtlcd_stream stream;
	unsigned int row;

	vtlcd_stream_init(&stream);
	stream.vt100 = true;
	for (row = 0; row < term->config.rows && *text; row++) {
		const char *end = text + vtlcd_utf8_cut(text, term->config.cols);

		if (row)
			put_byte(term, &stream, '\n');
		for (; text < end && *text != '\n'; text++)
			put_byte(term, &stream, max_t(u8, *text, ' '));
		text += *text == '\n';
	}
	vtlcd_term_close(term, &stream);
}

/* Shown until something else is drawn. Our own greeting proves the wiring and the size. */
static void greet(struct vtlcd_content *content)
{
	struct vtlcd_term *term = &content->term;
	unsigned int cols = term->config.cols;
	char ours[16];

	if (scnprintf(ours, sizeof(ours), "vtlcd %ux%u", cols, term->config.rows) > cols)
		ours[min_t(size_t, strlen("vtlcd"), cols)] = '\0';

	vtlcd_term_reset(term);
	write_rows(term, content->own_greeting ?: ours);
	content->greeting = true;
}

/* False if these bytes of @stream only set the levels or take the keys, as far as they go. */
static bool may_draw(const struct vtlcd_stream *stream, const u8 *buf, size_t len)
{
	struct vtlcd_parser seq = stream->parser;

	while (len--) {
		enum vtlcd_token token = vtlcd_parse(&seq, *buf++);

		if (token == VTLCD_TOKEN_CSI && vtlcd_is_private(&seq) && strchr("pquv", seq.final))
			continue;
		if (token == VTLCD_TOKEN_CODE && strchr("+-*", seq.final))
			continue;
		if (token != VTLCD_TOKEN_NONE)
			return true;
	}
	return false;
}

static bool clear_greeting(struct vtlcd_content *content)
{
	if (!content->greeting)
		return false;

	content->greeting = false;
	vtlcd_term_reset(&content->term);
	return true;
}

static void lock_caught_up(struct vtlcd_content *content)
{
	mutex_lock(&content->lock);
	vtlcd_term_set_time(&content->term, ktime_get_ns());
	if (content->backlog && vtlcd_backlog_is_due(content->backlog)) {
		clear_greeting(content);
		vtlcd_backlog_feed(content->backlog, &content->term);
		note_change(content);
	}
}

void vtlcd_content_catch_up(struct vtlcd_content *content)
{
	lock_caught_up(content);
	mutex_unlock(&content->lock);
}

/* The owner of @backlog takes it back, with NULL, before the content is gone. */
void vtlcd_content_set_backlog(struct vtlcd_content *content, struct vtlcd_backlog *backlog)
{
	lock_caught_up(content);
	content->backlog = backlog;
	mutex_unlock(&content->lock);
}

static bool lock_unless_gone(struct vtlcd_content *content)
{
	lock_caught_up(content);
	if (!content->gone)
		return true;

	mutex_unlock(&content->lock);
	return false;
}

/* For a writer who goes without a word. */
void vtlcd_content_end_greeting(struct vtlcd_content *content)
{
	if (!lock_unless_gone(content))
		return;

	if (clear_greeting(content))
		note_change(content);
	mutex_unlock(&content->lock);
}

/* No other writer's bytes come between these, and no frame shows only some. */
int vtlcd_content_write(struct vtlcd_content *content, struct vtlcd_stream *stream,
			const u8 *buf, size_t len)
{
	int err;

	if (!lock_unless_gone(content))
		return -ENODEV;

	if (content->greeting && may_draw(stream, buf, len))
		clear_greeting(content);

	err = vtlcd_term_write(&content->term, stream, buf, len);
	note_change(content);
	if (err)
		vtlcd_log(&content->log, warn,
			  "refused UTF-16 text: convert it to UTF-8, or use lcdctl print\n");

	mutex_unlock(&content->lock);
	return err;
}

/* The stream's memory goes back even if the display is gone. */
void vtlcd_content_close(struct vtlcd_content *content, struct vtlcd_stream *stream)
{
	lock_caught_up(content);
	if (vtlcd_term_close(&content->term, stream) && !content->gone)
		note_change(content);
	mutex_unlock(&content->lock);
}

static unsigned int take_ticket(struct vtlcd_content *content)
{
	WRITE_ONCE(content->tickets, content->tickets + 1);
	vtlcd_alarm_set(&content->alarm, VTLCD_AT_ONCE);
	return content->tickets;
}

/* Only a fatal signal ends this, which can take seconds on a jammed bus. */
static int wait_for_ticket(struct vtlcd_content *content, unsigned int ticket)
{
	if (wait_event_killable(content->served_wait, vtlcd_content_has_served(content, ticket)))
		return -EINTR;
	return vtlcd_content_is_gone(content) ? -ENODEV : READ_ONCE(content->result);
}

/*
 * Returns a ticket, which is served when the display shows all that has been written.
 * That ends the synchronised update of @stream's layer; @stream may be NULL.
 */
unsigned int vtlcd_content_begin_sync(struct vtlcd_content *content,
				      const struct vtlcd_stream *stream)
{
	unsigned int ticket;

	if (!lock_unless_gone(content))
		return 0;

	vtlcd_schedule_sync_wanted(&content->schedule, stream);
	ticket = take_ticket(content);
	mutex_unlock(&content->lock);
	return ticket;
}

int vtlcd_content_sync(struct vtlcd_content *content, const struct vtlcd_stream *stream)
{
	return wait_for_ticket(content, vtlcd_content_begin_sync(content, stream));
}

/* Returns when the hardware has the levels, and hurries no text. */
void vtlcd_content_sync_levels(struct vtlcd_content *content)
{
	unsigned int ticket;

	if (!lock_unless_gone(content))
		return;

	ticket = take_ticket(content);
	mutex_unlock(&content->lock);
	wait_for_ticket(content, ticket);
}

/* Whether a person can see the cell at @stream's cursor; see vtlcd_layers_shows_cursor(). */
bool vtlcd_content_shows_cursor(struct vtlcd_content *content, const struct vtlcd_stream *stream,
				bool uncover)
{
	struct vtlcd_hardware *hw = content->hw;
	bool shown;

	if (vtlcd_status_is_absent(&hw->status) || !vtlcd_queue_is_running(&hw->queue) ||
	    !lock_unless_gone(content))
		return false;

	shown = vtlcd_term_shows_cursor(&content->term, stream, uncover);
	if (!shown && uncover) {
		vtlcd_schedule_screen_renewed(&content->schedule);
		note_change(content);
	}
	mutex_unlock(&content->lock);
	return shown;
}

/* Fills in up to VTLCD_TEXT_MAX bytes, and returns how many. */
int vtlcd_content_text(struct vtlcd_content *content, char *buf)
{
	int len;

	if (!lock_unless_gone(content))
		return -ENODEV;

	len = vtlcd_term_text(&content->term, buf);
	mutex_unlock(&content->lock);
	return len;
}

/* From a frame of its own, so that it has all that has been written. @drawn is all zero. */
int vtlcd_content_drawn(struct vtlcd_content *content, struct vtlcd_drawn *drawn)
{
	const struct vtlcd_geometry *geo = &content->geo;
	struct vtlcd_term *term = &content->term;
	struct vtlcd_levels levels;
	struct vtlcd_frame frame;
	unsigned int i;

	BUILD_BUG_ON(ARRAY_SIZE(drawn->cells) < VTLCD_MAX_CELLS);
	if (!lock_unless_gone(content))
		return -ENODEV;

	vtlcd_term_render(term, &frame);
	drawn->columns = geo->cols;
	drawn->rows = geo->rows;
	for (i = 0; i < geo->cols * geo->rows; i++) {
		int cell = vtlcd_geometry_cell_shown(geo, &frame, i);

		drawn->cells[i] = cell < 0 ? ' ' : vtlcd_term_char_shown(term, &frame, cell);
		if (cell == frame.row * geo->cols + frame.col) {
			drawn->cursor = (frame.modes.underline ? VTLCD_CURSOR_UNDERLINE : 0) |
					(frame.modes.blink ? VTLCD_CURSOR_BLINK : 0);
			drawn->cursor_cell = i;
		}
	}
	mutex_unlock(&content->lock);

	vtlcd_backlight_levels_now(content->backlight, &levels);
	drawn->backlight = levels.backlight;
	for (i = 0; i < VTLCD_COLOURS; i++)
		drawn->color[i] = levels.colour.parts[i];
	return 0;
}

/* The size, the dialect and the ROM, as they were at one moment. */
struct vtlcd_term_config vtlcd_content_settings(struct vtlcd_content *content)
{
	struct vtlcd_term_config config;

	lock_caught_up(content);
	config = content->term.config;
	mutex_unlock(&content->lock);
	return config;
}

void vtlcd_content_set_dialect(struct vtlcd_content *content, enum vtlcd_dialect dialect)
{
	lock_caught_up(content);
	vtlcd_term_set_dialect(&content->term, dialect);
	note_change(content);
	mutex_unlock(&content->lock);
}

void vtlcd_content_set_rom(struct vtlcd_content *content, enum vtlcd_rom rom)
{
	lock_caught_up(content);
	vtlcd_term_set_rom(&content->term, rom);
	note_change(content);
	mutex_unlock(&content->lock);
}

struct vtlcd_geometry vtlcd_content_geometry(struct vtlcd_content *content)
{
	struct vtlcd_geometry geo;

	lock_caught_up(content);
	geo = content->geo;
	mutex_unlock(&content->lock);
	return geo;
}

int vtlcd_content_resize(struct vtlcd_content *content, unsigned int cols, unsigned int rows,
			 bool split)
{
	int err;

	lock_caught_up(content);
	err = vtlcd_geometry_resize(&content->geo, cols, rows, split);
	if (!err) {
		vtlcd_term_resize(&content->term, cols, rows);
		vtlcd_schedule_screen_renewed(&content->schedule);
		if (content->greeting)
			greet(content);
		note_change(content);
		WRITE_ONCE(content->resizes, content->resizes + 1);
		wake_up_all(&content->wait);
	}
	mutex_unlock(&content->lock);
	return err;
}

/* In the background, on a display that has just got its power. */
void vtlcd_content_draw_first_frame(struct vtlcd_content *content)
{
	lock_caught_up(content);
	vtlcd_schedule_sync_wanted(&content->schedule, NULL);
	set_alarm(content);
	mutex_unlock(&content->lock);
}

/* For whoever has stopped the queue. */
void vtlcd_content_draw_last_frame(struct vtlcd_content *content, enum vtlcd_last_frame last)
{
	struct vtlcd_frame frame;

	lock_caught_up(content);
	vtlcd_term_render_at_rest(&content->term, &frame);
	vtlcd_term_commit_slots(&content->term);
	prepare_panel(content);
	mutex_unlock(&content->lock);

	if (last == VTLCD_LEAVE_BLANK) {
		memset(frame.cells, ' ', sizeof(frame.cells));
		frame.modes.underline = false;
		frame.modes.blink = false;
	}
	if (last == VTLCD_LEAVE_OFF)
		frame.modes.on = false;

	vtlcd_hardware_draw(content->hw, &frame);
}

/* Refuses all further writes. For the unbind, before the last frame is drawn. */
void vtlcd_content_mark_gone(struct vtlcd_content *content)
{
	lock_caught_up(content);
	WRITE_ONCE(content->gone, true);
	mutex_unlock(&content->lock);
	wake_up_all(&content->wait);
	wake_up_all(&content->served_wait);
}

/* The workqueue has been stopped and the writers refused, so nobody sets it again. */
static void cancel_at_unbind(void *alarm)
{
	vtlcd_alarm_cancel(alarm);
}

int vtlcd_content_init(struct vtlcd_content *content, struct device *dev, struct vtlcd_hardware *hw,
		       struct vtlcd_backlight *backlight, const struct vtlcd_config *config)
{
	content->hw = hw;
	content->backlight = backlight;
	vtlcd_log_init(&content->log, dev);
	mutex_init(&content->lock);
	init_waitqueue_head(&content->wait);
	init_waitqueue_head(&content->served_wait);
	vtlcd_alarm_init(&content->alarm, hw->queue.workqueue, draw_work);

	vtlcd_term_init(&content->term, &config->term);
	/* A second pass takes long where addresses are dear. */
	vtlcd_schedule_init(&content->schedule, &content->term,
			    config->panel.bus->seek_cost || config->panel.chip->shows_every_pass);
	content->geo = config->panel.geo;
	content->own_greeting = config->greeting;
	greet(content);
	return devm_add_action_or_reset(dev, cancel_at_unbind, &content->alarm);
}

/* After the last file has been closed. It may never have been initialised. */
void vtlcd_content_destroy(struct vtlcd_content *content)
{
	vtlcd_term_destroy(&content->term);
}
