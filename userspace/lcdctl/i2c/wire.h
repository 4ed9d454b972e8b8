/* SPDX-License-Identifier: GPL-2.0-only */
/* Transfers on an I2C bus. Each returns minus errno if it fails. */
#ifndef LCDCTL_WIRE_H
#define LCDCTL_WIRE_H

#include "bus.h"

bool wire_prepare(void);
int wire_open(struct spot spot);
int wire_write_empty(int fd, int bus);
int wire_read(int fd);
int wire_write(int fd, int byte);
int wire_write_register(int fd, int reg, int value);

#endif /* LCDCTL_WIRE_H */
