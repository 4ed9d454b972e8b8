// SPDX-License-Identifier: GPL-2.0-only
/*
 * Shows a dialog on a cover, and hands it the presses until it is decided. The menu,
 * number, entry and pager say only how they look and what a press does to them.
 * userspace/python/vtlcd/_dialogs.py has the same.
 */
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>

#include "dialog.h"

/* The cover stays so long after us, for the script's next dialog to come over it. */
#define AFTERWARDS_MS		300
/* Enough for a row that slides, even if most of it is colours. */
#define MOST_CHARS		(8 * PAGE_ROW_MAX)
/* As in dialog and whiptail. */
#define STATUS_CANCELLED	1
#define LAST_STATUS		255

void dialog_open(struct dialog *dialog, struct display *display)
{
	dialog->display = display;
	display_require(display, VERSION_WITH_COVERS);
	display_open(display, O_RDWR | O_NONBLOCK);
}

void dialog_draw(struct dialog *dialog)
{
	struct update update = { };

	if (!dialog->has_cover)
		update_add(&update, "\033[0;%d/r", AFTERWARDS_MS);
	dialog->has_cover = true;
	/* If it has gone, the write will say so. */
	display_measure(dialog->display);
	dialog->draw(dialog, &update);
	update_add(&update, "%s", UPDATE_COMPLETE);
	update_send(&update, dialog->display);
}

/* When to give up, if no press comes from now on. */
long long dialog_deadline(const struct dialog *dialog)
{
	return dialog->timeout_ms ? now_ms() + dialog->timeout_ms : NEVER_MS;
}

/* All presses that have come make one drawing. */
static enum outcome follow_keys(struct dialog *dialog)
{
	long long deadline_ms = dialog_deadline(dialog);
	enum outcome outcome = UNDECIDED;
	bool changed = false;

	while (!outcome) {
		long long until_ms = MIN(deadline_ms, dialog->wake ? dialog->due_ms : NEVER_MS);
		enum press press = keys_next(&dialog->keys, changed ? 0 : until_ms);

		if (press == PRESS_RESIZE || (changed && !press)) {
			dialog_draw(dialog);
			changed = false;
			continue;
		}

		changed = true;
		if (press) {
			deadline_ms = dialog_deadline(dialog);
			outcome = dialog->press(dialog, press);
		} else {
			outcome = now_ms() < deadline_ms ? dialog->wake(dialog) : TIMED_OUT;
		}
	}
	return outcome;
}

enum outcome dialog_run(struct dialog *dialog)
{
	enum outcome outcome;

	dialog->keys.display = dialog->display;
	dialog->keys.for_menu = true;
	keys_open(&dialog->keys, dialog->keypads);
	dialog_draw(dialog);
	keys_take(&dialog->keys);
	/* Nobody should choose from what they cannot see. Later faults mend themselves. */
	display_sync(dialog->display);

	outcome = follow_keys(dialog);
	keys_close(&dialog->keys);
	return outcome;
}

enum outcome dialog_usual_outcome(enum press press)
{
	if (press == PRESS_ENTER || press == PRESS_RIGHT)
		return ACCEPTED;
	return press == PRESS_ESCAPE || press == PRESS_LEFT ? CANCELLED : UNDECIDED;
}

/* To a char *, as 0 is a status too. */
void take_status(const struct option_spec *option, char *word)
{
	option_number(option, word, 0, LAST_STATUS);
	take_text(option, word);
}

void dialog_exit_unless_accepted(const struct dialog *dialog, enum outcome outcome)
{
	if (outcome == TIMED_OUT && dialog->timeout_status)
		exit(parse_int("", dialog->timeout_status, 0, LAST_STATUS));
	if (outcome != ACCEPTED)
		exit(STATUS_CANCELLED);
}

/* Only what can be seen is decoded, so a long list opens at once. Its lines are joined. */
void dialog_cells(struct line *line, const char *bytes, size_t len, const char *encoding)
{
	const unsigned char *next = (const unsigned char *)bytes, *end = next + len;
	struct decoder decoder;
	struct decoded decoded;
	wchar_t chars[MOST_CHARS + ARRAY_SIZE(decoded.chars)];
	int count = 0, used;

	decoder_init(&decoder, encoding);
	do {
		used = decode(&decoder, next, end - next, true, &decoded);
		next += MAX(used, 0);
		for (int i = 0; i < decoded.len; i++)
			chars[count++] = wcschr(L"\r\n", decoded.chars[i]) ? ' ' : decoded.chars[i];
	} while (used > 0 && count < MOST_CHARS);
	decoder_free(&decoder);

	chars[count] = '\0';
	line->len = 0;
	line_add_without_sgr(line, chars);
	line->len = wrap_trimmed(line->cells, MIN(line->len, PAGE_ROW_MAX));
}

/* Every row is sent as one that may slide, so that an item starts from its start each time. */
void dialog_put(struct update *update, struct field field, const struct line *line)
{
	field_slide(&field, update, 0, line->cells, line->len, USUAL_STEP_MS);
}

void dialog_put_title(const struct dialog *dialog, struct update *update, int width)
{
	const char *title = dialog->title ?: "";
	struct line line = { };

	dialog_cells(&line, title, strlen(title), NULL);
	dialog_put(update, (struct field){ .width = width }, &line);
	line_free(&line);
}

/* Hides the whole screen, and gives the title a row if one is spare. Returns the first free row. */
int dialog_begin_screen(const struct dialog *dialog, struct update *update, int rows_needed)
{
	update_add(update, "\f");
	if (!dialog->title || !*dialog->title || dialog->display->rows <= rows_needed)
		return 0;

	dialog_put_title(dialog, update, dialog->display->columns);
	return 1;
}
