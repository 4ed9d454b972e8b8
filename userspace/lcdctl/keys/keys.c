// SPDX-License-Identifier: GPL-2.0-only
/*
 * Reads the driver's lines, waits for it and the other keypads, and shares those
 * with other programs.
 *
 * Programs take turns on a keypad that the driver does not hand out. Scripts open a menu
 * from inside 'lcdctl keys | while read key', and the later is to have the presses.
 *
 * Each program locks one byte of the device's file, after those of the others. A lock
 * goes with its process however that ends, and a child does not inherit it. All
 * terminals share the file /dev/tty, so there each session has a range of its own,
 * and a lock that another session has put into it does not count.
 * userspace/python/vtlcd/_terminal.py does the same.
 */
#include <ctype.h>
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <pthread.h>
#include <stdlib.h>
#include <string.h>
#include <sys/param.h>
#include <unistd.h>

#include "keypad.h"
#include "lib/sequences.h"

#define TAKE_ALL	"\033[1/v"
#define TAKE_AIMED	"\033[2/v"
#define GIVE_BACK	"\033[/v"

#define POSITIONS	((off_t)1 << 32)

/* Of some other program from the position @from on. Its l_pid is 0 if there is none. */
static struct flock other_lock(const struct turn *turn, off_t from)
{
	struct flock lock = {
		.l_type = F_WRLCK,
		.l_start = turn->session * POSITIONS + from,
		.l_len = POSITIONS - from,
	};

	if (from >= POSITIONS || fcntl(turn->fd, F_GETLK, &lock) || lock.l_type == F_UNLCK ||
	    lock.l_pid <= 0 || !lock.l_len ||
	    (turn->session && getsid(lock.l_pid) != turn->session))
		lock.l_pid = 0;
	return lock;
}

void turn_take(struct turn *turn, int fd, pid_t session)
{
	*turn = (struct turn){ fd, session, 0, 0 };
	for (struct flock lock; (lock = other_lock(turn, turn->position)).l_pid;) {
		turn->position = lock.l_start + lock.l_len - session * POSITIONS;
		turn->previous = lock.l_pid;
	}
	turn_keep(turn, true);
}

/* Gives our position up, or takes it again. */
void turn_keep(const struct turn *turn, bool keep)
{
	struct flock lock = {
		.l_type = keep ? F_RDLCK : F_UNLCK,
		.l_start = turn->session * POSITIONS + turn->position,
		.l_len = 1,
	};

	fcntl(turn->fd, F_SETLK, &lock);
}

bool turn_is_ours(const struct turn *turn)
{
	return !other_lock(turn, turn->position + 1).l_pid;
}

bool turn_is_shared(const struct turn *turn)
{
	return other_lock(turn, 0).l_pid;
}

static void look_at_driver(struct keypad *pad, const struct keys *keys)
{
	ssize_t len = 0;

	errno = ENODEV;
	if (pad->revents & POLLHUP && !keys->for_menu)
		fail(STATUS_NO_KEYS, "%s has been unplugged, and its keys with it", pad->path);
	if (pad->revents & POLLHUP)
		display_fail(keys->display->path);

	if (!(pad->revents & POLLPRI))
		len = read(pad->fd, pad->next.line, sizeof(pad->next.line) - 1);
	if (len < 0)
		display_fail(keys->display->path);
	pad->next.line[len] = '\0';
	pad->next.times = 1;
}

/* So that our files of the input devices are the last, and closing them is ours to speed up. */
static void give_back(struct keypad *pad)
{
	write_all(pad->fd, GIVE_BACK, strlen(GIVE_BACK));
}

static const struct keypad_ops driver_ops = { .release = give_back, .look = look_at_driver };
/* A menu that has other keys still watches its display. */
static const struct keypad_ops display_ops = { .look = look_at_driver };

/* A device that is named twice counts once. */
void add_keypad(struct keys *keys, const struct keypad *pad)
{
	struct keypad **link = &keys->pads;

	for (; *link; link = &(*link)->other)
		if ((*link)->ops == pad->ops && (*link)->number == pad->number)
			return;
	*link = allocated(malloc(sizeof(*pad)));
	**link = *pad;
	(*link)->due_ms = NEVER_MS;
}

/* Ends the program if there are no keys. Presses count from keys_take() on. */
void keys_open(struct keys *keys, struct words names)
{
	struct vtlcd_info info = { };

	if (keys->display && display_is_open(keys->display))
		info = display_info(keys->display);
	keys->has_driver = info.version >= VERSION_WITH_KEYS;

	if (names.count)
		find_named_keypads(keys, names);
	else
		find_usual_keypads(keys, info.features);

	for (struct keypad *pad = keys->pads; pad; pad = pad->other) {
		pad->ops->claim(pad, keys);
		keys->from_driver |= !pad->events;
	}
}

/* A menu calls this once its cover is there, which its presses are aimed at. */
void keys_take(struct keys *keys)
{
	struct keypad pad = { .ops = keys->from_driver ? &driver_ops : &display_ops };
	struct update update = { };

	if (!keys->from_driver && !keys->for_menu)
		return;

	append(pad.path, sizeof(pad.path), "%s", keys->display->path);
	pad.fd = dup(keys->display->fd);
	pad.events = (keys->from_driver ? POLLIN : 0) | (keys->for_menu ? POLLPRI : 0);
	add_keypad(keys, &pad);

	if (keys->from_driver) {
		update_add(&update, "%s", keys->for_menu ? TAKE_AIMED : TAKE_ALL);
		update_send(&update, keys->display);
	}
}

static int count_pads(const struct keys *keys)
{
	int count = 0;

	for (struct keypad *pad = keys->pads; pad; pad = pad->other)
		count++;
	return count;
}

/* Returns false if the reader that is needed has gone, or the caller is to be woken. */
static bool wait_and_look(struct keys *keys, long long until_ms)
{
	struct pollfd files[2 + count_pads(keys)], *file = files;
	bool signalled;

	*file++ = (struct pollfd){ keys->needs_reader ? STDOUT_FILENO : -1, 0, 0 };
	*file++ = (struct pollfd){ keys->wake_fd ?: -1, POLLIN, 0 };
	for (struct keypad *pad = keys->pads; pad; pad = pad->other) {
		*file++ = (struct pollfd){ pad->fd, pad->events, 0 };
		until_ms = MIN(until_ms, pad->next.times ? 0 : pad->due_ms);
	}
	signalled = poll(files, file - files, ms_until(until_ms)) < 0;

	file = files + 2;
	for (struct keypad *pad = keys->pads; pad; pad = pad->other) {
		pad->revents = file++->revents;
		if (!pad->next.times &&
		    (pad->revents || now_ms() >= pad->due_ms || (signalled && pad->number)))
			pad->ops->look(pad, keys);
	}
	return !files[0].revents && !files[1].revents;
}

/* Each button may be a device of its own, and Enter must not overtake the Down before it. */
static struct keypad *earliest(const struct keys *keys)
{
	struct keypad *first = NULL;

	for (struct keypad *pad = keys->pads; pad; pad = pad->other)
		if (pad->next.times && (!first || pad->next.at_us < first->next.at_us))
			first = pad;
	return first;
}

static enum press take_press(struct keys *keys, const struct keypad *pad)
{
	static const char * const words[] = {
		[PRESS_UP] = "up ", [PRESS_DOWN] = "down ", [PRESS_LEFT] = "left ",
		[PRESS_RIGHT] = "right ", [PRESS_ENTER] = "enter ", [PRESS_ESCAPE] = "escape ",
	};
	const char *line = pad->next.line, *how = line + strcspn(line, " ");

	keys->line = line;
	keys->turned = starts_with(how, " turn ");
	keys->repeated = starts_with(how, " repeat ");
	if (!*line)
		return PRESS_RESIZE;
	if (starts_with(how, " release "))
		return PRESS_OTHER;

	for (enum press press = PRESS_UP; press <= PRESS_ESCAPE; press++)
		if (starts_with(line, words[press]))
			return press;

	memcpy(keys->typed, pad->next.typed, sizeof(keys->typed));
	if (isdigit((unsigned char)*line) && !keys->repeated)
		memcpy(keys->typed, (char []){ *line, '\0' }, sizeof("0"));
	return keys->typing && *keys->typed ? PRESS_TYPED : PRESS_OTHER;
}

/* Returns PRESS_NONE if there is none by then. */
enum press keys_next(struct keys *keys, long long until_ms)
{
	while (wait_and_look(keys, until_ms)) {
		struct keypad *pad = earliest(keys);
		enum press press;

		if (!pad && now_ms() >= until_ms)
			break;
		if (!pad)
			continue;

		pad->next.times--;
		press = take_press(keys, pad);
		if (press != PRESS_OTHER || keys->all)
			return press;
	}
	return PRESS_NONE;
}

static void *close_file(void *context)
{
	const struct keypad *pad = context;

	close(pad->fd);
	return NULL;
}

/*
 * Closing an input device waits for two or three of the kernel's grace periods, up to
 * 50 ms. So all are closed at once, and a menu does it before it lets go of the screen.
 */
void keys_close(struct keys *keys)
{
	pthread_t threads[count_pads(keys)];
	int started = 0;

	for (struct keypad *pad = keys->pads; pad; pad = pad->other)
		if (pad->ops->release)
			pad->ops->release(pad);
	for (struct keypad *pad = keys->pads; pad; pad = pad->other)
		if (pad->number)
			started += !pthread_create(&threads[started], NULL, close_file, pad);
	while (started--)
		pthread_join(threads[started], NULL);

	for (struct keypad *pad; (pad = keys->pads); free(pad))
		keys->pads = pad->other;
}
