/* SPDX-License-Identifier: GPL-2.0-only */
/* Switching I2C on, which depends on the board and on its system. */
#ifndef LCDCTL_ENABLE_H
#define LCDCTL_ENABLE_H

#include "target.h"

bool i2c_is_off(void);
void i2c_explain_off(void);
void i2c_switch_on(const struct target *target);

#endif /* LCDCTL_ENABLE_H */
