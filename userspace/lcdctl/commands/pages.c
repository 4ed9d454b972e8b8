// SPDX-License-Identifier: GPL-2.0-only
/*
 * The pages command: files, folders or a pipe, a screenful at a time, round and round.
 * Whatever is wrong with one of them is told once, and ends nothing.
 */
#include <dirent.h>
#include <errno.h>
#include <fcntl.h>
#include <linux/magic.h>
#include <poll.h>
#include <search.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/epoll.h>
#include <sys/stat.h>
#include <sys/vfs.h>
#include <unistd.h>

#include "commands.h"
#include "lib/input.h"
#include "pager.h"

/* Half a day's reading, on a 20x4. */
#define MOST_BYTES	(1024 * 1024)
/* A pipe's writer gets this long to finish, so that the first page is not half empty. */
#define PATIENCE_MS	500
/* An endless writer gets this long to notice that its pipe has been closed. */
#define NOTICE_MS	100

/* Random bytes have one in nine. */
#define CHARS_PER_CONTROL 32

/* The bytes of a file or a pipe, read with a limit on size and time. */
struct text {
	const char *name;
	/* -1 while no more can come. */
	int fd;
	struct contents contents;
	/* Of the latest reading. */
	enum gathered gathered;
	bool begun;
	/* Each of its writers brings a new text. */
	bool is_named_pipe;
	long long closed_ms;
	/* It has grown since its turn began; it has changed since it was laid out. */
	bool fresh, changed;
};

/* One text of a round. */
struct part {
	char *path;
	/* If it is an argument, where to keep what cannot be read again, such as a pipe. */
	struct text *kept;
};

/* Search trees of the messages. */
static void *last_round_warnings, *this_round_warnings;

static int compare_messages(const void *one, const void *other)
{
	return strcmp(one, other);
}

/* Warns when a fault begins, and again only after a round without it, so that no log fills up. */
static __printf(1, 2) void warn_once(const char *format, ...)
{
	char message[PATH_MAX + 256];
	va_list args;

	va_start(args, format);
	vsnprintf(message, sizeof(message), format, args);
	va_end(args);

	if (tfind(message, &this_round_warnings, compare_messages))
		return;

	allocated(tsearch(allocated(strdup(message)), &this_round_warnings, compare_messages));
	if (!tfind(message, &last_round_warnings, compare_messages))
		note("%s", message);
}

/* Returns whether the round had any. */
static bool warnings_end_round(void)
{
	tdestroy(last_round_warnings, free);
	last_round_warnings = this_round_warnings;
	this_round_warnings = NULL;
	return last_round_warnings;
}

/* The pipe behind /dev/stdin or a shell's <(...) has a path too, but no further writers. */
static bool is_named_pipe(int fd)
{
	struct statfs fs;
	struct stat st;

	return !fstat(fd, &st) && S_ISFIFO(st.st_mode) && !fstatfs(fd, &fs) &&
	       fs.f_type != PIPEFS_MAGIC;
}

static void read_from(struct text *text, int fd)
{
	int pipes = pager.dialog.keys.wake_fd;

	if (text->fd >= 0) {
		epoll_ctl(pipes, EPOLL_CTL_DEL, text->fd, NULL);
		close(text->fd);
		text->closed_ms = now_ms();
	}
	text->fd = fd;
	/* A plain file is refused, and needs no waiting for. */
	epoll_ctl(pipes, EPOLL_CTL_ADD, fd, &(struct epoll_event){ .events = EPOLLIN });
}

/* A named pipe that nobody writes to must not hold it up. */
static bool open_afresh(struct text *text)
{
	int fd = open(text->name, O_RDONLY | O_NONBLOCK | O_NOCTTY);

	if (fd < 0)
		warn_once("%s: %m", text->name);
	else
		text->is_named_pipe = is_named_pipe(fd);
	/* Only now, as a pipe with no reader would kill its writer. */
	read_from(text, fd);
	return fd >= 0;
}

static bool text_open(struct text *text, const char *path)
{
	*text = (struct text){ .name = path, .fd = -1 };
	return open_afresh(text);
}

static void text_open_input(struct text *text)
{
	*text = (struct text){ .name = "standard input", .fd = -1 };
	read_from(text, dup(STDIN_FILENO));
}

static void end_reading(struct text *text)
{
	/* One writer has gone, and the next has come before we looked. */
	if (text->gathered == GATHERING_FAILED && errno == EAGAIN)
		text->gathered = GATHERED_ALL;

	if (text->gathered == GATHERING_FAILED)
		warn_once("%s: %m", text->name);
	if (text->gathered == GATHERED_TOO_MUCH)
		warn_once("%s: only its first megabyte is shown", text->name);

	/* Or poll() would go on telling of the writer that has gone. */
	if (text->is_named_pipe && text->gathered == GATHERED_ALL)
		open_afresh(text);
	else
		read_from(text, -1);
}

/* Adds what has come since the last call, or takes a new writer's text in place of the old. */
static void text_take_more(struct text *text)
{
	bool has_next = text->gathered && poll(&(struct pollfd){ text->fd, POLLIN, 0 }, 1, 0) > 0;
	int patience_ms = pager.browse ? DIALOG_PATIENCE_MS : PATIENCE_MS;
	long long until_ms = text->begun && !has_next ? 0 : now_ms() + patience_ms;
	size_t before = has_next ? 0 : text->contents.len;

	if (text->gathered && !has_next)
		return;

	text->begun = true;
	text->contents.len = before;
	text->gathered = contents_gather(&text->contents, text->fd, MOST_BYTES, until_ms);
	text->fresh |= !has_next && text->contents.len > before;
	text->changed |= text->gathered || has_next || text->contents.len > before;
	if (text->gathered)
		end_reading(text);
}

/* A named pipe is closed on an endless writer. */
static void text_listen_again(struct text *text)
{
	if (text->is_named_pipe && text->fd < 0 && now_ms() >= text->closed_ms + NOTICE_MS)
		open_afresh(text);
}

static void text_open_lines(const struct text *text, struct input *input)
{
	input_open_bytes(input, text->name, text->contents.bytes ?: "", text->contents.len,
			 pager.source.encoding);
	input->cut = text->gathered != GATHERED_ALL;
}

static bool text_is_legible(const struct text *text)
{
	size_t chars = 0, controls = 0;
	struct input input;

	text_open_lines(text, &input);
	while (input_next(&input))
		for (const wchar_t *c = input.chars; *c; c++, chars++)
			controls += is_binary_control(*c);
	input_close(&input);

	if (*input.problem)
		warn_once("%s", input.problem);
	else if (controls > 1 + chars / CHARS_PER_CONTROL)
		warn_once("%s is not text", text->name);
	else
		return true;
	return false;
}

static struct words paths;
static struct text *kept;
static struct part *parts;
static int part_count;
/* What the latest plain file had in it. */
static struct contents last_read;

/* No page starts with a blank row, so none is all blank. */
static void add_line(struct book *book, const struct line *line)
{
	struct span rest = { line->cells, wrap_trimmed(line->cells, line->len) };

	if (!rest.len && book->rows)
		book_add_row(book, rest);

	while (rest.len) {
		struct span row = wrap_next_row(&rest, book->width, WRAP_AT_SPACES);

		if (wrap_trimmed(row.cells, row.len))
			book_add_row(book, row);
	}
}

static void add_text(struct book *book, const struct text *text)
{
	struct line line = { };
	struct input input;

	if (!text_is_legible(text))
		return;

	text_open_lines(text, &input);
	while (input_next(&input)) {
		for (wchar_t *part = input.chars, *feed; part; part = feed ? feed + 1 : NULL) {
			feed = wcschr(part, '\f');
			if (feed)
				*feed = '\0';
			line.len = 0;
			line_add_without_sgr(&line, part);
			if (line.len > MAX_LINE)
				warn_once("line %lu of %s is too long, longer than %d cells",
					  input.line, text->name, MAX_LINE);
			else
				add_line(book, &line);
			if (feed)
				book_end_page(book);
		}
	}
	input_close(&input);
	line_free(&line);
}

static bool lay_out_kept(struct book *book, struct text *text, bool again)
{
	text_take_more(text);
	if (again && !text->changed)
		return false;

	text->fresh &= again;
	text->changed = false;
	add_text(book, text);
	return true;
}

/* By its bytes, as a file in /proc or /sys has no time of change. */
static bool lay_out_file(struct book *book, const char *path, bool again)
{
	struct text text;
	bool changed;

	if (text_open(&text, path))
		text_take_more(&text);
	changed = !again || text.contents.len != last_read.len ||
		  (last_read.len && memcmp(text.contents.bytes, last_read.bytes, last_read.len));
	if (changed)
		add_text(book, &text);

	read_from(&text, -1);
	free(last_read.bytes);
	last_read = text.contents;
	return changed;
}

/* In a folder only plain files count, and one may have gone since the round began. */
static bool lay_out(struct book *book, int index, bool again)
{
	const struct part *part = &parts[index];
	struct stat st;

	if (part->kept && part->kept->name)
		return lay_out_kept(book, part->kept, again);

	if (stat(part->path, &st)) {
		if (part->kept || errno != ENOENT || !lstat(part->path, &st))
			warn_once("%s: %m", part->path);
		last_read.len = 0;
	} else if (S_ISREG(st.st_mode)) {
		return lay_out_file(book, part->path, again);
	} else if (part->kept && !S_ISDIR(st.st_mode)) {
		if (text_open(part->kept, paths.list[part->kept - kept]))
			return lay_out_kept(book, part->kept, again);
		part->kept->name = NULL;
	}
	return true;
}

static void add_part(const char *path, struct text *keeper)
{
	parts = allocated(reallocarray(parts, part_count + 1, sizeof(*parts)));
	parts[part_count++] = (struct part){ allocated(strdup(path)), keeper };
}

/* Not an editor's backup, nor a file that hides until it is whole. */
static int is_meant(const struct dirent *entry)
{
	return *entry->d_name != '.' && entry->d_name[strlen(entry->d_name) - 1] != '~';
}

static void add_folder(const char *folder)
{
	struct dirent **entries = NULL;
	int count = scandir(folder, &entries, is_meant, versionsort);

	if (count < 0)
		warn_once("%s: %m", folder);

	for (int i = 0; i < count; i++) {
		char path[PATH_MAX];

		snprintf(path, sizeof(path), "%s/%s", folder, entries[i]->d_name);
		add_part(path, NULL);
		free(entries[i]);
	}
	free(entries);
}

static int begin_round(void)
{
	warnings_end_round();
	while (part_count)
		free(parts[--part_count].path);

	for (int i = 0; i < paths.count; i++) {
		struct stat st;

		if (!kept[i].name && !stat(paths.list[i], &st) && S_ISDIR(st.st_mode))
			add_folder(paths.list[i]);
		else
			add_part(paths.list[i], &kept[i]);
	}
	return part_count;
}

/* Pipes are read all the time: only so can one writer's text be told from the next one's. */
static void read_pipes(void)
{
	for (int i = 0; i < paths.count; i++) {
		if (kept[i].name) {
			text_take_more(&kept[i]);
			text_listen_again(&kept[i]);
		}
	}
}

static bool a_pipe_has_more(void)
{
	bool more = false;

	for (int i = 0; i < paths.count; i++)
		more |= kept[i].fresh;
	return more;
}

/* A mistyped name, or a pipe that brings no text, should not look like a blank page. */
static void require_a_source(void)
{
	if (paths.count == 1 && kept->name) {
		if (kept->fd >= 0 && !pager.browse)
			poll(&(struct pollfd){ kept->fd, POLLIN, 0 }, 1, -1);
		text_take_more(kept);
		if (kept->gathered && !kept->contents.len)
			fail(STATUS_BAD_INPUT, "%s is empty", kept->name);
		if (kept->gathered && !text_is_legible(kept))
			exit(STATUS_BAD_INPUT);
	}

	for (int i = 0; i < paths.count; i++) {
		if (kept[i].name || exists("%s", paths.list[i]))
			return;
		warn_once("%s: %m", paths.list[i]);
	}
	exit(STATUS_BAD_INPUT);
}

static void run_pages(const struct call *call)
{
	static const struct pager_ops ops = { begin_round, lay_out, a_pipe_has_more, read_pipes };
	static char *dash = "-";

	paths = call->words.count ? call->words : (struct words){ &dash, 1 };
	if (!call->words.count && isatty(STDIN_FILENO))
		fail(STATUS_USAGE, "usage: lcdctl pages [OPTION...] FILE..., or pipe text to it");
	pager_check(call->display);

	pager.dialog.keys.wake_fd = epoll_create1(0);
	if (pager.dialog.keys.wake_fd < 0)
		fail(STATUS_FAILED, "cannot wait for pipes: %m");
	kept = allocated(calloc(paths.count, sizeof(*kept)));
	for (int i = 0; i < paths.count; i++)
		if (!strcmp(paths.list[i], dash))
			text_open_input(&kept[i]);

	require_a_source();
	if (!pager_run(&ops) && warnings_end_round())
		exit(STATUS_BAD_INPUT);
}

const struct command pages_command = {
	.name = "pages",
	.usage = "[FILE|FOLDER...]",
	.summary = "show text a screenful at a time",
	.examples = "  lcdctl pages /run/lcd      each file in it, as it is at the time\n"
		    "  sensors | lcdctl pages --count 1\n"
		    "  echo 'Door open' | lcdctl pages --browse      until Enter is pressed\n",
	.options = pager_options,
	.max_words = ANY_NUMBER,
	.run = run_pages,
};
