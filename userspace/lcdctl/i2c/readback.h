/* SPDX-License-Identifier: GPL-2.0-only */
/* Recognising a backpack by reading. This writes to the chip, so the user must have agreed. */
#ifndef LCDCTL_READBACK_H
#define LCDCTL_READBACK_H

#include "boards.h"

int find_data_pins(int fd);
bool may_have_data_pins(const struct board *board, int data_pins);
const struct board *read_back(int fd, int data_pins);

#endif /* LCDCTL_READBACK_H */
