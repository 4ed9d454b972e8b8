// SPDX-License-Identifier: GPL-2.0-only
/*
 * /dev/ttyLCD0: the screen as a tty, without a keyboard.
 *
 * A tty may be written in any context and the content may not, so bytes wait in
 * a backlog until a work item, or another user, comes by. A writer that fills it
 * waits for that work, never for the bus. The only input is the answers to queries.
 *
 * Each display has a tty driver of its own, with one line. So files that were
 * hung up by an unbind share nothing with the next display of that number.
 */
#include <linux/device.h>
#include <linux/module.h>
#include <linux/slab.h>
#include <linux/tty.h>
#include <linux/tty_flip.h>

#include "core/display.h"
#include "interface.h"

/**
 * struct vtlcd_tty - a display's tty
 * @port: counts the references: the binding's, and the open tty's
 * @display: the display, to which we hold a reference
 * @entry: in the list of lines, until the unbind
 * @driver: the tty layer's, until the unbind
 * @gone: the display is being unbound
 * @backlog: what has been written; stopped by tcflow()
 * @work: has the content take @backlog
 */
struct vtlcd_tty {
	struct tty_port port;
	struct vtlcd_display *display;
	struct list_head entry;
	struct tty_driver *driver;
	bool gone;

	struct vtlcd_backlog backlog;
	struct work_struct work;
};

/* Guards the list, and sees that the latest size is the last to be set. */
static DEFINE_MUTEX(size_lock);
static LIST_HEAD(lines);

#define from_port(p) container_of(p, struct vtlcd_tty, port)

/* Answers that nobody reads fill the tty layer's buffers, and are then dropped. */
static void reply(struct vtlcd_stream *stream, const char *answer, size_t len)
{
	struct vtlcd_tty *line = container_of(stream, struct vtlcd_tty, backlog.stream);

	tty_insert_flip_string(&line->port, answer, len);
	tty_flip_buffer_push(&line->port);
}

static void output_work(struct work_struct *work)
{
	struct vtlcd_tty *line = container_of(work, struct vtlcd_tty, work);

	vtlcd_content_catch_up(&line->display->content);
	tty_port_tty_wakeup(&line->port);
}

static VTLCD_TTY_WRITTEN vtlcd_tty_write(struct tty_struct *tty, const u8 *buf, VTLCD_TTY_COUNT len)
{
	struct vtlcd_tty *line = from_port(tty->port);
	unsigned int taken;

	/* A hang-up leaves /dev/console open. */
	if (READ_ONCE(line->gone))
		return -EIO;

	taken = vtlcd_backlog_add(&line->backlog, buf, len, !O_OPOST(tty) || !O_ONLCR(tty));
	schedule_work(&line->work);
	return taken;
}

static VTLCD_TTY_ROOM vtlcd_tty_chars_in_buffer(struct tty_struct *tty)
{
	return vtlcd_backlog_len(&from_port(tty->port)->backlog);
}

static VTLCD_TTY_ROOM vtlcd_tty_write_room(struct tty_struct *tty)
{
	return VTLCD_BACKLOG_SIZE - vtlcd_tty_chars_in_buffer(tty);
}

/* For tcdrain() and the last close, once the backlog is empty. A @timeout of 0 is none. */
static void vtlcd_tty_wait_until_sent(struct tty_struct *tty, int timeout)
{
	struct vtlcd_tty *line = from_port(tty->port);
	struct vtlcd_content *content = &line->display->content;
	unsigned int ticket = vtlcd_content_begin_sync(content, &line->backlog.stream);

	wait_event_interruptible_timeout(content->served_wait,
					 vtlcd_content_has_served(content, ticket),
					 timeout ?: MAX_SCHEDULE_TIMEOUT);
}

/*
 * Unless output is suspended, the backlog counts as sent. Otherwise the hang-up
 * at the end of a session would race with the program's last words.
 */
static void vtlcd_tty_flush_buffer(struct tty_struct *tty)
{
	vtlcd_backlog_discard_if_stopped(&from_port(tty->port)->backlog);
	tty_wakeup(tty);
}

static void set_stopped(struct vtlcd_tty *line, bool stopped)
{
	vtlcd_backlog_set_stopped(&line->backlog, stopped);
	if (vtlcd_backlog_is_due(&line->backlog))
		schedule_work(&line->work);
}

static void vtlcd_tty_stop(struct tty_struct *tty)
{
	set_stopped(from_port(tty->port), true);
}

static void vtlcd_tty_start(struct tty_struct *tty)
{
	set_stopped(from_port(tty->port), false);
}

/* An echo could only put our own answers on the screen, so there is none. */
static void vtlcd_tty_set_termios(struct tty_struct *tty, VTLCD_OLD_TERMIOS *old)
{
	tty->termios.c_lflag &= ~(ECHO | ECHONL);
}

/* The size is the panel's, and no program can change that here. */
static int vtlcd_tty_set_size(struct tty_struct *tty, struct winsize *size)
{
	struct vtlcd_display *display = from_port(tty->port)->display;
	struct vtlcd_term_config now = vtlcd_content_settings(&display->content);

	return size->ws_row == now.rows && size->ws_col == now.cols ? 0 : -EINVAL;
}

/* Returns a reference to the tty of @display, or NULL if that is not open. */
static struct tty_struct *get_open_tty(const struct vtlcd_display *display)
{
	struct vtlcd_tty *line;

	list_for_each_entry(line, &lines, entry)
		if (line->display == display)
			return tty_port_tty_get(&line->port);
	return NULL;
}

/* Call after the content's size has changed, without its lock. Sends SIGWINCH. */
void vtlcd_tty_resize(struct vtlcd_display *display)
{
	struct tty_struct *tty;

	mutex_lock(&size_lock);
	tty = get_open_tty(display);
	if (tty) {
		struct vtlcd_term_config now = vtlcd_content_settings(&display->content);
		struct winsize size = { .ws_row = now.rows, .ws_col = now.cols };

		tty_do_resize(tty, &size);
		tty_kref_put(tty);
	}
	mutex_unlock(&size_lock);
}

static int vtlcd_tty_install(struct tty_driver *driver, struct tty_struct *tty)
{
	struct vtlcd_tty *line = driver->driver_state;
	int err = tty_port_install(&line->port, driver, tty);

	if (err)
		return err;

	tty_port_get(&line->port);
	set_stopped(line, false);
	return 0;
}

static void vtlcd_tty_cleanup(struct tty_struct *tty)
{
	tty_port_put(tty->port);
}

/* The port has the tty before we look, so an unbind either is seen here or hangs it up. */
static int vtlcd_tty_open(struct tty_struct *tty, struct file *filp)
{
	int err = tty_port_open(tty->port, tty, filp);

	return READ_ONCE(from_port(tty->port)->gone) ? -ENODEV : err;
}

static void vtlcd_tty_close(struct tty_struct *tty, struct file *filp)
{
	tty_port_close(tty->port, tty, filp);
}

static void vtlcd_tty_hangup(struct tty_struct *tty)
{
	tty_port_hangup(tty->port);
}

static const struct tty_operations vtlcd_tty_ops = {
	.install = vtlcd_tty_install,
	.cleanup = vtlcd_tty_cleanup,
	.open = vtlcd_tty_open,
	.close = vtlcd_tty_close,
	.hangup = vtlcd_tty_hangup,
	.write = vtlcd_tty_write,
	.write_room = vtlcd_tty_write_room,
	.chars_in_buffer = vtlcd_tty_chars_in_buffer,
	.wait_until_sent = vtlcd_tty_wait_until_sent,
	.flush_buffer = vtlcd_tty_flush_buffer,
	.stop = vtlcd_tty_stop,
	.start = vtlcd_tty_start,
	.set_termios = vtlcd_tty_set_termios,
	.resize = vtlcd_tty_set_size,
};

static int vtlcd_port_activate(struct tty_port *port, struct tty_struct *tty)
{
	vtlcd_tty_resize(from_port(port)->display);
	return 0;
}

/* The stream ends with the last close or a hang-up, and with it an unfinished sequence. */
static void vtlcd_port_shutdown(struct tty_port *port)
{
	struct vtlcd_tty *line = from_port(port);

	vtlcd_content_close(&line->display->content, &line->backlog.stream);
}

static void vtlcd_port_destruct(struct tty_port *port)
{
	struct vtlcd_tty *line = from_port(port);

	cancel_work_sync(&line->work);
	vtlcd_display_put(line->display);
	vtlcd_backlog_destroy(&line->backlog);
	kfree(line);
}

static const struct tty_port_operations vtlcd_port_ops = {
	.activate = vtlcd_port_activate,
	.shutdown = vtlcd_port_shutdown,
	.destruct = vtlcd_port_destruct,
};

static void drop_line(void *data)
{
	struct vtlcd_tty *line = data;

	mutex_lock(&size_lock);
	list_del(&line->entry);
	mutex_unlock(&size_lock);
	vtlcd_content_set_backlog(&line->display->content, NULL);
	vtlcd_content_close(&line->display->content, &line->backlog.stream);
	tty_port_put(&line->port);
}

static int add_line(struct vtlcd_tty *line, struct vtlcd_display *display)
{
	vtlcd_display_get(display);
	line->display = display;
	tty_port_init(&line->port);
	line->port.ops = &vtlcd_port_ops;
	INIT_WORK(&line->work, output_work);

	line->backlog.stream.vt100 = true;
	line->backlog.stream.reply = reply;
	vtlcd_content_set_backlog(&display->content, &line->backlog);

	mutex_lock(&size_lock);
	list_add(&line->entry, &lines);
	mutex_unlock(&size_lock);
	return devm_add_action_or_reset(display->dev, drop_line, line);
}

static void remove_driver(void *data)
{
	struct vtlcd_tty *line = data;
	struct tty_struct *tty;

	tty_unregister_driver(line->driver);
	WRITE_ONCE(line->gone, true);

	tty = tty_port_tty_get(&line->port);
	if (tty) {
		tty_vhangup(tty);
		tty_kref_put(tty);
	}
	tty_driver_kref_put(line->driver);
}

static int add_driver(struct vtlcd_tty *line, int index)
{
	struct tty_driver *driver;
	int err;

	/* A program that is killed must not leave the tty raw for the next one. */
	driver = tty_alloc_driver(1, TTY_DRIVER_REAL_RAW | TTY_DRIVER_DYNAMIC_DEV |
				     TTY_DRIVER_RESET_TERMIOS);
	if (IS_ERR(driver))
		return PTR_ERR(driver);

	driver->name = "ttyLCD";
	driver->name_base = index;
	driver->minor_start = index;
	driver->type = TTY_DRIVER_TYPE_SERIAL;
	driver->subtype = SERIAL_TYPE_NORMAL;
	driver->driver_state = line;
	tty_set_operations(driver, &vtlcd_tty_ops);

	/* An answer ends in no newline, so a reader must not wait for whole lines. */
	driver->init_termios = tty_std_termios;
	driver->init_termios.c_lflag &= ~(ECHO | ICANON);
	driver->init_termios.c_cflag |= CLOCAL;
	driver->init_termios.c_iflag |= IUTF8;

	err = tty_register_driver(driver);
	if (err) {
		tty_driver_kref_put(driver);
		return err;
	}

	/*
	 * Only now. For a driver that has this name as it is registered, Linux 7.3 makes
	 * a workqueue of that name in sysfs, which fails for a second display.
	 */
	driver->driver_name = KBUILD_MODNAME;
	line->driver = driver;
	return devm_add_action_or_reset(line->display->dev, remove_driver, line);
}

static void remove_node(void *driver)
{
	tty_unregister_device(driver, 0);
}

static int add_node(struct vtlcd_tty *line)
{
	struct device *dev = line->display->dev, *node;

	node = tty_port_register_device(&line->port, line->driver, 0, dev);
	if (IS_ERR(node))
		return PTR_ERR(node);

	return devm_add_action_or_reset(dev, remove_node, line->driver);
}

/* @index is the display's number. The unbind hangs the tty up. */
int vtlcd_tty_add(struct vtlcd_display *display, int index)
{
	struct vtlcd_tty *line;
	int err;

	line = kzalloc(sizeof(*line), GFP_KERNEL);
	if (!line)
		return -ENOMEM;

	err = vtlcd_backlog_init(&line->backlog);
	if (err) {
		kfree(line);
		return err;
	}

	err = add_line(line, display);
	if (err)
		return err;

	err = add_driver(line, index);
	if (err)
		return err;

	err = add_node(line);
	if (err)
		return err;

	return vtlcd_console_add(display, line->driver, index);
}
