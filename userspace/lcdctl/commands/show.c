// SPDX-License-Identifier: GPL-2.0-only
/*
 * The show and info commands: a display's screen, and what sysfs says about it.
 *
 * The live view switches none of the terminal's modes for longer than one picture takes.
 * It paints the cursor in its cell, and leaves the terminal's own under the picture.
 */
#include <fcntl.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/param.h>
#include <unistd.h>

#include "commands.h"
#include "keys/keys.h"
#include "lib/layout.h"

/* A row that wrapped would put our count of lines out. */
#define BEGIN_PICTURE	"\r\033[J\033[?7l"
#define END_PICTURE	"\033[m\033[?7h"

/* With room for each row's colours, and for the cursor. */
#define PAINTED_SIZE	(SCREEN_SIZE + 32 * (MAX_ROWS + 1))

struct view {
	char text[SCREEN_SIZE];
	/* All zero if the driver is too old to say, or if we have no use for it. */
	struct vtlcd_drawn drawn;
};

static bool live, as_drawn, pressing;
static int interval_ms = 100;

static const struct option_spec show_options[] = {
	{ "live", 'L', NULL, "follow the screen, its light and its cursor", take_switch, &live },
	{ "interval", 'i', "MS", "with --live: the time between looks (default 100)", take_count,
	  &interval_ms },
	OPTION_KEEP("device", 'd', "DISPLAY"),
	{ "drawn", 'D', NULL, "what the display can really show, with look-alikes and ?",
	  take_switch, &as_drawn },
	{ "press", 'p', NULL, "live, and the arrows, Enter and Escape are the display's keys",
	  take_switch, &pressing },
	{ }
};

static struct sigaction earlier_actions[NSIG];
/* How many lines the latest picture has, while the terminal's cursor is still under it. */
static atomic_int lines_shown;

/* A signal from the keyboard discards output, which may have been half a picture. */
static void end_picture_and_obey(int number)
{
	struct sigaction ours;

	write_all(STDOUT_FILENO, END_PICTURE, strlen(END_PICTURE));
	lines_shown = 0;
	sigaction(number, &earlier_actions[number], &ours);
	raise(number);
	sigaction(number, &ours, NULL);
}

/* After the keys, which have handlers of their own. */
static void handle_signals(void)
{
	static const int numbers[] = { SIGINT, SIGQUIT, SIGTERM, SIGTSTP, SIGCONT };
	struct sigaction ours = { .sa_handler = end_picture_and_obey };

	ours.sa_flags = SA_NODEFER | SA_RESTART;
	for (size_t i = 0; i < ARRAY_SIZE(numbers); i++)
		sigaction(numbers[i], &ours, &earlier_actions[numbers[i]]);
}

static void look(struct display *display, struct view *view, bool painting)
{
	const struct vtlcd_drawn *drawn = &view->drawn;
	char *end = view->text;

	memset(view, 0, sizeof(*view));
	if ((as_drawn || painting) && ioctl(display->fd, VTLCD_IOC_DRAWN, &view->drawn) && as_drawn)
		display_fail(display->path);
	if (!as_drawn && pread(display->fd, view->text, sizeof(view->text) - 1, 0) < 0)
		display_fail(display->path);

	for (unsigned int i = 0; as_drawn && i < drawn->columns * drawn->rows; i++) {
		end = stpcpy(end, utf8(drawn->cells[i]));
		if ((i + 1) % drawn->columns == 0)
			*end++ = '\n';
	}
}

/* From the cube of 6 x 6 x 6 colours, which every terminal has. No level above 0 is black. */
static void choose_colours(const struct vtlcd_drawn *drawn, char *sequence, size_t size)
{
	static const int cube_weights[] = { 36, 6, 1 }, brightness_weights[] = { 3, 6, 1 };
	int paper = 16, brightness = 0;

	for (int i = 0; i < 3; i++) {
		int step = howmany(drawn->color[i] * drawn->backlight * 5, 255 * 100);

		paper += step * cube_weights[i];
		brightness += step * brightness_weights[i];
	}
	append(sequence, size, "\033[38;5;%d;48;5;%dm", brightness >= 20 ? 16 : 231, paper);
}

static void paint(const struct view *view, const char *colours, char painted[PAINTED_SIZE])
{
	const struct vtlcd_drawn *drawn = &view->drawn;
	unsigned int cell = 0;

	for (const char *c = view->text, *next; *c; c = next) {
		for (next = c + 1; (*next & 0xc0) == 0x80;)
			next++;

		if (c == view->text || c[-1] == '\n')
			append(painted, PAINTED_SIZE, "%s", colours);
		if (*c == '\n')
			append(painted, PAINTED_SIZE, "\033[m\n");
		else if (cell++ == drawn->cursor_cell && drawn->cursor)
			append(painted, PAINTED_SIZE, "%s%s%.*s\033[24;25;27m",
			       drawn->cursor & VTLCD_CURSOR_UNDERLINE ? "\033[4m" : "",
			       drawn->cursor & VTLCD_CURSOR_BLINK ? "\033[5;7m" : "",
			       (int)(next - c), c);
		else
			append(painted, PAINTED_SIZE, "%.*s", (int)(next - c), c);
	}
}

static void print_picture(const struct display *display, const struct view *view,
			  unsigned int features)
{
	const struct vtlcd_drawn *drawn = &view->drawn;
	char colours[32] = "", painted[PAINTED_SIZE] = "";
	bool lit = features & VTLCD_HAS_BACKLIGHT;

	if (lit && !*(getenv("NO_COLOR") ?: ""))
		choose_colours(drawn, colours, sizeof(colours));
	paint(view, colours, painted);

	if (lines_shown)
		printf("\033[%dA", lines_shown);
	lines_shown = display->rows + 2 + lit + pressing;
	fputs(BEGIN_PICTURE, stdout);
	frame_print(painted, display->columns);
	if (lit && features & VTLCD_HAS_COLOR)
		printf(" backlight %u, colour #%02x%02x%02x\n", drawn->backlight, drawn->color[0],
		       drawn->color[1], drawn->color[2]);
	else if (lit)
		printf(" backlight %u\n", drawn->backlight);
	if (pressing)
		puts(" arrows, Enter, Esc; Ctrl-C ends");
	fputs(END_PICTURE, stdout);
}

static void press(struct display *display, const char *line)
{
	char name[16] = "";

	append(name, sizeof(name), "%.*s", (int)strcspn(line, " "), line);
	press_command.run(&(struct call){ NULL, display, { (char *[]){ name }, 1 } });
}

static void take_terminal(struct display *display, struct keys *keys, unsigned int features)
{
	/* This one is refused, with the reason, before anybody has typed. */
	if (!(features & VTLCD_HAS_REMOTE) || !display_has_sysfs(display))
		press(display, "escape");
	keys_open(keys, (struct words){ (char *[]){ "/dev/tty" }, 1 });
}

static void run_show(const struct call *call)
{
	static char whole_picture[2 * PAINTED_SIZE];
	struct display *display = call->display;
	struct view now, before = { };
	struct keys keys = { };
	unsigned int features;
	bool painting;

	live |= pressing;
	painting = live && isatty(STDOUT_FILENO);
	display_open(display, O_RDONLY);
	features = display_info(display).features;
	if (as_drawn)
		display_require(display, VERSION_WITH_KEYS);
	if (pressing)
		take_terminal(display, &keys, features);
	if (painting)
		handle_signals();
	setvbuf(stdout, whole_picture, _IOFBF, sizeof(whole_picture));

	for (;;) {
		look(display, &now, painting);
		if (painting ? !lines_shown || memcmp(&now, &before, sizeof(now)) :
			       strcmp(now.text, before.text)) {
			display_measure(display);
			if (painting)
				print_picture(display, &now, features);
			else
				frame_print(now.text, display->columns);
			before = now;
		}
		if (!live || fflush(stdout))
			return;

		/* poll() does not tell when the screen changes. */
		if (!pressing)
			sleep_ms(interval_ms);
		else if (keys_next(&keys, now_ms() + interval_ms))
			press(display, keys.line);
	}
}

const struct command show_command = {
	.name = "show",
	.usage = "",
	.summary = "print the screen in a frame",
	.examples = "  lcdctl show --drawn\n"
		    "  lcdctl show --live --press\n",
	.options = show_options,
	.run = run_show,
};

static const char * const attributes[] = {
	"state", "dialect", "rom", "backlight", "backlight_color", "contrast", "check_interval_ms",
	"readable", "recoveries", "on_shutdown", "keys", "key_light_ms",
};

/* A name and a value to a line. */
static void print_attribute(const char *name, const char *value)
{
	printf("%-18s %s\n", name, value);
}

static void run_info(const struct call *call)
{
	struct display *display = call->display;
	char value[ATTRIBUTE_SIZE];

	print_attribute("device", display->path);
	if (link_name(value, "%s/device/driver", display->sysfs))
		print_attribute("driver", value);
	if (link_name(value, "%s/device/subsystem", display->sysfs))
		print_attribute("bus", value);
	if (read_file(value, sizeof(value), "%s/device/of_node/compatible", display->sysfs))
		print_attribute("compatible", value);
	if (exists("%s/device/input", display->sysfs))
		print_attribute("buttons", "its own");
	printf("%-18s %d\n%-18s %d\n", "columns", display->columns, "rows", display->rows);

	for (size_t i = 0; i < ARRAY_SIZE(attributes); i++)
		if (display_get(display, attributes[i], value))
			print_attribute(attributes[i], value);
}

const struct command info_command = {
	.name = "info",
	.usage = "",
	.summary = "print the size, state and settings",
	.run = run_info,
};
