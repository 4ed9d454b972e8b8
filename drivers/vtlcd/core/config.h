/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef VTLCD_CORE_CONFIG_H
#define VTLCD_CORE_CONFIG_H

#include "panel/panel.h"
#include "term/term.h"

struct device;

/* What each part of a display starts from. */
struct vtlcd_config {
	struct vtlcd_panel_config panel;
	struct vtlcd_term_config term;
	struct vtlcd_levels levels;
	/* The user's, which lasts until the unbind; or NULL. */
	const char *greeting;
};

int vtlcd_config_choose(struct device *dev, const char *property, const char *value,
			const char *const *names, int count);
int vtlcd_config_read(struct vtlcd_config *config, struct device *dev, struct vtlcd_bus *bus,
		      const struct vtlcd_chip *chip);

#endif /* VTLCD_CORE_CONFIG_H */
