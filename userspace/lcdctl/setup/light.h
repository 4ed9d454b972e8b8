/* SPDX-License-Identifier: GPL-2.0-only */
/* The chip that lights a Grove, Waveshare or DFRobot module. */
#ifndef LCDCTL_LIGHT_H
#define LCDCTL_LIGHT_H

#include "target.h"

bool light_is_unknown(const struct target *target);
bool light_find(struct target *target);
void light_warn_if_missing(const struct target *target, const struct board *module);

#endif /* LCDCTL_LIGHT_H */
