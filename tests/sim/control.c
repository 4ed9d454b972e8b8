// SPDX-License-Identifier: GPL-2.0-only
/* The debugfs files: "control" takes a command, "state" gives JSON, "trace" the pins. */
#include <linux/debugfs.h>
#include <linux/seq_file.h>
#include <linux/uaccess.h>

#include "sim.h"

static void power_on(struct bench *b, u64 now)
{
	b->unplugged = false;
	if (b->front == FRONT_BACKPACK)
		backpack_power_on(&b->backpack, now);
	else if (b->front == FRONT_MODULE)
		module_power_on(&b->module, now);
	else
		display_plug(&b->display, now, true);
}

static void new_bench(struct bench *b, u64 now, const u32 *n)
{
	memset(b, 0, sizeof(*b));
	b->display.cols = n[0];
	b->display.rows = n[1];
	b->display.fold = n[2];
	b->display.split = n[3];
	b->display.two_controllers = n[4];
	b->display.type.instruction_ns = n[5] * 1000;
	b->display.type.ks0066 = n[6] == 1;
	b->display.type.ws0010 = n[6] == 2;
	b->front = n[7];
	b->backpack.board = n[8] % BOARDS;
	b->backpack.display = &b->display;
	b->module.newhaven = n[8];
	b->module.display = &b->display;

	display_init(&b->display, now);
	power_on(b, now);
}

static int run(struct bench *b, u64 now, const char *word, const u32 *n)
{
	if (!strcmp(word, "new")) {
		new_bench(b, now, n);
	} else if (!strcmp(word, "plug")) {
		power_on(b, now);
	} else if (!strcmp(word, "unplug")) {
		b->unplugged = true;
		display_plug(&b->display, now, false);
	} else if (!strcmp(word, "scramble")) {
		display_scramble(&b->display, now, n[0]);
	} else if (!strcmp(word, "fault")) {
		display_inject(&b->display, now, (struct fault){ n[0], n[1] % 2, n[2], n[3] });
	} else if (!strcmp(word, "stuck")) {
		b->display.stuck_high = n[0];
		b->display.stuck_low = n[1];
	} else if (!strcmp(word, "ground_rw")) {
		b->display.rw_grounded = n[0];
	} else if (!strcmp(word, "bias")) {
		b->bias = n[0];
		b->fixed_bias = n[1];
	} else if (!strcmp(word, "fail_byte")) {
		b->fail_byte = n[0];
	} else if (!strcmp(word, "lose_byte")) {
		b->module.lose_byte = n[0];
	} else if (!strcmp(word, "trace")) {
		b->tracing = true;
	} else {
		return -EINVAL;
	}
	return 0;
}

static ssize_t control_write(struct file *file, const char __user *buf, size_t len, loff_t *pos)
{
	struct sim *sim = file->private_data;
	char line[128] = "", word[16];
	u32 n[9] = { };
	int err;

	if (len >= sizeof(line) || copy_from_user(line, buf, len) ||
	    sscanf(line, "%15s %u %u %u %u %u %u %u %u %u", word, &n[0], &n[1], &n[2], &n[3], &n[4],
		   &n[5], &n[6], &n[7], &n[8]) < 1)
		return -EINVAL;

	spin_lock(&sim->lock);
	err = run(&sim->bench, ktime_get_ns(), word, n);
	spin_unlock(&sim->lock);
	return err ?: len;
}

static const struct file_operations control_fops = {
	.open = simple_open,
	.write = control_write,
};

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

static int state_show(struct seq_file *out, void *unused)
{
	struct sim *sim = out->private;
	const struct bench *b = &sim->bench;
	const struct display *d = &b->display;
	const struct controller *c = d->unit;

	spin_lock(&sim->lock);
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
	spin_unlock(&sim->lock);
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(state);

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

void sim_add_files(struct sim *sim, struct dentry *dir)
{
	debugfs_create_file("control", 0200, dir, sim, &control_fops);
	debugfs_create_file("state", 0400, dir, sim, &state_fops);
	debugfs_create_file("trace", 0400, dir, sim, &trace_fops);
}
