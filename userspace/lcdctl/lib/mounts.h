/* SPDX-License-Identifier: GPL-2.0-only */
/* File systems that will not keep what is written to them. */
#ifndef LCDCTL_MOUNTS_H
#define LCDCTL_MOUNTS_H

#include <stdbool.h>

const char *read_only_mount(const char *path);
bool root_forgets(void);

#endif /* LCDCTL_MOUNTS_H */
