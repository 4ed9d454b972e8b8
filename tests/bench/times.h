/* SPDX-License-Identifier: GPL-2.0-only */
/* In ns: the monotonic clock, and how long the processor has been idle. */
long long now(void);
long long idle_ns(void);
