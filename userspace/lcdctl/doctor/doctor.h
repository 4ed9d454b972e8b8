/* SPDX-License-Identifier: GPL-2.0-only */
/* The diagnoses and advice that doctor and setup share. */
#ifndef LCDCTL_DOCTOR_H
#define LCDCTL_DOCTOR_H

#include <stdbool.h>
#include <wchar.h>

#include "lib/display.h"

#define BOOT_PATH_MAX	256
#define UENV		"/boot/uEnv.txt"

/* How this board boots: which files say what, and where a new line belongs. */
bool boot_is_pi(void);
bool boot_is_beaglebone(void);
bool boot_has_line(const char *path, const char *line);
const char *boot_pi_config(void);
const char *boot_pi_file_to_edit(void);
void boot_advise_pi_line(const char *line);
const char *boot_overlay_list(void);
void boot_advise_listing(bool users_own);

void advise_overlay(void);
void advise_pins(void);
void report_pin_clash(void);

/* Why a kernel lacks the module, or refuses it. */
void advise_module(void);
void report_failed_builds(void);

void advise_virtual(void);
bool explain_virtual(const struct display *display);

struct rom {
	/* As sysfs has it. */
	const char *name;
	const char *description;
	/* What the pattern's test codes show, and the same in words. */
	const wchar_t *shows;
	const char *in_words;
};

/* Ends with a row that has no name. */
extern const struct rom roms[];

const struct rom *rom_find(const char *name);
void rom_print(const struct rom *rom);

void pattern_draw(const struct display *display);
void pattern_print_outline(const struct display *display);
void pattern_explain(const struct display *display);

#endif /* LCDCTL_DOCTOR_H */
