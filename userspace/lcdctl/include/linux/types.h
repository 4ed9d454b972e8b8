/* SPDX-License-Identifier: GPL-2.0-only */
/* This directory stands in for the kernel under the driver's compose.c. */
#ifndef LCDCTL_LINUX_TYPES_H
#define LCDCTL_LINUX_TYPES_H

#include_next <linux/types.h>
#include <stdbool.h>

typedef __u8 u8;
typedef __u16 u16;
typedef __u32 u32;

#endif /* LCDCTL_LINUX_TYPES_H */
