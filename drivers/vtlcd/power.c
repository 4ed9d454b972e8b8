// SPDX-License-Identifier: GPL-2.0-only
/* Switching a display on and off: at probe and unbind, for sleep, and at shutdown. */
#include <linux/device.h>
#include <linux/reboot.h>
#include <linux/regulator/consumer.h>

#include "vtlcd.h"

static int power_on(struct vtlcd *lcd)
{
	int err = lcd->vdd ? regulator_enable(lcd->vdd) : 0;

	if (err) {
		dev_err(lcd->dev, "vdd-supply: cannot switch it on: %pe\n", ERR_PTR(err));
		return err;
	}

	lcd->powered = true;
	vtlcd_update_start(lcd);
	return 0;
}

static void power_off(struct vtlcd *lcd, enum vtlcd_parting parting)
{
	struct vtlcd_bus *bus = lcd->panel.bus;

	if (!lcd->powered)
		return;

	vtlcd_update_stop(lcd, parting);
	if (bus->ops->rest)
		bus->ops->rest(bus);
	if (lcd->vdd)
		regulator_disable(lcd->vdd);
	lcd->powered = false;
}

static enum vtlcd_parting parting(const struct vtlcd *lcd)
{
	return READ_ONCE(lcd->keep_on_shutdown) ? VTLCD_PART_KEEP : VTLCD_PART_BLANK;
}

static void power_off_at_unbind(void *lcd)
{
	power_off(lcd, parting(lcd));
}

/*
 * A notifier serves every bus, and serdev has long had no shutdown hook. The
 * supply stays on: a display that is to keep its text needs it.
 */
static int vtlcd_reboot(struct notifier_block *block, unsigned long action, void *data)
{
	struct vtlcd *lcd = container_of(block, struct vtlcd, reboot);

	vtlcd_update_stop(lcd, parting(lcd));
	return NOTIFY_DONE;
}

int vtlcd_power_init(struct vtlcd *lcd)
{
	struct regulator *vdd = devm_regulator_get_optional(lcd->dev, "vdd");

	if (IS_ERR(vdd) && PTR_ERR(vdd) != -ENODEV)
		return dev_err_probe(lcd->dev, PTR_ERR(vdd), "vdd-supply: cannot get it\n");

	lcd->vdd = IS_ERR(vdd) ? NULL : vdd;
	return 0;
}

/* Returns with the screen on the display, so that `state` is true from the first. */
int vtlcd_power_start(struct vtlcd *lcd)
{
	int err;

	err = power_on(lcd) ?: devm_add_action_or_reset(lcd->dev, power_off_at_unbind, lcd);
	if (err)
		return err;

	vtlcd_update_sync(lcd);
	lcd->reboot.notifier_call = vtlcd_reboot;
	return devm_register_reboot_notifier(lcd->dev, &lcd->reboot);
}

static int vtlcd_suspend(struct device *dev)
{
	power_off(dev_get_drvdata(dev), VTLCD_PART_OFF);
	return 0;
}

static int vtlcd_resume(struct device *dev)
{
	return power_on(dev_get_drvdata(dev));
}

DEFINE_SIMPLE_DEV_PM_OPS(vtlcd_pm_ops, vtlcd_suspend, vtlcd_resume);
