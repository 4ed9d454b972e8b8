// SPDX-License-Identifier: GPL-2.0-only
/* Gives a display its number, and with that /dev/lcd and its folder in sysfs. */
#include <linux/device.h>
#include <linux/idr.h>

#include "node.h"

static DEFINE_IDA(vtlcd_ida);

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
