/* SPDX-License-Identifier: GPL-2.0-only */
/* Handing the target to the driver, and taking it back. */
#ifndef LCDCTL_ATTACH_H
#define LCDCTL_ATTACH_H

#include "target.h"

void attach(struct target *target, const struct board *board);
bool try_attach(struct target *target, const struct board *board);
void detach(struct target *target);
void require_answer(const struct target *target);
struct display *screen_of(struct target *target);
void say_hello(struct target *target);
void close_screen(struct target *target);

#endif /* LCDCTL_ATTACH_H */
