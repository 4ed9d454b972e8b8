/* SPDX-License-Identifier: GPL-2.0-only */
/* The system around the driver: programs, groups, modules, udev and the kernel's log. */
#ifndef LCDCTL_SYSTEM_H
#define LCDCTL_SYSTEM_H

#include <stdbool.h>

struct group;

bool has_program(const char *name);
bool run_program(const char *name, ...);
const struct group *writing_group(const char *path);
bool module_load(const char *name);
void module_unload(const char *name);
bool udev_running(void);
void udev_settle(void);
void udev_reload(void);
bool quote_log(const char *device);

#endif /* LCDCTL_SYSTEM_H */
