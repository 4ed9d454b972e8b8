/* SPDX-License-Identifier: GPL-2.0-only */
/* Why a kernel lacks the module, or refuses it. */
#ifndef LCDCTL_MODULE_H
#define LCDCTL_MODULE_H

void advise_module(void);
void report_failed_builds(void);

#endif /* LCDCTL_MODULE_H */
