// SPDX-License-Identifier: GPL-2.0-only
/*
 * /dev/lcd, and a display's number, which also names its folder in sysfs. Nothing here
 * touches the hardware, and only fsync waits for it.
 */
#include <linux/compat.h>
#include <linux/device.h>
#include <linux/file.h>
#include <linux/fs.h>
#include <linux/idr.h>
#include <linux/module.h>
#include <linux/poll.h>
#include <linux/sched/signal.h>
#include <linux/slab.h>
#include <linux/termios.h>
#include <linux/uaccess.h>
#include <linux/uio.h>

#include "interface.h"
#include "uapi.h"

/* A write of up to this much is atomic. */
#define CHUNK 4096

/**
 * struct vtlcd_file - one open file
 * @display: its display
 * @lock: guards the rest; taken before the display's. A slow page fault holds
 *	up only this file, as data waits in @chunk before the display is locked.
 * @stream: its unfinished character or sequence
 * @reader: its part in the keys
 * @features: those of &struct vtlcd_info that never change
 * @resizes: the content's, when it was opened or last asked for the size
 * @has_written: at least one byte
 * @text_len: the length of @text, or 0 before the first read
 * @text: the screen, as of the latest read from the start
 * @chunk: CHUNK bytes, if it is open for writing
 */
struct vtlcd_file {
	struct vtlcd_display *display;
	struct mutex lock;	/* see above */
	struct vtlcd_stream stream;
	struct vtlcd_reader reader;
	u32 features;
	unsigned int resizes;
	bool has_written;
	size_t text_len;
	char text[VTLCD_TEXT_MAX];
	u8 *chunk;
};

static DEFINE_IDA(vtlcd_ida);

static u32 features_of(const struct vtlcd_display *display)
{
	const struct vtlcd_outputs *outputs = &display->backlight.outputs;
	const struct vtlcd_bus *bus = display->hw.panel.bus;

	return (outputs->has_backlight ? VTLCD_HAS_BACKLIGHT : 0) |
	       (outputs->has_contrast ? VTLCD_HAS_CONTRAST : 0) |
	       (bus->has_colours ? VTLCD_HAS_COLOR : 0) |
	       (IS_REACHABLE(CONFIG_INPUT) && bus->ops->read_keys ? VTLCD_HAS_KEYS : 0);
}

/* The misc core's lock is held, so the display cannot go meanwhile. */
static int vtlcd_open(struct inode *inode, struct file *filp)
{
	struct vtlcd_node *node = container_of(filp->private_data, struct vtlcd_node, misc);
	struct vtlcd_display *display = node->display;
	struct vtlcd_file *file;

	file = kzalloc(sizeof(*file), GFP_KERNEL_ACCOUNT);
	if (!file)
		return -ENOMEM;

	if (filp->f_mode & FMODE_WRITE) {
		file->chunk = kmalloc(CHUNK, GFP_KERNEL_ACCOUNT);
		if (!file->chunk) {
			kfree(file);
			return -ENOMEM;
		}
	}

	vtlcd_display_get(display);
	file->display = display;
	mutex_init(&file->lock);
	vtlcd_stream_init(&file->stream);
	vtlcd_reader_init(&file->reader, &node->keys, &file->stream);
	file->features = features_of(display);
	file->resizes = READ_ONCE(display->content.resizes);
	filp->private_data = file;
	return 0;
}

static int vtlcd_release(struct inode *inode, struct file *filp)
{
	struct vtlcd_file *file = filp->private_data;
	struct vtlcd_display *display = file->display;

	vtlcd_reader_destroy(&file->reader);
	/* As with the in-tree driver, ": > /dev/lcd" is enough to clear a new display. */
	if (file->chunk && !(filp->f_mode & FMODE_READ) && !file->has_written)
		vtlcd_content_end_greeting(&display->content);
	if (file->chunk)
		vtlcd_content_close(&display->content, &file->stream);

	mutex_destroy(&file->lock);
	kfree(file->chunk);
	kfree(file);
	vtlcd_display_put(display);
	return 0;
}

static bool may_take_keys(const struct file *filp)
{
	return filp->f_mode & FMODE_READ && filp->f_mode & FMODE_WRITE;
}

static int write_chunk(struct file *filp, struct iov_iter *from, size_t len)
{
	struct vtlcd_file *file = filp->private_data;
	struct vtlcd_key_request *request = &file->stream.keys;
	int err;

	if (!copy_from_iter_full(file->chunk, len, from))
		return -EFAULT;

	file->has_written |= !!len;
	*request = (struct vtlcd_key_request) { };
	err = vtlcd_content_write(&file->display->content, &file->stream, file->chunk, len);
	if (err || !may_take_keys(filp))
		return err;

	if (request->give_back)
		vtlcd_reader_give_back(&file->reader);
	return request->take ? vtlcd_reader_take(&file->reader, request->take) : 0;
}

static ssize_t vtlcd_write(struct kiocb *iocb, struct iov_iter *from)
{
	struct vtlcd_file *file = iocb->ki_filp->private_data;
	struct vtlcd_content *content = &file->display->content;
	size_t done = 0, len;
	int err;

	if (mutex_lock_interruptible(&file->lock))
		return -ERESTARTSYS;

	for (;;) {
		len = min_t(size_t, iov_iter_count(from), CHUNK);
		err = write_chunk(iocb->ki_filp, from, len);
		if (err)
			break;

		done += len;
		if (!iov_iter_count(from) || signal_pending(current))
			break;
		cond_resched();
	}
	mutex_unlock(&file->lock);

	if (!done)
		return err;

	err = iocb_is_dsync(iocb) ? vtlcd_content_sync(content, &file->stream) : 0;
	if (err)
		return err;
	return done;
}

static ssize_t read_text(struct vtlcd_file *file, loff_t *pos, struct iov_iter *to)
{
	struct vtlcd_content *content = &file->display->content;
	ssize_t len;

	if (vtlcd_content_is_gone(content))
		return -ENODEV;

	if (!*pos || !file->text_len) {
		len = vtlcd_content_text(content, file->text);
		if (len < 0)
			return len;
		file->text_len = len;
	}

	if (*pos >= file->text_len || !iov_iter_count(to))
		return 0;

	len = copy_to_iter(&file->text[*pos], file->text_len - *pos, to);
	*pos += len;
	return len ?: -EFAULT;
}

static ssize_t vtlcd_read(struct kiocb *iocb, struct iov_iter *to)
{
	struct vtlcd_file *file = iocb->ki_filp->private_data;
	struct vtlcd_reader *reader = &file->reader;
	bool for_keys = vtlcd_reader_has_keys(reader);
	ssize_t ret;

	for (;;) {
		if (mutex_lock_interruptible(&file->lock))
			return -ERESTARTSYS;

		ret = for_keys ? vtlcd_reader_read(reader, to) : read_text(file, &iocb->ki_pos, to);
		mutex_unlock(&file->lock);
		if (ret != -EAGAIN || iocb->ki_filp->f_flags & O_NONBLOCK)
			return ret;

		if (wait_event_interruptible(reader->wait, vtlcd_reader_events(reader)))
			return -ERESTARTSYS;
	}
}

static int vtlcd_fsync(struct file *filp, loff_t start, loff_t end, int datasync)
{
	struct vtlcd_file *file = filp->private_data;

	return vtlcd_content_sync(&file->display->content, &file->stream);
}

/* A write never waits, and a read only for keys. */
static __poll_t vtlcd_poll(struct file *filp, poll_table *table)
{
	struct vtlcd_file *file = filp->private_data;
	struct vtlcd_content *content = &file->display->content;
	__poll_t events = EPOLLOUT | EPOLLWRNORM;

	poll_wait(filp, &content->wait, table);
	poll_wait(filp, &file->reader.wait, table);
	if (READ_ONCE(file->resizes) != READ_ONCE(content->resizes))
		events |= EPOLLPRI;
	return events | vtlcd_reader_events(&file->reader);
}

static int get_size(struct vtlcd_file *file, struct winsize __user *to)
{
	struct vtlcd_content *content = &file->display->content;
	struct vtlcd_term_config settings;
	struct winsize size;

	WRITE_ONCE(file->resizes, READ_ONCE(content->resizes));
	settings = vtlcd_content_settings(content);
	size = (struct winsize) { .ws_row = settings.rows, .ws_col = settings.cols };
	return copy_to_user(to, &size, sizeof(size)) ? -EFAULT : 0;
}

static int get_info(struct vtlcd_file *file, struct vtlcd_info __user *to)
{
	struct vtlcd_levels levels;
	struct vtlcd_info info;

	/* The tty may have been told to switch the backlight. */
	vtlcd_content_catch_up(&file->display->content);
	levels = vtlcd_backlight_levels(&file->display->backlight);
	info = (struct vtlcd_info) {
		.version = VTLCD_VERSION,
		.features = file->features | vtlcd_reader_features(&file->reader),
		.backlight = levels.backlight,
		.contrast = levels.contrast,
		.color = { levels.colour.parts[0], levels.colour.parts[1], levels.colour.parts[2] },
	};
	return copy_to_user(to, &info, sizeof(info)) ? -EFAULT : 0;
}

static int get_drawn(struct vtlcd_file *file, struct vtlcd_drawn __user *to)
{
	struct vtlcd_drawn drawn = { };

	if (vtlcd_content_drawn(&file->display->content, &drawn))
		return -ENODEV;
	return copy_to_user(to, &drawn, sizeof(drawn)) ? -EFAULT : 0;
}

static int hand_over(struct vtlcd_file *file, const struct vtlcd_handover __user *from)
{
	struct vtlcd_handover handover;
	struct file *device;
	int err;

	if (copy_from_user(&handover, from, sizeof(handover)))
		return -EFAULT;
	if (handover.flags & ~VTLCD_ANY_KEYS)
		return -EINVAL;

	device = fget(handover.fd);
	if (!device)
		return -EBADF;

	err = vtlcd_reader_claim(&file->reader, device,
				 handover.flags ? VTLCD_OTHER_KEYS : VTLCD_MENU_KEYS);
	fput(device);
	return err;
}

static int speak_vt100(struct vtlcd_file *file)
{
	if (mutex_lock_interruptible(&file->lock))
		return -ERESTARTSYS;

	file->stream.vt100 = true;
	mutex_unlock(&file->lock);
	return 0;
}

static long vtlcd_ioctl(struct file *filp, unsigned int command, unsigned long argument)
{
	struct vtlcd_file *file = filp->private_data;
	void __user *pointer = (void __user *)argument;

	if (vtlcd_content_is_gone(&file->display->content))
		return -ENODEV;

	switch (command) {
	case TIOCGWINSZ:
		return get_size(file, pointer);
	case VTLCD_IOC_VT100:
		return speak_vt100(file);
	case VTLCD_IOC_INFO:
		return get_info(file, pointer);
	case VTLCD_IOC_DRAWN:
		return get_drawn(file, pointer);
	case VTLCD_IOC_HAND_OVER:
		return may_take_keys(filp) ? hand_over(file, pointer) : -EBADF;
	case VTLCD_IOC_AIM:
		return filp->f_mode & FMODE_WRITE ? vtlcd_reader_aim(&file->reader) : -EBADF;
	default:
		return -ENOTTY;
	}
}

static const struct file_operations vtlcd_fops = {
	.owner = THIS_MODULE,
	.open = vtlcd_open,
	.release = vtlcd_release,
	.write_iter = vtlcd_write,
	.splice_write = iter_file_splice_write,
	.read_iter = vtlcd_read,
	.llseek = default_llseek,
	.fsync = vtlcd_fsync,
	.poll = vtlcd_poll,
	.unlocked_ioctl = vtlcd_ioctl,
	.compat_ioctl = compat_ptr_ioctl,
};

static int register_from(struct vtlcd_node *node, unsigned int first_index)
{
	int err;

	node->index = ida_alloc_min(&vtlcd_ida, first_index, GFP_KERNEL);
	if (node->index < 0)
		return node->index;

	snprintf(node->name, sizeof(node->name), node->index ? "lcd%d" : "lcd", node->index);
	node->misc = (struct miscdevice) {
		.minor = node->index ? MISC_DYNAMIC_MINOR : LCD_MINOR,
		.name = node->name,
		.fops = &vtlcd_fops,
		.parent = node->display->dev,
		.groups = vtlcd_groups,
	};

	err = misc_register(&node->misc);
	if (err)
		ida_free(&vtlcd_ida, node->index);
	return err;
}

static void remove_at_unbind(void *data)
{
	struct vtlcd_node *node = data;

	misc_deregister(&node->misc);
	ida_free(&vtlcd_ida, node->index);
	vtlcd_content_mark_gone(&node->display->content);
}

int vtlcd_node_add(struct vtlcd_node *node, struct vtlcd_display *display)
{
	int err;

	node->display = display;
	err = register_from(node, 0);
	/* The in-tree driver may have /dev/lcd, for another display. */
	if (err == -EBUSY)
		err = register_from(node, 1);
	if (err)
		return dev_err_probe(display->dev, err, "cannot create the character device\n");

	return devm_add_action_or_reset(display->dev, remove_at_unbind, node);
}
