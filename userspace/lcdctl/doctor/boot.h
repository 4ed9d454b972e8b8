/* SPDX-License-Identifier: GPL-2.0-only */
/* How this board boots: which files say what, and where a new line belongs. */
#ifndef LCDCTL_BOOT_H
#define LCDCTL_BOOT_H

#include <stdbool.h>

#define BOOT_PATH_MAX	256
#define UENV		"/boot/uEnv.txt"

bool boot_is_pi(void);
bool boot_is_beaglebone(void);
const char *boot_bone_pins_user(void);
bool boot_has_line(const char *path, const char *line);
bool boot_setting(const char *path, const char *key, char value[BOOT_PATH_MAX]);

const char *boot_pi_config(void);
const char *boot_pi_file_to_edit(void);
void boot_overlay_folder(char folder[BOOT_PATH_MAX]);
void boot_advise_pi_line(const char *line);

const char *boot_overlay_list(void);
void boot_advise_listing(bool users_own);

#endif /* LCDCTL_BOOT_H */
