// SPDX-License-Identifier: GPL-2.0-only
/*
 * Who gets a press: of the open files that have taken its device's keys, the latest.
 * An input device may serve several displays, so all this is the module's.
 *
 * Presses come with interrupts off, and wait in one fifo for work that may look at
 * the screen. Whoever changes who gets them works that off first.
 *
 * route_lock guards the lists, the settings, the readers and what a source knows of
 * them. It comes after input_mutex and an open file's lock, and before the content's.
 * open_lock comes just before it. That one is held while a device is opened or closed,
 * which can take a bus transfer or a grace period, and which no press waits for.
 * The list of sources changes under both.
 */
#include <linux/cred.h>
#include <linux/file.h>
#include <linux/major.h>
#include <linux/slab.h>
#include <linux/uio.h>

#include "keys.h"
#include "uapi.h"

/* Some 500 lines. */
#define READER_BYTES	16384
/* A script's next menu comes sooner, and finds its devices open. */
#define CLOSE_DELAY	(HZ * 3 / 10)

struct vtlcd_event {
	struct vtlcd_source *source;
	u16 code;
	u16 times;
	enum vtlcd_stroke stroke;
};

/**
 * struct vtlcd_key_claim - an input device that a reader has handed over
 * @node: among all claims
 * @reader: the reader
 * @source: the device
 * @file: its proof. That is kept, since logind revokes it when its user leaves the seat.
 */
struct vtlcd_key_claim {
	struct list_head node;
	struct vtlcd_reader *reader;
	struct vtlcd_source *source;
	struct file *file;
};

static DEFINE_MUTEX(open_lock);
static DEFINE_MUTEX(route_lock);
static LIST_HEAD(displays);
static LIST_HEAD(sources);
static LIST_HEAD(claims);
/* The latest first. */
static LIST_HEAD(readers);

static DEFINE_SPINLOCK(report_lock);
static DEFINE_KFIFO(events, struct vtlcd_event, 256);
static struct workqueue_struct *workqueue;
static struct vtlcd_alarm alarm;
static struct delayed_work close_work;

static struct vtlcd_keys *keys_of(const struct vtlcd_reader *reader)
{
	lockdep_assert_held(&route_lock);
	return vtlcd_content_is_gone(&reader->display->content) ? NULL : reader->keys;
}

/* Only devices that were handed over need no display, and only if there is nothing to aim at. */
static bool has_ended(const struct vtlcd_reader *reader)
{
	return vtlcd_content_is_gone(&reader->display->content) &&
	       !(READ_ONCE(reader->has_claims) && READ_ONCE(reader->mode) == VTLCD_KEYS_ALL);
}

static bool is_named(const struct vtlcd_keys *keys, const struct vtlcd_source *source)
{
	return source->handle.dev && vtlcd_names_match(keys->settings.names, source->name);
}

static bool belongs_to(const struct vtlcd_keys *keys, const struct vtlcd_source *source)
{
	return source->parent == keys->display->dev || is_named(keys, source);
}

static bool has_claimed(const struct vtlcd_reader *reader, const struct vtlcd_source *source)
{
	struct vtlcd_key_claim *claim;

	list_for_each_entry(claim, &claims, node)
		if (claim->reader == reader && claim->source == source)
			return true;
	return false;
}

static struct vtlcd_reader *reader_of(const struct vtlcd_source *source)
{
	struct vtlcd_reader *reader;

	list_for_each_entry(reader, &readers, node) {
		if (has_ended(reader))
			continue;
		if (reader->has_claims ? has_claimed(reader, source) :
					 belongs_to(reader->keys, source))
			return reader;
	}
	return NULL;
}

/* Our own buttons type into nothing, and would be polled for ever if a * took them. */
static enum vtlcd_use use_of(const struct vtlcd_source *source)
{
	bool named = false, own = false, lights = false;
	struct vtlcd_keys *keys;

	list_for_each_entry(keys, &displays, node) {
		named |= is_named(keys, source);
		own |= source->parent == keys->display->dev;
		lights |= keys->settings.light_ms && belongs_to(keys, source);
	}
	if ((named && !own) || reader_of(source))
		return VTLCD_TAKEN;
	return lights ? VTLCD_WATCHED : VTLCD_UNUSED;
}

static void update_uses(void)
{
	struct vtlcd_source *source;

	list_for_each_entry(source, &sources, node)
		WRITE_ONCE(source->use, use_of(source));
	mod_delayed_work(workqueue, &close_work, CLOSE_DELAY);
}

static void set_open(struct vtlcd_source *source, bool open)
{
	lockdep_assert_held(&open_lock);
	if (!IS_REACHABLE(CONFIG_INPUT) || source->listening == open)
		return;

	if (!open)
		input_close_device(&source->handle);
	WRITE_ONCE(source->listening, open && !input_open_device(&source->handle));
}

/* A keyboard that repeats by itself would type the key that has ended a menu. */
static bool is_repeating(const struct vtlcd_source *source)
{
	const struct input_dev *dev = source->handle.dev;

	return test_bit(EV_REP, dev->evbit) &&
	       bitmap_intersects(source->swallowed, dev->key, KEY_CNT);
}

/* It also opens those that a signal has kept from opening. */
static void close_unused(struct work_struct *work)
{
	struct vtlcd_source *source;

	mutex_lock(&open_lock);
	list_for_each_entry(source, &sources, node) {
		if (!READ_ONCE(source->use) && is_repeating(source))
			queue_delayed_work(workqueue, &close_work, CLOSE_DELAY);
		else
			set_open(source, READ_ONCE(source->use));
	}
	mutex_unlock(&open_lock);
}

static void drop_claim(struct vtlcd_key_claim *claim)
{
	list_del(&claim->node);
	fput(claim->file);
	kfree(claim);
}

/* evdev says the same of a file that is revoked and of one whose device has gone. */
static bool is_void(struct file *file)
{
	return vfs_poll(file, NULL) & EPOLLHUP;
}

static void drop_void_claims(const struct vtlcd_source *source)
{
	struct vtlcd_key_claim *claim, *next;

	list_for_each_entry_safe(claim, next, &claims, node) {
		if (claim->source == source && is_void(claim->file)) {
			drop_claim(claim);
			update_uses();
		}
	}
}

/* Returns whether it was dark. @keys may be NULL. */
static bool light_up(struct vtlcd_keys *keys)
{
	return keys && keys->settings.light_ms &&
	       vtlcd_backlight_wake(&keys->display->backlight, keys->settings.light_ms);
}

/* Nobody has yet read an alert that a press lights up, or that comes while a key is held. */
static bool is_aimed(struct vtlcd_reader *reader, enum vtlcd_stroke stroke)
{
	return !light_up(keys_of(reader)) &&
	       vtlcd_content_shows_cursor(&reader->display->content, reader->stream,
					  stroke != VTLCD_REPEAT);
}

static bool accepts(struct vtlcd_reader *reader, enum vtlcd_stroke stroke)
{
	if (reader->mode == VTLCD_KEYS_AIMED)
		return is_aimed(reader, stroke);

	light_up(keys_of(reader));
	return true;
}

static void send_line(struct vtlcd_reader *reader, const struct vtlcd_event *event)
{
	char line[VTLCD_KEY_LINE_SIZE];
	size_t len = vtlcd_key_line(line, event->code, event->stroke, event->source->name);
	unsigned int i;

	for (i = 0; i < event->times && kfifo_avail(&reader->lines) >= len; i++)
		kfifo_in(&reader->lines, line, len);
	wake_up_interruptible_poll(&reader->wait, EPOLLIN | EPOLLRDNORM);
}

static void set_holder(struct vtlcd_source *source, struct vtlcd_reader *reader)
{
	if (source->holder == reader)
		return;

	source->holder = reader;
	source->repeat.code = 0;
	bitmap_zero(source->held, KEY_CNT);
}

static void route_release(const struct vtlcd_event *event)
{
	struct vtlcd_source *source = event->source;

	vtlcd_repeat_follow(&source->repeat, event->code, false, 0);
	if (__test_and_clear_bit(event->code, source->held))
		send_line(source->holder, event);
}

static void route_press(const struct vtlcd_event *event)
{
	struct vtlcd_source *source = event->source;
	struct vtlcd_reader *reader = reader_of(source);
	bool accepted = reader && accepts(reader, event->stroke);
	struct vtlcd_keys *keys;

	list_for_each_entry(keys, &displays, node)
		if (belongs_to(keys, source))
			light_up(keys);

	if (accepted)
		send_line(reader, event);
	if (event->stroke != VTLCD_PRESS)
		return;

	source->repeat.code = 0;
	if (accepted) {
		set_holder(source, reader);
		__set_bit(event->code, source->held);
		vtlcd_repeat_follow(&source->repeat, event->code, true, ktime_to_ms(ktime_get()));
	}
}

static void route(const struct vtlcd_event *event)
{
	drop_void_claims(event->source);
	if (event->stroke == VTLCD_RELEASE)
		route_release(event);
	else
		route_press(event);
}

/* The release is not reported if the fifo is full, or a program has grabbed the device. */
static void repeat_if_due(struct vtlcd_source *source)
{
	struct vtlcd_event event = { source, source->repeat.code, 1, VTLCD_REPEAT };

	if (!vtlcd_repeat_is_due(&source->repeat, ktime_to_ms(ktime_get())))
		return;

	if (test_bit(event.code, source->handle.dev->key) && reader_of(source) == source->holder)
		route(&event);
	else
		source->repeat.code = 0;
}

/* Of a flood only what has come so far, so that the lock is always let go. */
static void lock_caught_up(void)
{
	struct vtlcd_event event;
	unsigned int left;

	mutex_lock(&route_lock);
	for (left = kfifo_len(&events); left && kfifo_get(&events, &event); left--)
		route(&event);
}

static void route_work(struct work_struct *work)
{
	struct vtlcd_source *source;
	u64 next = VTLCD_NEVER;

	lock_caught_up();
	list_for_each_entry(source, &sources, node) {
		repeat_if_due(source);
		if (source->repeat.code)
			next = min_t(u64, next, source->repeat.due_ms * NSEC_PER_MSEC);
	}
	vtlcd_alarm_set(&alarm, next);
	mutex_unlock(&route_lock);
}

/* Returns when all devices that are now in use are open. */
static void unlock_after_change(void)
{
	struct vtlcd_source *source;

	update_uses();
	mutex_unlock(&route_lock);

	mutex_lock(&open_lock);
	list_for_each_entry(source, &sources, node)
		if (READ_ONCE(source->use))
			set_open(source, true);
	mutex_unlock(&open_lock);
}

void vtlcd_source_report(struct vtlcd_source *source, unsigned int code, enum vtlcd_stroke stroke,
			 unsigned int times)
{
	struct vtlcd_event event = { source, code, times, stroke };

	kfifo_in_spinlocked(&events, &event, 1, &report_lock);
	queue_work(workqueue, &alarm.work);
}

void vtlcd_source_add(struct vtlcd_source *source)
{
	mutex_lock(&open_lock);
	mutex_lock(&route_lock);
	list_add_tail(&source->node, &sources);
	WRITE_ONCE(source->use, use_of(source));
	mutex_unlock(&route_lock);
	set_open(source, source->use);
	mutex_unlock(&open_lock);
}

/* It must have made its last report. */
void vtlcd_source_remove(struct vtlcd_source *source)
{
	struct vtlcd_key_claim *claim, *next;

	mutex_lock(&open_lock);
	set_open(source, false);
	lock_caught_up();
	list_del(&source->node);
	list_for_each_entry_safe(claim, next, &claims, node)
		if (claim->source == source)
			drop_claim(claim);
	mutex_unlock(&route_lock);
	mutex_unlock(&open_lock);
}

void vtlcd_reader_init(struct vtlcd_reader *reader, struct vtlcd_keys *keys,
		       struct vtlcd_stream *stream)
{
	*reader = (struct vtlcd_reader) { keys->display, keys, stream };
	init_waitqueue_head(&reader->wait);
	INIT_LIST_HEAD(&reader->node);
}

/* One that has them already becomes the latest. */
int vtlcd_reader_take(struct vtlcd_reader *reader, enum vtlcd_key_mode mode)
{
	if (!kfifo_initialized(&reader->lines) &&
	    kfifo_alloc(&reader->lines, READER_BYTES, GFP_KERNEL_ACCOUNT))
		return -ENOMEM;

	lock_caught_up();
	list_move(&reader->node, &readers);
	WRITE_ONCE(reader->mode, mode);
	unlock_after_change();
	return 0;
}

/* Also forgets its lines, and the devices that it has handed over. */
void vtlcd_reader_give_back(struct vtlcd_reader *reader)
{
	struct vtlcd_key_claim *claim, *next;
	struct vtlcd_source *source;

	if (!reader->mode && !READ_ONCE(reader->has_claims))
		return;

	lock_caught_up();
	list_del_init(&reader->node);
	list_for_each_entry_safe(claim, next, &claims, node)
		if (claim->reader == reader)
			drop_claim(claim);
	list_for_each_entry(source, &sources, node)
		if (source->holder == reader)
			set_holder(source, NULL);

	WRITE_ONCE(reader->mode, VTLCD_KEYS_NONE);
	WRITE_ONCE(reader->has_claims, false);
	kfifo_reset(&reader->lines);
	update_uses();
	mutex_unlock(&route_lock);
	wake_up_all(&reader->wait);
}

void vtlcd_reader_destroy(struct vtlcd_reader *reader)
{
	vtlcd_reader_give_back(reader);
	kfifo_free(&reader->lines);
}

/* Who may read a device's mouse0 or js0 need not be allowed its keys. */
static int is_evdev(struct device *child, void *number)
{
	return child->devt == *(dev_t *)number && strstarts(dev_name(child), "event");
}

static struct vtlcd_source *source_of(dev_t number)
{
	struct vtlcd_source *source;

	list_for_each_entry(source, &sources, node)
		if (device_for_each_child(&source->handle.dev->dev, &number, is_evdev))
			return source;
	return NULL;
}

/* Like a grab, one user's claim shuts out another's. */
static bool is_busy(const struct vtlcd_source *source, const struct file *file)
{
	struct vtlcd_key_claim *claim;

	list_for_each_entry(claim, &claims, node)
		if (claim->source == source && !is_void(claim->file) &&
		    !uid_eq(claim->file->f_cred->euid, file->f_cred->euid))
			return true;
	return rcu_access_pointer(source->handle.dev->grab);
}

static int add_claim(struct vtlcd_reader *reader, struct file *file, enum vtlcd_key_set least)
{
	struct vtlcd_source *source = source_of(file_inode(file)->i_rdev);
	struct input_dev *dev = source ? source->handle.dev : NULL;
	struct vtlcd_key_claim *claim;

	/* After the search, as a later device may have the number of one that has gone. */
	if (is_void(file))
		return -ENXIO;
	if (!dev || vtlcd_key_set(dev->keybit, dev->relbit) < least)
		return -EOPNOTSUPP;
	if (is_busy(source, file))
		return -EBUSY;
	if (has_claimed(reader, source))
		return 0;

	claim = kmalloc(sizeof(*claim), GFP_KERNEL_ACCOUNT);
	if (!claim)
		return -ENOMEM;

	claim->reader = reader;
	claim->source = source;
	claim->file = get_file(file);
	list_add(&claim->node, &claims);
	WRITE_ONCE(reader->has_claims, true);
	return 0;
}

/* @file is to be an input device that has at least the keys @least. */
int vtlcd_reader_claim(struct vtlcd_reader *reader, struct file *file, enum vtlcd_key_set least)
{
	struct inode *inode = file_inode(file);
	int err;

	if (!S_ISCHR(inode->i_mode) || imajor(inode) != INPUT_MAJOR || !(file->f_mode & FMODE_READ))
		return -EBADF;

	lock_caught_up();
	err = add_claim(reader, file, least);
	unlock_after_change();
	return err;
}

/* For a press that the reader has got by itself, as from a terminal. */
bool vtlcd_reader_aim(struct vtlcd_reader *reader)
{
	bool aimed;

	lock_caught_up();
	aimed = is_aimed(reader, VTLCD_PRESS);
	mutex_unlock(&route_lock);
	return aimed;
}

u32 vtlcd_reader_features(struct vtlcd_reader *reader)
{
	struct vtlcd_keys *keys;
	u32 features = 0;

	mutex_lock(&route_lock);
	keys = keys_of(reader);
	if (keys && *keys->settings.names)
		features |= VTLCD_HAS_KEYS;
	if (keys && keys->settings.remote)
		features |= VTLCD_HAS_REMOTE;
	mutex_unlock(&route_lock);
	return features;
}

/* At most one line, as from a terminal: bash would read ahead, and try to seek back. */
ssize_t vtlcd_reader_read(struct vtlcd_reader *reader, struct iov_iter *to)
{
	char line[VTLCD_KEY_LINE_SIZE], *end;
	size_t len;

	if (has_ended(reader))
		return -ENODEV;
	if (!reader->mode || !iov_iter_count(to))
		return 0;

	len = kfifo_out_peek(&reader->lines, line, sizeof(line));
	end = memchr(line, '\n', len);
	if (!end)
		return -EAGAIN;

	len = copy_to_iter(line, end + 1 - line, to);
	return len ? kfifo_out(&reader->lines, line, len) : -EFAULT;
}

/* As for poll. A file that has not taken the keys reads the screen, which never waits. */
__poll_t vtlcd_reader_events(struct vtlcd_reader *reader)
{
	if (has_ended(reader))
		return EPOLLIN | EPOLLRDNORM | EPOLLHUP | EPOLLERR;
	if (vtlcd_reader_has_keys(reader) && kfifo_is_empty(&reader->lines))
		return 0;
	return EPOLLIN | EPOLLRDNORM;
}

void vtlcd_keys_settings(struct vtlcd_keys *keys, struct vtlcd_key_settings *settings)
{
	mutex_lock(&route_lock);
	*settings = keys->settings;
	mutex_unlock(&route_lock);
}

/* Takes the names and the remote from @settings. */
void vtlcd_keys_set_names(struct vtlcd_keys *keys, const struct vtlcd_key_settings *settings)
{
	lock_caught_up();
	memcpy(keys->settings.names, settings->names, sizeof(settings->names));
	keys->settings.remote = settings->remote;
	unlock_after_change();
}

void vtlcd_keys_set_light(struct vtlcd_keys *keys, unsigned int ms)
{
	lock_caught_up();
	keys->settings.light_ms = ms;
	unlock_after_change();
}

/* Presses the key and lets it go, as the remote. */
int vtlcd_keys_press(struct vtlcd_keys *keys, unsigned int code)
{
	struct vtlcd_source remote = { .name = VTLCD_REMOTE, .parent = keys->display->dev };
	bool allowed;

	lock_caught_up();
	allowed = keys->settings.remote;
	if (allowed) {
		route(&(struct vtlcd_event) { &remote, code, 1, VTLCD_PRESS });
		route(&(struct vtlcd_event) { &remote, code, 1, VTLCD_RELEASE });
	}
	mutex_unlock(&route_lock);
	return allowed ? 0 : -EPERM;
}

/* The content is gone by now, so nobody finds @keys once we have had the lock. */
static void remove_at_unbind(void *data)
{
	struct vtlcd_keys *keys = data;
	struct vtlcd_reader *reader;

	lock_caught_up();
	list_del(&keys->node);
	list_for_each_entry(reader, &readers, node)
		wake_up_all(&reader->wait);
	update_uses();
	mutex_unlock(&route_lock);
}

/* Before the display can be opened. @keys is all zero. */
int vtlcd_keys_add(struct vtlcd_keys *keys, struct vtlcd_display *display)
{
	keys->display = display;
	keys->settings.remote = display->hw.panel.bus->remote;
	mutex_lock(&route_lock);
	list_add_tail(&keys->node, &displays);
	mutex_unlock(&route_lock);
	return devm_add_action_or_reset(display->dev, remove_at_unbind, keys);
}

int vtlcd_keys_init(void)
{
	workqueue = alloc_workqueue("vtlcd-keys", WQ_UNBOUND, 0);
	if (!workqueue)
		return -ENOMEM;

	vtlcd_alarm_init(&alarm, workqueue, route_work);
	INIT_DELAYED_WORK(&close_work, close_unused);
	return 0;
}

/* There are no displays and no sources any more, so neither work sets itself again. */
void vtlcd_keys_exit(void)
{
	vtlcd_alarm_cancel(&alarm);
	cancel_delayed_work_sync(&close_work);
	destroy_workqueue(workqueue);
}
