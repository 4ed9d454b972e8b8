/* SPDX-License-Identifier: GPL-2.0-only */
/* A backlight's colour, as people write it: orange, #ff5000, f50 or 255,80,0. */
#ifndef LCDCTL_RGB_H
#define LCDCTL_RGB_H

#include "options.h"

#define RGB_TEXT_SIZE sizeof("255 255 255")

struct rgb {
	bool given;
	int parts[3];
};

void take_rgb(const struct option_spec *option, char *word);
void rgb_print(const struct rgb *rgb, char between, char text[RGB_TEXT_SIZE]);

#define OPTION_COLOR(rgb) \
	{ "color", 'K', "COLOR", "the light's colour: a name, or '#rrggbb'", take_rgb, &(rgb) }

#endif /* LCDCTL_RGB_H */
