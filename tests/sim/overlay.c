// SPDX-License-Identifier: GPL-2.0-only
/* Where the kernel can: writing an overlay to "overlay" applies it, and a "-" removes it. */
#include <linux/debugfs.h>
#include <linux/of.h>
#include <linux/slab.h>

#include "sim.h"

#ifdef CONFIG_OF_OVERLAY
static ssize_t overlay_write(struct file *file, const char __user *buf, size_t len, loff_t *pos)
{
	static int id;
	void *blob;
	int err;

	if (len == 1)
		return of_overlay_remove(&id) ?: len;

	blob = memdup_user(buf, len);
	if (IS_ERR(blob))
		return PTR_ERR(blob);

	err = of_overlay_fdt_apply(blob, len, &id, NULL);
	kfree(blob);
	return err ?: len;
}

static const struct file_operations overlay_fops = { .write = overlay_write };
#endif

void sim_add_overlay_file(struct dentry *dir)
{
#ifdef CONFIG_OF_OVERLAY
	debugfs_create_file("overlay", 0200, dir, NULL, &overlay_fops);
#endif
}
