/* SPDX-License-Identifier: GPL-2.0-only */
/* What the doctor tells the user to do, which depends on the board and system. */
#ifndef LCDCTL_ADVICE_H
#define LCDCTL_ADVICE_H

void advise_overlay(void);
void advise_pins(void);
void report_pin_clash(void);
void advise_permission(const char *path);

#endif /* LCDCTL_ADVICE_H */
