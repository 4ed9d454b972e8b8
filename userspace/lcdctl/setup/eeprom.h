/* SPDX-License-Identifier: GPL-2.0-only */
#ifndef LCDCTL_EEPROM_H
#define LCDCTL_EEPROM_H

#include "target.h"

void eeprom_guard(const struct target *target);

#endif /* LCDCTL_EEPROM_H */
