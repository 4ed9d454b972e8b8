// SPDX-License-Identifier: GPL-2.0-only
/* Waits for the keypads, and for a later lcdctl that wants to borrow them. */
#include <poll.h>
#include <pthread.h>
#include <sys/param.h>
#include <unistd.h>

#include "keys.h"

/* Presses count from here on. */
void keys_open(struct keys *keys, struct words names, const struct display *display)
{
	keys->pads = find_keypads(names, display);
	for (struct keypad *pad = keys->pads; pad; pad = pad->other) {
		int borrowed = loan_join(&pad->loan, pad->identity);

		pad->own_fd = pad->fd;
		if (borrowed >= 0)
			pad->fd = borrowed;
		else
			pad->ops->claim(pad);
	}

	for (struct keypad *pad = keys->pads; pad; pad = pad->other) {
		pad->ops->drain(pad);
		keypad_set_pending(pad, 0, 0);
	}
}

/* Each button may be a device of its own, and Enter must not overtake the Down before it. */
static enum press take_earliest(struct keys *keys)
{
	struct keypad *first = NULL;

	for (struct keypad *pad = keys->pads; pad; pad = pad->other) {
		if (!pad->next.times && !loan_is_lent(&pad->loan))
			pad->ops->look(pad);
		if (pad->next.times && (!first || pad->next.at_us < first->next.at_us))
			first = pad;
	}
	if (!first)
		return PRESS_NONE;

	first->next.times--;
	return first->next.press;
}

static void serve_loan(struct keypad *pad)
{
	if (loan_is_lent(&pad->loan))
		loan_take_back(&pad->loan);
	else
		loan_lend(&pad->loan, pad->fd);
	keypad_set_pending(pad, 0, 0);
}

static int count_pads(const struct keys *keys)
{
	int count = 0;

	for (struct keypad *pad = keys->pads; pad; pad = pad->other)
		count++;
	return count;
}

/* Returns false if the reader that is needed has gone. */
static bool wait_for_news(struct keys *keys, long long until_ms)
{
	struct pollfd files[1 + 2 * count_pads(keys)], *file = files;

	*file++ = (struct pollfd){ keys->needs_reader ? STDOUT_FILENO : -1, 0, 0 };
	for (struct keypad *pad = keys->pads; pad; pad = pad->other) {
		const struct loan *loan = &pad->loan;
		bool lent = loan_is_lent(loan);

		*file++ = (struct pollfd){ lent ? loan->borrower : loan->listener, POLLIN, 0 };
		*file++ = (struct pollfd){ lent ? -1 : pad->fd, POLLIN, 0 };
		until_ms = MIN(until_ms, pad->due_ms);
	}
	poll(files, file - files, ms_until(until_ms));

	file = files + 1;
	for (struct keypad *pad = keys->pads; pad; pad = pad->other) {
		if (file->revents)
			serve_loan(pad);
		file += 2;
	}
	return !files->revents;
}

/* Returns PRESS_NONE if there is none by then. */
enum press keys_next(struct keys *keys, long long until_ms)
{
	enum press press = take_earliest(keys);

	while (!press && now_ms() < until_ms && wait_for_news(keys, until_ms))
		press = take_earliest(keys);
	return press;
}

static void *close_own_file(void *context)
{
	const struct keypad *pad = context;

	close(pad->own_fd);
	return NULL;
}

/*
 * Closing an input device waits for three of the kernel's grace periods, some 50 ms.
 * So all are closed at once, and a menu does it before it lets go of the screen.
 */
void keys_close(struct keys *keys)
{
	pthread_t threads[count_pads(keys)];
	int started = 0;

	for (struct keypad *pad = keys->pads; pad; pad = pad->other) {
		if (!loan_is_borrowed(&pad->loan))
			pad->ops->release(pad);
		started += !pthread_create(&threads[started], NULL, close_own_file, pad);
	}
	while (started--)
		pthread_join(threads[started], NULL);
}
