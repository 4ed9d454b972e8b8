// SPDX-License-Identifier: GPL-2.0-only
#include <linux/debugfs.h>
#include <linux/hrtimer.h>
#include <linux/module.h>
#include <linux/of_platform.h>
#include <linux/property.h>
#include <linux/sched.h>

#include "sim.h"

#define SLOTS		2
#define TRACE_ENTRIES	65536

static struct sim sims[SLOTS];
static struct dentry *root;

struct sim *sim_of(struct device *dev)
{
	u32 slot = 0;

	device_property_read_u32(dev, "lcdsim,slot", &slot);
	return &sims[slot % SLOTS];
}

/* A real controller leaves the processor free while the bytes go out. */
void sim_sleep_until(u64 ns)
{
	ktime_t until = ns_to_ktime(ns);

	do
		set_current_state(TASK_UNINTERRUPTIBLE);
	while (schedule_hrtimeout(&until, HRTIMER_MODE_ABS));
}

/*
 * Stock kernels cannot load overlays. Instead the tree holds every test's nodes,
 * each set under a "rig", and binding this driver to one makes them devices.
 */
static int rig_probe(struct platform_device *pdev)
{
	return devm_of_platform_populate(&pdev->dev);
}

/* A rig sleeps and shuts down after its devices, when no program is left to look at them. */
static int rig_suspend(struct device *dev)
{
	sims->asleep = sims->bench;
	return 0;
}

static void rig_shutdown(struct platform_device *pdev)
{
	sim_log_state(sims);
}

static DEFINE_SIMPLE_DEV_PM_OPS(rig_pm_ops, rig_suspend, NULL);

static struct platform_driver rig_driver = {
	.driver = { .name = "lcdsim-rig", .pm = &rig_pm_ops },
	.probe = rig_probe,
	.shutdown = rig_shutdown,
};

static struct platform_driver *const drivers[] = {
	&rig_driver, &sim_gpio_driver, &sim_i2c_driver, &sim_spi_driver, &sim_uart_driver,
	&sim_supply_driver, &sim_contacts_driver,
};

/* Where no tree can describe a rig, there is one: an I2C adapter with a chip at 0x3e. */
static int add_adapter_without_tree(void)
{
	static const struct property_entry properties[] = {
		PROPERTY_ENTRY_U32("lcdsim,address", 0x3e),
		{ }
	};
	const struct platform_device_info info = {
		.name = "lcdsim-i2c",
		.id = PLATFORM_DEVID_NONE,
		.properties = properties,
	};

	return IS_ENABLED(CONFIG_OF) ? 0 : PTR_ERR_OR_ZERO(platform_device_register_full(&info));
}

/* The module stays until the guest ends, so nothing is undone. */
static int __init sim_init(void)
{
	root = debugfs_create_dir("lcdsim", NULL);
	sim_add_overlay_file(root);
	sim_add_contexts_file(sims, root);

	for (int slot = 0; slot < SLOTS; slot++) {
		const char name[] = { '0' + slot, 0 };
		struct dentry *dir = debugfs_create_dir(name, root);

		spin_lock_init(&sims[slot].lock);
		if (kfifo_alloc(&sims[slot].trace, TRACE_ENTRIES, GFP_KERNEL))
			return -ENOMEM;
		sim_add_control_file(&sims[slot], dir);
		sim_add_state_files(&sims[slot], dir);
	}
	return sim_add_contacts_file(root) ?:
	       platform_register_drivers(drivers, ARRAY_SIZE(drivers)) ?:
	       add_adapter_without_tree();
}
module_init(sim_init);

MODULE_DESCRIPTION("Modelled character displays, for testing vtlcd");
MODULE_LICENSE("GPL");
