/* SPDX-License-Identifier: GPL-2.0-only */
/* What the commands that wait for the user share: a cover, the keys, and one loop. */
#ifndef LCDCTL_DIALOG_H
#define LCDCTL_DIALOG_H

#include "keys/keys.h"
#include "lib/layout.h"

/* Input that takes longer does not hold the screen up, as the last dialog's would go. */
#define DIALOG_PATIENCE_MS 150

enum outcome {
	UNDECIDED,
	ACCEPTED,
	CANCELLED,
	TIMED_OUT,
};

struct dialog {
	/* From the options. Each may be left out. */
	char *title;
	int timeout_ms;
	char *timeout_status;
	struct words keypads;

	/* It leaves the cursor in a cell that must be seen for a press to count. */
	void (*draw)(struct dialog *dialog, struct update *update);
	enum outcome (*press)(struct dialog *dialog, enum press press);
	/* If set, it is called at @due_ms, and when keys.wake_fd can be read. */
	enum outcome (*wake)(struct dialog *dialog);
	long long due_ms;

	struct display *display;
	struct keys keys;
	bool has_cover;
};

void take_status(const struct option_spec *option, char *word);

#define OPTION_TITLE(of) \
	{ "title", 'T', "TEXT", "says what is asked for", take_text, &(of).title }
#define OPTION_TIMEOUT(of) \
	{ "timeout", 'W', "SECONDS", "give up after so long without a press", take_duration, \
	  &(of).timeout_ms }
#define OPTION_TIMEOUT_STATUS(of) \
	{ "timeout-status", 'X', "N", "the exit status then (default 1)", take_status, \
	  &(of).timeout_status }

void dialog_open(struct dialog *dialog, struct display *display);
void dialog_draw(struct dialog *dialog);
long long dialog_deadline(const struct dialog *dialog);
enum outcome dialog_run(struct dialog *dialog);
enum outcome dialog_usual_outcome(enum press press);
void dialog_exit_unless_accepted(const struct dialog *dialog, enum outcome outcome);

void dialog_cells(struct line *line, const char *bytes, size_t len, const char *encoding);
void dialog_put(struct update *update, struct field field, const struct line *line);
void dialog_put_title(const struct dialog *dialog, struct update *update, int width);
int dialog_begin_screen(const struct dialog *dialog, struct update *update, int rows_needed);

#endif /* LCDCTL_DIALOG_H */
