// SPDX-License-Identifier: GPL-2.0-only
/*
 * Turns pages by time, or with --browse also by the keys, and keeps the one that shows fresh.
 *
 * Browsing is a dialog. Otherwise it may go on for years, so the device is found and
 * opened afresh each time: a display may be unplugged, come back or change its size,
 * and the module can be unloaded.
 */
#include <fcntl.h>
#include <poll.h>
#include <stdlib.h>
#include <sys/param.h>
#include <unistd.h>

#include "pager.h"

#define USUAL_PAGE_MS	4000
/* So that a change is on the display within a second. */
#define FRESH_MS	800
/* A page that somebody has turned to stays at least so long. */
#define READING_MS	30000

struct pager pager;

const struct option_spec pager_options[] = {
	OPTION_ENCODING(pager.source),
	{ "interval", 'i', "MS", "the time for a page (default 4000)", take_count,
	  &pager.interval_ms },
	{ "count", 'n', "N", "stop after N rounds", take_count, &pager.count },
	OPTION_ROW(pager.position),
	OPTION_KEEP("help", 'h', NULL),
	OPTION_HEIGHT(pager.position),
	{ "browse", 'B', NULL, "Up and Down turn the page, and Enter ends", take_switch,
	  &pager.browse },
	OPTION_TIMEOUT(pager.dialog),
	OPTION_TIMEOUT_STATUS(pager.dialog),
	OPTION_KEYS(pager.dialog.keypads),
	{ }
};

static const struct pager_ops *ops;
static struct display *display;
static struct field field;

/* Where we are in the round. */
static int text, texts, page_number;
static struct book book;
/* A file is empty for a moment when it is written anew. So its old page stays for one turn. */
static enum { CURRENT, OUTDATED, NOTHING_FOUND } book_is = NOTHING_FOUND;
static bool had_a_page;
static long long turn_ms;

static void book_add(struct book *book, const wchar_t *cells, size_t len)
{
	if (book->len + len > book->room) {
		book->room = 2 * book->room + len;
		book->cells = allocated(reallocarray(book->cells, book->room, sizeof(*cells)));
	}
	while (len--)
		book->cells[book->len++] = *cells++;
}

void book_end_page(struct book *book)
{
	if (!book->rows)
		return;
	book_add(book, L"\f", 1);
	book->pages++;
	book->rows = 0;
}

void book_add_row(struct book *book, struct span row)
{
	book_add(book, row.cells, row.len);
	book_add(book, L"\n", 1);
	if (++book->rows == book->height)
		book_end_page(book);
}

/* Returns whether there are new pages. */
static bool lay_out(bool again)
{
	struct book fresh = { .width = field.width, .height = field.height };

	if (!ops->lay_out(&fresh, text, again))
		return false;

	book_end_page(&fresh);
	if (!fresh.pages) {
		book_is = MAX(book_is, OUTDATED);
		return false;
	}

	free(book.cells);
	book = fresh;
	book_is = CURRENT;
	had_a_page = true;
	page_number = MIN(page_number, book.pages - 1);
	return true;
}

static bool open_next_text(int step)
{
	for (text += step; text >= 0 && text < texts; text += step) {
		if (lay_out(false)) {
			page_number = step > 0 ? 0 : book.pages - 1;
			return true;
		}
	}
	return false;
}

static bool begin_round(int step)
{
	texts = ops->begin_round ? ops->begin_round() : 1;
	text = step > 0 ? -1 : texts;
	return open_next_text(step);
}

static bool is_last_round(void)
{
	return !(ops->has_more && ops->has_more()) && pager.count && !--pager.count;
}

/* Returns false at the end of the last round. Only those that time has ended count. */
static bool turn(int step, bool by_time)
{
	if (book_is == CURRENT && page_number + step >= 0 && page_number + step < book.pages) {
		page_number += step;
		lay_out(true);
		return true;
	}
	if (book_is != NOTHING_FOUND && open_next_text(step))
		return true;
	if (by_time && is_last_round())
		return false;
	if (begin_round(step))
		return true;

	if (book_is == NOTHING_FOUND)
		book.pages = 0;
	book_is = NOTHING_FOUND;
	return true;
}

/* Returns whether the size is another. Rows that the display has lost are not drawn. */
static bool fit_display(void)
{
	int height = MAX(MIN(pager.position.height ?: MAX_ROWS, display->rows - field.row), 1);

	if (field.width == display->columns && field.height == height)
		return false;

	field.width = display->columns;
	field.height = height;
	if (book_is != NOTHING_FOUND)
		lay_out(false);
	return true;
}

static void stay(int ms)
{
	turn_ms = now_ms() + ms;
	pager.dialog.due_ms = MIN(turn_ms, now_ms() + FRESH_MS);
}

/* Does what is due. Returns false at the end; otherwise @news says whether to draw. */
static bool keep_up(bool *news)
{
	if (ops->listen)
		ops->listen();
	*news = false;
	if (now_ms() < pager.dialog.due_ms)
		return true;

	*news = fit_display();
	if (now_ms() < turn_ms) {
		*news |= book_is == NOTHING_FOUND ? begin_round(1) : lay_out(true);
		stay(turn_ms - now_ms());
		return true;
	}

	if (!turn(1, true))
		return false;
	*news |= book_is == CURRENT || !book.pages;
	stay(pager.interval_ms);
	return true;
}

static void put_page(struct update *update, bool whole)
{
	struct page page = { .field = field, .whole = whole, .blanked = whole ? 0 : field.height };
	const wchar_t *row = book.cells, *end;

	for (int i = 0; book.pages && i < page_number; i++)
		row = wmemchr(row, '\f', book.cells + book.len - row) + 1;
	for (; book.pages && *row != '\f'; row = end + 1) {
		end = wmemchr(row, '\n', book.cells + book.len - row);
		page_add_row(&page, row, end - row);
	}
	page_put(&page, update);
}

static void draw_browsed(struct dialog *dialog, struct update *update)
{
	fit_display();
	put_page(update, false);
	update_add(update, "\033[%dH", field.row + 1);
}

static enum outcome press_browsed(struct dialog *dialog, enum press press)
{
	if (press == PRESS_UP || press == PRESS_DOWN) {
		turn(press == PRESS_DOWN ? 1 : -1, false);
		stay(MAX(pager.interval_ms, READING_MS));
	}
	return dialog_usual_outcome(press);
}

static enum outcome wake_browsed(struct dialog *dialog)
{
	bool news;

	return keep_up(&news) ? UNDECIDED : TIMED_OUT;
}

static bool find_again(void)
{
	struct display found;

	if (display_locate(&found, display->path))
		return false;
	*display = found;
	return true;
}

/* In some rows it neither depends on nor disturbs another writer's cursor. */
static void show_page(void)
{
	bool whole = !pager.position.row && !pager.position.height, sent;
	struct update update = { };
	static bool away;

	update_add(&update, "%s%s", whole ? "" : "\0337", UPDATE_PLAIN);
	put_page(&update, whole);
	update_add(&update, "%s", whole ? "" : "\0338");
	sent = find_again() && update_try_to_send(&update, display, false);
	if (!sent && !away)
		note("%s has gone; going on until it is back", display->path);
	away = !sent;
}

static void turn_by_time(void)
{
	struct pollfd waker = { pager.dialog.keys.wake_fd ?: -1, POLLIN, 0 };
	bool news = true;

	/* Only now is it an error that the display cannot be written. */
	display_open(display, O_WRONLY);
	close(display->fd);
	display->fd = -1;

	do {
		if (news)
			show_page();
		poll(&waker, 1, ms_until(pager.dialog.due_ms));
		find_again();
	} while (keep_up(&news));
}

/* Ends the program if the options make no sense. */
void pager_check(struct display *to_use)
{
	const struct dialog *dialog = &pager.dialog;

	if (pager.browse)
		set_failure_status(STATUS_MENU_FAILED);
	else if (dialog->timeout_ms || dialog->timeout_status || dialog->keypads.count)
		fail(STATUS_USAGE, "--timeout, --timeout-status and --keys need --browse");

	display = to_use;
	field_init(&field, display, &pager.position);
	pager.interval_ms = pager.interval_ms ?: USUAL_PAGE_MS;
}

/* Returns whether there ever was a page. */
bool pager_run(const struct pager_ops *source)
{
	struct dialog *dialog = &pager.dialog;

	ops = source;
	begin_round(1);
	stay(pager.interval_ms);
	if (!pager.browse) {
		turn_by_time();
		return had_a_page;
	}

	dialog->draw = draw_browsed;
	dialog->press = press_browsed;
	dialog->wake = wake_browsed;
	dialog_open(dialog, display);
	dialog_exit_unless_accepted(dialog, dialog_run(dialog));
	return had_a_page;
}
