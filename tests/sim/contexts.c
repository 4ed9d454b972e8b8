// SPDX-License-Identifier: GPL-2.0-only
/*
 * Panics, logs and writes to a tty from places that a program cannot reach, and
 * logs what a panic leaves on the first display. The file "contexts" takes:
 *
 *   panic US	panics in an interrupt, so many microseconds from now
 *   during N	likewise, straight after the Nth change of E
 *   log US	logs an error in an interrupt
 *   tty FD	writes to that open tty in an interrupt
 *   chip N	panics inside the GPIO chip, with its lock held, at that change
 *   pinctrl US	as "panic", and meanwhile somebody holds the mutex for turning lines round
 */
#include <linux/debugfs.h>
#include <linux/delay.h>
#include <linux/file.h>
#include <linux/hrtimer.h>
#include <linux/tty.h>
#include <linux/uaccess.h>

#include "sim.h"

static struct sim *first;
static struct hrtimer timer;
static void (*action)(void);
static struct tty_struct *tty;
static u32 changes_to_panic, changes_to_interrupt;

static void do_panic(void)
{
	panic("in an interrupt");
}

static void do_log(void)
{
	pr_err("from an interrupt\n");
}

static void do_tty(void)
{
	static const char text[] = "from an interrupt";

	if (tty_write_room(tty) >= strlen(text))
		tty->ops->write(tty, text, strlen(text));
}

static enum hrtimer_restart interrupt(struct hrtimer *unused)
{
	action();
	return HRTIMER_NORESTART;
}

static void in_interrupt_after(u32 us, void (*what)(void))
{
	action = what;
	hrtimer_start(&timer, ns_to_ktime((u64)us * NSEC_PER_USEC), HRTIMER_MODE_REL_HARD);
}

static int write_to_tty(unsigned int fd)
{
	struct file *file = fget(fd);

	if (!file)
		return -EBADF;

	tty = ((struct tty_file_private *)file->private_data)->tty;
	in_interrupt_after(0, do_tty);
	while (hrtimer_active(&timer))
		usleep_range(100, 200);
	fput(file);
	return 0;
}

static void panic_under_pinctrl(u32 us)
{
	mutex_lock(&sim_pinctrl_lock);
	in_interrupt_after(us, do_panic);
	ssleep(1);
	mutex_unlock(&sim_pinctrl_lock);
}

/* The GPIO chip calls this with its lock held. */
void sim_maybe_panic(unsigned int line)
{
	if (BIT(line) != PIN_E1)
		return;

	if (changes_to_panic && !--changes_to_panic)
		panic("in the GPIO chip");
	if (changes_to_interrupt && !--changes_to_interrupt)
		in_interrupt_after(0, do_panic);
}

static ssize_t contexts_write(struct file *file, const char __user *buf, size_t len, loff_t *pos)
{
	char line[32] = "";
	u32 n;

	if (len >= sizeof(line) || copy_from_user(line, buf, len))
		return -EINVAL;

	if (sscanf(line, "tty %u", &n) == 1)
		return write_to_tty(n) ?: len;

	if (sscanf(line, "panic %u", &n) == 1)
		in_interrupt_after(n, do_panic);
	else if (sscanf(line, "pinctrl %u", &n) == 1)
		panic_under_pinctrl(n);
	else if (sscanf(line, "during %u", &n) == 1)
		changes_to_interrupt = n;
	else if (sscanf(line, "log %u", &n) == 1)
		in_interrupt_after(n, do_log);
	else if (sscanf(line, "chip %u", &n) == 1)
		changes_to_panic = n;
	else
		return -EINVAL;
	return len;
}

static const struct file_operations contexts_fops = { .write = contexts_write };

static int after_panic(struct notifier_block *block, unsigned long event, void *reason)
{
	sim_log_state(first);
	return NOTIFY_DONE;
}

static struct notifier_block last_of_all = { .notifier_call = after_panic, .priority = INT_MIN };

void sim_add_contexts_file(struct sim *sim, struct dentry *dir)
{
	first = sim;
	hrtimer_setup(&timer, interrupt, CLOCK_MONOTONIC, HRTIMER_MODE_REL_HARD);
	atomic_notifier_chain_register(&panic_notifier_list, &last_of_all);
	debugfs_create_file("contexts", 0200, dir, NULL, &contexts_fops);
}
