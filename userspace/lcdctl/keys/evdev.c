// SPDX-License-Identifier: GPL-2.0-only
/* Buttons, knobs, keyboards and remote controls: whatever is in /dev/input. */
#include <errno.h>
#include <fcntl.h>
#include <grp.h>
#include <linux/input.h>
#include <linux/major.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/param.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <time.h>
#include <unistd.h>

#include "evdev.h"
#include "lib/system.h"
#include "lib/util.h"

/*
 * We repeat keys ourselves, as Raspberry Pi OS's buttons do not. A remote control's
 * key stays down for up to 400 ms after a tap.
 */
#define REPEAT_DELAY_MS		500
#define REPEAT_PERIOD_MS	100

/* For the Enter that has started us to come up, and for the key that ends us. */
#define FIRST_RELEASE_MS	500
#define LAST_RELEASE_MS		10000
#define RELEASE_POLL_MS		10

#define MOST_STEPS		1000
#define LONG_BITS		(8 * sizeof(long))

enum { KEY_GOES_UP, KEY_GOES_DOWN };

static const struct {
	int code;
	enum press press;
} meanings[] = {
	{ KEY_UP, PRESS_UP }, { KEY_DOWN, PRESS_DOWN },
	{ KEY_LEFT, PRESS_LEFT }, { KEY_RIGHT, PRESS_RIGHT },
	{ KEY_ENTER, PRESS_ENTER }, { KEY_KPENTER, PRESS_ENTER },
	{ KEY_OK, PRESS_ENTER }, { KEY_SELECT, PRESS_ENTER },
	{ KEY_ESC, PRESS_ESCAPE }, { KEY_BACK, PRESS_ESCAPE }, { KEY_EXIT, PRESS_ESCAPE },
};

static enum press meaning_of(int code)
{
	for (size_t i = 0; i < ARRAY_SIZE(meanings); i++)
		if (meanings[i].code == code)
			return meanings[i].press;
	return PRESS_NONE;
}

struct bits {
	unsigned long words[KEY_CNT / LONG_BITS];
};

static bool has(struct bits bits, int bit)
{
	return bits.words[bit / LONG_BITS] >> bit % LONG_BITS & 1;
}

static bool has_any_of_ours(struct bits keys)
{
	for (size_t i = 0; i < ARRAY_SIZE(meanings); i++)
		if (has(keys, meanings[i].code))
			return true;
	return false;
}

/* The codes that it has of one type; with 0, the types. */
static struct bits abilities(const struct keypad *pad, int type)
{
	struct bits bits = { };

	ioctl(pad->fd, EVIOCGBIT(type, sizeof(bits)), &bits);
	return bits;
}

/* Many a keyboard has a touch pad, which is no knob. */
static bool has_knob(const struct keypad *pad)
{
	struct bits axes = abilities(pad, EV_REL);

	return *axes.words && !(has(axes, REL_X) && has(axes, REL_Y));
}

static noreturn void fail_unplugged(const struct keypad *pad)
{
	fail(STATUS_NO_KEYS, "%s has been unplugged", pad->title);
}

/*
 * A key that the kernel repeats must come up where it went down. Otherwise a desktop
 * would go on repeating it, or after us the login prompt would get the repeats.
 */
static void wait_for_release(const struct keypad *pad, int most_ms)
{
	long long until_ms = now_ms() + most_ms;
	struct bits down = { };

	if (!has(abilities(pad, 0), EV_REP))
		return;
	while (ioctl(pad->fd, EVIOCGKEY(sizeof(down)), &down) >= 0 && has_any_of_ours(down) &&
	       now_ms() < until_ms)
		sleep_ms(RELEASE_POLL_MS);
}

static void claim(struct keypad *pad)
{
	wait_for_release(pad, FIRST_RELEASE_MS);
	if (!ioctl(pad->fd, EVIOCSCLOCKID, &(int){ CLOCK_MONOTONIC }) &&
	    !ioctl(pad->fd, EVIOCGRAB, 1))
		return;

	if (errno != EBUSY)
		fail_unplugged(pad);
	fail(STATUS_NO_KEYS, "another program has taken %s for itself", pad->title);
}

static void release(struct keypad *pad)
{
	wait_for_release(pad, LAST_RELEASE_MS);
}

static bool read_event(const struct keypad *pad, struct input_event *event)
{
	if (read(pad->fd, event, sizeof(*event)) > 0)
		return true;
	if (errno != EAGAIN)
		fail_unplugged(pad);
	return false;
}

static void drain(struct keypad *pad)
{
	struct input_event event;

	while (read_event(pad, &event))
		continue;
}

static void take_event(struct keypad *pad, const struct input_event *event)
{
	long long at_us = event->input_event_sec * 1000000LL + event->input_event_usec;
	bool is_ours = event->type == EV_KEY && meaning_of(event->code);

	if (is_ours && event->value == KEY_GOES_DOWN) {
		keypad_found(pad, meaning_of(event->code), 1, at_us);
		keypad_set_pending(pad, event->code, at_us / 1000 + REPEAT_DELAY_MS);
	} else if (is_ours && event->value == KEY_GOES_UP && event->code == pad->pending) {
		keypad_set_pending(pad, 0, 0);
	} else if (event->type == EV_SYN && event->code == SYN_DROPPED) {
		/* The release may be among what was lost. */
		keypad_set_pending(pad, 0, 0);
	} else if (event->type == EV_REL && event->code <= REL_MISC && has_knob(pad)) {
		keypad_found(pad, event->value > 0 ? PRESS_DOWN : PRESS_UP,
			     MIN(llabs(event->value), MOST_STEPS), at_us);
	}
}

static void look(struct keypad *pad)
{
	struct input_event event;

	while (!pad->next.times && read_event(pad, &event))
		take_event(pad, &event);

	if (!pad->next.times && now_ms() >= pad->due_ms) {
		keypad_found(pad, meaning_of(pad->pending), 1, now_ms() * 1000);
		pad->due_ms = now_ms() + REPEAT_PERIOD_MS;
	}
}

static const struct keypad_ops evdev_ops = { claim, release, drain, look };

static noreturn void fail_to_open(const char *path)
{
	const struct group *group;

	if (errno != EACCES && errno != EPERM)
		fail(STATUS_NO_KEYS, "%s: %m", path);

	group = writing_group(path);
	if (!group)
		fail(STATUS_DENIED, "no permission to read the keys of %s: use sudo", path);
	fail(STATUS_DENIED,
	     "no permission to read the keys of %s: run 'sudo usermod -aG %s $USER' and log in again",
	     path, group->gr_name);
}

/* The last two are what Raspberry Pi OS's overlays give if a parameter is left out. */
static const char *what_it_lacks(const struct keypad *pad)
{
	struct bits keys = abilities(pad, EV_KEY), types = abilities(pad, 0);

	if (has_any_of_ours(keys) || has_knob(pad))
		return NULL;
	if (has(keys, KEY_POWER))
		return "is a power button; if it should not be, give its overlay a keycode";
	if (has(types, EV_ABS) && !has(types, EV_KEY))
		return "has an absolute axis; if it is a knob, give its overlay relative_axis=1";
	return "has no arrow key, Enter, Escape or knob";
}

/* Returns NULL, or why it is of no use. Ends the program if it cannot be opened. */
const char *evdev_open(struct keypad *pad, const char *path)
{
	char name[NAME_MAX + 1] = "";
	const char *lack;
	struct stat st;

	snprintf(pad->title, sizeof(pad->title), "%s", path);
	if (stat(path, &st))
		fail_to_open(path);
	/* Opening alone can do harm, as to a watchdog. */
	if (!S_ISCHR(st.st_mode) || major(st.st_rdev) != INPUT_MAJOR)
		return "is not an input device";

	pad->fd = open(path, O_RDONLY | O_NONBLOCK);
	if (pad->fd < 0)
		fail_to_open(path);
	if (ioctl(pad->fd, EVIOCGNAME(NAME_MAX), name) > 0)
		snprintf(pad->title, sizeof(pad->title), "%s (%s)", path, name);

	pad->ops = &evdev_ops;
	snprintf(pad->identity, sizeof(pad->identity), "input%u", minor(st.st_rdev));
	lack = what_it_lacks(pad);
	if (lack)
		close(pad->fd);
	return lack;
}
