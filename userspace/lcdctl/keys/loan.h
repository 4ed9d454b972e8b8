/* SPDX-License-Identifier: GPL-2.0-only */
/* Lending an open device to a later lcdctl, until that ends. */
#ifndef LCDCTL_LOAN_H
#define LCDCTL_LOAN_H

#include <stdbool.h>

/* Sockets, each -1 if there is none. */
struct loan {
	int listener;
	int lender;
	int borrower;
};

static inline bool loan_is_borrowed(const struct loan *loan)
{
	return loan->lender >= 0;
}

static inline bool loan_is_lent(const struct loan *loan)
{
	return loan->borrower >= 0;
}

int loan_join(struct loan *loan, const char *identity);
void loan_lend(struct loan *loan, int fd);
void loan_take_back(struct loan *loan);

#endif /* LCDCTL_LOAN_H */
