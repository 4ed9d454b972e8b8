/* SPDX-License-Identifier: GPL-2.0-only */
/* A display's own name, as in /dev/lcd-kitchen and /dev/ttyLCD-kitchen. */
#ifndef LCDCTL_NAME_H
#define LCDCTL_NAME_H

#include "lib/options.h"
#include "store.h"

void take_display_name(const struct option_spec *option, char *word);
void name_settle(struct rule *rule, struct selection own, const char *wanted);
void name_link(const char *name, const struct display *display);
void name_unlink(const struct rule *rule, void *context);

#endif /* LCDCTL_NAME_H */
