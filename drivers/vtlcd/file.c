// SPDX-License-Identifier: GPL-2.0-only
/* /dev/lcd. Nothing here touches the hardware, and only fsync waits for it. */
#include <linux/compat.h>
#include <linux/device.h>
#include <linux/fs.h>
#include <linux/module.h>
#include <linux/sched/signal.h>
#include <linux/slab.h>
#include <linux/termios.h>
#include <linux/uaccess.h>
#include <linux/uio.h>

#include "vtlcd.h"

/* A write of up to this much is atomic. */
#define CHUNK 4096

/**
 * struct vtlcd_file - one open file
 * @lcd: its display
 * @lock: guards the rest; taken before the display's. A slow page fault holds
 *	up only this file, as data waits in @chunk before the display is locked.
 * @stream: its unfinished character or sequence
 * @text_len: the length of @text, or 0 before the first read
 * @text: the screen, as of the latest read from the start
 * @chunk: CHUNK bytes, if it is open for writing
 */
struct vtlcd_file {
	struct vtlcd *lcd;
	struct mutex lock;	/* see above */
	struct vtlcd_stream stream;
	size_t text_len;
	char text[VTLCD_TEXT_MAX];
	u8 *chunk;
};

static int lock_display(struct vtlcd *lcd)
{
	mutex_lock(&lcd->lock);
	if (!lcd->gone)
		return 0;

	mutex_unlock(&lcd->lock);
	return -ENODEV;
}

static void dismiss_greeting(struct vtlcd *lcd)
{
	mutex_lock(&lcd->lock);
	if (lcd->greeting) {
		lcd->greeting = false;
		vtlcd_term_reset(&lcd->term);
		vtlcd_update_changed(lcd);
	}
	mutex_unlock(&lcd->lock);
}

/* The misc core's lock is held, so the display cannot go meanwhile. */
static int vtlcd_open(struct inode *inode, struct file *filp)
{
	struct vtlcd *lcd = container_of(filp->private_data, struct vtlcd, misc);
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
		dismiss_greeting(lcd);
	}

	kref_get(&lcd->ref);
	file->lcd = lcd;
	mutex_init(&file->lock);
	vtlcd_stream_init(&file->stream);
	filp->private_data = file;
	return 0;
}

static int vtlcd_release(struct inode *inode, struct file *filp)
{
	struct vtlcd_file *file = filp->private_data;
	struct vtlcd *lcd = file->lcd;

	if (file->chunk && !lock_display(lcd)) {
		vtlcd_term_close(&lcd->term, &file->stream);
		vtlcd_update_changed(lcd);
		mutex_unlock(&lcd->lock);
	}

	mutex_destroy(&file->lock);
	kfree(file->chunk);
	kfree(file);
	vtlcd_put(lcd);
	return 0;
}

static int write_chunk(struct vtlcd_file *file, struct iov_iter *from, size_t len)
{
	struct vtlcd *lcd = file->lcd;
	int err;

	if (!copy_from_iter_full(file->chunk, len, from))
		return -EFAULT;

	err = lock_display(lcd);
	if (err)
		return err;

	err = vtlcd_term_write(&lcd->term, &file->stream, file->chunk, len);
	if (!err)
		vtlcd_update_changed(lcd);
	else if (__ratelimit(&lcd->input_log_limit))
		dev_warn(lcd->dev, "refused UTF-16 text: convert it to UTF-8, or use lcdctl print\n");

	mutex_unlock(&lcd->lock);
	return err;
}

static ssize_t vtlcd_write(struct kiocb *iocb, struct iov_iter *from)
{
	struct vtlcd_file *file = iocb->ki_filp->private_data;
	size_t done = 0, len;
	int err;

	if (mutex_lock_interruptible(&file->lock))
		return -ERESTARTSYS;

	for (;;) {
		len = min_t(size_t, iov_iter_count(from), CHUNK);
		err = write_chunk(file, from, len);
		if (err)
			break;

		done += len;
		if (!iov_iter_count(from) || signal_pending(current))
			break;
		cond_resched();
	}
	mutex_unlock(&file->lock);

	if (done && iocb_is_dsync(iocb))
		return vtlcd_update_sync(file->lcd) ?: done;
	return done ?: err;
}

static ssize_t read_text(struct vtlcd_file *file, loff_t *pos, struct iov_iter *to)
{
	struct vtlcd *lcd = file->lcd;
	size_t len;
	int err;

	err = lock_display(lcd);
	if (err)
		return err;
	if (!*pos || !file->text_len)
		file->text_len = vtlcd_term_text(&lcd->term, file->text);
	mutex_unlock(&lcd->lock);

	if (*pos >= file->text_len || !iov_iter_count(to))
		return 0;

	len = copy_to_iter(&file->text[*pos], file->text_len - *pos, to);
	*pos += len;
	return len ?: -EFAULT;
}

static ssize_t vtlcd_read(struct kiocb *iocb, struct iov_iter *to)
{
	struct vtlcd_file *file = iocb->ki_filp->private_data;
	ssize_t ret;

	if (mutex_lock_interruptible(&file->lock))
		return -ERESTARTSYS;

	ret = read_text(file, &iocb->ki_pos, to);
	mutex_unlock(&file->lock);
	return ret;
}

static int vtlcd_fsync(struct file *filp, loff_t start, loff_t end, int datasync)
{
	struct vtlcd_file *file = filp->private_data;

	return vtlcd_update_sync(file->lcd);
}

static long vtlcd_ioctl(struct file *filp, unsigned int command, unsigned long argument)
{
	struct vtlcd_file *file = filp->private_data;
	struct vtlcd *lcd = file->lcd;
	struct winsize size = {
		.ws_row = lcd->panel.geo.rows,
		.ws_col = lcd->panel.geo.cols,
	};
	int err;

	err = lock_display(lcd);
	if (err)
		return err;
	mutex_unlock(&lcd->lock);

	if (command != TIOCGWINSZ)
		return -ENOTTY;
	return copy_to_user((void __user *)argument, &size, sizeof(size)) ? -EFAULT : 0;
}

const struct file_operations vtlcd_fops = {
	.owner = THIS_MODULE,
	.open = vtlcd_open,
	.release = vtlcd_release,
	.write_iter = vtlcd_write,
	.splice_write = iter_file_splice_write,
	.read_iter = vtlcd_read,
	.llseek = default_llseek,
	.fsync = vtlcd_fsync,
	.unlocked_ioctl = vtlcd_ioctl,
	.compat_ioctl = compat_ptr_ioctl,
};
