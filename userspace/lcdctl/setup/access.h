/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCDCTL_ACCESS_H
#define LCDCTL_ACCESS_H

#include "target.h"

void offer_access(const struct target *target);

#endif /* LCDCTL_ACCESS_H */
