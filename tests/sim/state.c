// SPDX-License-Identifier: GPL-2.0-only
/* The model's state as JSON, and its pins as a stream of struct trace_entry. */
#include <linux/debugfs.h>
#include <linux/seq_file.h>

#include "sim.h"

static void show_glass(struct seq_file *out, const struct display *d)
{
	seq_printf(out, "\"cols\": %u, \"codes\": \"", d->cols);
	for (int i = 0; i < d->rows * d->cols; i++)
		seq_printf(out, "%02x", display_code(d, i / d->cols, i % d->cols));

	seq_puts(out, "\", \"cursors\": [");
	for (int i = 0, found = 0; i < d->rows * d->cols; i++)
		if (display_cursor_at(d, i / d->cols, i % d->cols))
			seq_printf(out, "%s[%u, %u]", found++ ? ", " : "",
				   i / d->cols, i % d->cols);

	seq_printf(out, "], \"cgram\": [\"%64phN\", \"%64phN\"], ", d->unit[0].cgram,
		   d->unit[d->two_controllers].cgram);
}

static void show_number(struct seq_file *out, const char *name, s64 value)
{
	seq_printf(out, "\"%s\": %lld, ", name, value);
}

static void show_bench(struct seq_file *out, const struct bench *b)
{
	const struct display *d = &b->display;
	const struct controller *c = d->unit;

	seq_putc(out, '{');
	show_glass(out, d);
	show_number(out, "on", d->present && c->on);
	show_number(out, "powered", d->present);
	show_number(out, "underline", c[0].underline || c[1].underline);
	show_number(out, "blink", c[0].blink || c[1].blink);
	show_number(out, "two_lines", c->two_lines);
	show_number(out, "tall_font", c->tall_font);
	show_number(out, "executed", c[0].executed + c[1].executed);
	show_number(out, "changes", c[0].changes + c[1].changes);
	show_number(out, "done_ns", max(c[0].written_until, c[1].written_until));
	show_number(out, "pulses", d->pulses);
	show_number(out, "rw_rises", d->rw_rises);
	show_number(out, "fault_pending", d->fault.kind || d->lose_pulse);
	show_number(out, "high_pins", b->levels & b->outputs & 0xfff);
	show_number(out, "light", b->front == FRONT_BACKPACK ? b->backpack.light :
		    b->front == FRONT_MODULE ? b->module.brightness : b->levels >> 12 & 1);
	show_number(out, "light_changes", b->light_changes);
	show_number(out, "contrast", b->module.contrast);
	show_number(out, "backlight_duty", b->duty[0]);
	show_number(out, "contrast_duty", b->duty[1]);
	show_number(out, "transfers", b->transfers);

	seq_puts(out, "\"breaches\": {");
	for (int i = 0; i < BREACHES; i++)
		show_number(out, breach_names[i], d->breaches[i]);
	show_number(out, "dropped", b->module.dropped);
	show_number(out, "undefined", b->module.undefined);
	seq_printf(out, "\"rewrites\": %u}}\n", b->module.rewrites);
}

static int state_show(struct seq_file *out, void *unused)
{
	struct sim *sim = out->private;

	spin_lock(&sim->lock);
	show_bench(out, &sim->bench);
	spin_unlock(&sim->lock);
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(state);

static int asleep_show(struct seq_file *out, void *unused)
{
	struct sim *sim = out->private;

	show_bench(out, &sim->asleep);
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(asleep);

/* In pieces, as a line of the log is short. */
void sim_log_state(struct sim *sim)
{
	static char text[4096];
	struct seq_file out = { .buf = text, .size = sizeof(text) };

	show_bench(&out, &sim->bench);
	for (size_t done = 0; done < out.count; done += 200)
		pr_emerg("lcdsim state <%.200s>\n", strim(text) + done);
}

/* With one reader and one writer, a kfifo needs no lock. */
static ssize_t trace_read(struct file *file, char __user *buf, size_t len, loff_t *pos)
{
	struct sim *sim = file->private_data;
	unsigned int copied;

	return kfifo_to_user(&sim->trace, buf, len, &copied) ?: copied;
}

static const struct file_operations trace_fops = {
	.open = simple_open,
	.read = trace_read,
};

void sim_add_state_files(struct sim *sim, struct dentry *dir)
{
	debugfs_create_file("asleep", 0400, dir, sim, &asleep_fops);
	debugfs_create_file("state", 0400, dir, sim, &state_fops);
	debugfs_create_file("trace", 0400, dir, sim, &trace_fops);
}
