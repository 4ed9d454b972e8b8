// SPDX-License-Identifier: GPL-2.0-only
/*
 * The doctor command: says what keeps text off the display, or else shows a test pattern.
 *
 * It follows each display from where it is declared to its driver, and says where that
 * ends. On I2C it runs setup's search, and names the command that takes what it finds.
 * It writes to no chip, not even the empty write that setup uses.
 */
#include <errno.h>
#include <fcntl.h>
#include <ftw.h>
#include <grp.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

#include "commands/commands.h"
#include "doctor.h"
#include "i2c/i2c.h"
#include "keys/keys.h"

#define DEVICE_TREE	ROOT "/sys/firmware/devicetree/base"

#define AS_COMPATIBLE(id, name, compatible, ...) (compatible VTLCD_DROP(id, name)),

struct bindings {
	int bound;
	int unbound;
};

/* With a NULL for each row that has none. */
static const char * const compatibles[] = {
#define VTLCD_CONTROLLER_ROW AS_COMPATIBLE
#include "catalog/parts.h"
#define VTLCD_BACKPACK_ROW AS_COMPATIBLE
#include "catalog/parts.h"
#define VTLCD_NATIVE_ROW AS_COMPATIBLE
#include "catalog/parts.h"
#define VTLCD_PLATE_ROW AS_COMPATIBLE
#include "catalog/parts.h"
#define VTLCD_SERIAL_ROW AS_COMPATIBLE
#include "catalog/parts.h"
};

/* nftw() passes its callback no context. */
static struct bindings counted;

static bool is_display(const char *node)
{
	char list[256];
	size_t len = read_file(list, sizeof(list), "%s/compatible", node);

	for (const char *name = list; name < list + len; name += strlen(name) + 1)
		for (size_t i = 0; i < ARRAY_SIZE(compatibles); i++)
			if (compatibles[i] && !strcmp(name, compatibles[i]))
				return true;
	return false;
}

/* Finds the sysfs directory of the device that the kernel made for @node. */
static bool find_device(const char *node, char device[PATH_MAX])
{
	char wanted[PATH_MAX], target[PATH_MAX];
	bool match = false;
	glob_t links;

	if (!realpath(node, wanted) ||
	    !find_paths(&links, ROOT "/sys/bus/*/devices/*/of_node"))
		return false;

	for (size_t i = 0; i < links.gl_pathc && !match; i++) {
		char *link = links.gl_pathv[i];

		match = realpath(link, target) && !strcmp(target, wanted);
		snprintf(device, PATH_MAX, "%.*s", (int)(strrchr(link, '/') - link), link);
	}
	globfree(&links);
	return match;
}

static bool explain_deferral(const char *device, const char *name)
{
	char list[4096] = "\n", tag[NAME_MAX + 8], flag[4];
	const char *entry;

	/* Only root may read the list. Anybody may read the flag, which misses some cases. */
	read_file(list + 1, sizeof(list) - 1, ROOT "/sys/kernel/debug/devices_deferred");
	read_file(flag, sizeof(flag), "%s/waiting_for_supplier", device);
	snprintf(tag, sizeof(tag), "\n%s\t", name);
	entry = strstr(list, tag);
	if (!entry && *flag != '1')
		return false;

	printf("%s: the probe is deferred until a GPIO, PWM or regulator appears.\n", name);
	entry = entry ? entry + strlen(tag) : "";
	if (*entry && *entry != '\n')
		printf("  The kernel says: %.*s\n", (int)strcspn(entry, "\n"), entry);
	puts("  Enable what the overlay refers to, and load its driver.");
	return true;
}

static void explain_unbound(const char *device, const char *name, const char *remedy)
{
	if (!exists(ROOT "/sys/module/vtlcd")) {
		printf("%s: the module vtlcd is not loaded.\n", name);
		advise_module();
	} else if (!explain_deferral(device, name)) {
		printf("%s: the probe failed, or the device was unbound.\n", name);
		if (!quote_log(name))
			puts("  Run 'sudo dmesg | grep vtlcd' for the reason.");
		puts(remedy);
		if (geteuid())
			puts("  'sudo lcdctl doctor' may find out more.");
	}
}

static void explain_other_driver(const char *name, const char *driver)
{
	printf("%s: the %sdriver %s holds the display.\n", name,
	       strcmp(driver, "hd44780") ? "" : "in-tree ", driver);
	puts("  Change the overlay to one of vtlcd's, or keep it and run");
	printf("      echo blacklist %s | sudo tee /etc/modprobe.d/vtlcd.conf\n", driver);
	puts("  Then reboot.");
}

/* Returns true, and says nothing, if vtlcd drives @node. */
static bool explain_node(const char *node)
{
	char device[PATH_MAX], driver[NAME_MAX + 1], status[16];

	if (!find_device(node, device)) {
		printf("%s: the device tree has this display, but ", last_part(node));
		read_file(status, sizeof(status), "%s/status", node);
		if (*status && strncmp(status, "ok", 2))
			puts("it is disabled.\n  Set its status to \"okay\".");
		else
			puts("its bus is not running.\n  Enable it, and free it of other users.");
	} else if (!link_name(driver, "%s/driver", device)) {
		explain_unbound(device, last_part(device),
				"  Correct the overlay's parameters, and reboot.");
	} else if (strncmp(driver, "vtlcd", strlen("vtlcd"))) {
		explain_other_driver(last_part(device), driver);
	} else {
		return true;
	}
	return false;
}

static int visit_node(const char *path, const struct stat *st, int type, struct FTW *ftw)
{
	if (type != FTW_D || !is_display(path))
		return 0;
	if (explain_node(path))
		counted.bound++;
	else
		counted.unbound++;
	return 0;
}

static void visit_added(struct i2c_address i2c)
{
	char device[PATH_MAX], remedy[128];

	if (!board_added_at(i2c))
		return;

	snprintf(device, sizeof(device), CLIENT_PATH, i2c.bus, i2c.address);
	if (exists("%s/driver", device)) {
		counted.bound++;
		return;
	}
	counted.unbound++;
	snprintf(remedy, sizeof(remedy),
		 "  Run 'sudo lcdctl setup --undo --bus %d --address 0x%02x', and setup again.",
		 i2c.bus, i2c.address);
	explain_unbound(device, last_part(device), remedy);
}

/* Says what is wrong with each display that the kernel knows of and vtlcd does not drive. */
static struct bindings explain_bindings(void)
{
	nftw(DEVICE_TREE, visit_node, 16, FTW_PHYS);
	for (int bus = bus_after(-1); bus >= 0; bus = bus_after(bus))
		for (int address = FIRST_ADDRESS; address <= LAST_ADDRESS; address++)
			visit_added((struct i2c_address){ bus, address });
	return counted;
}

/* Returns false if it cannot look. */
static bool search_all_buses(struct search *search)
{
	*search = (struct search){ .where.bus = -1 };
	if (geteuid() || !i2c_dev_load())
		return false;
	search_run(search);
	return true;
}

static void explain_remedy(struct i2c_address old, struct i2c_address found)
{
	puts("  If that is the display, run");
	if (old.address && !client_is_declared(old))
		printf("      sudo lcdctl setup --undo --bus %d --address 0x%02x\n", old.bus,
		       old.address);
	printf("      sudo lcdctl setup --bus %d --address 0x%02x\n", found.bus, found.address);
}

static void explain_unseen(void)
{
	puts("  A Grove, Waveshare or ST7032 display shows itself only to 'sudo lcdctl setup'.");
}

/* For a display on I2C that does not answer. */
static void explain_i2c_silence(const struct display *display)
{
	struct i2c_address old = display_i2c_address(display);
	struct search search;

	if (!search_all_buses(&search)) {
		printf("  Check power, SDA and SCL, and that its address is 0x%02x.\n",
		       old.address);
		if (geteuid())
			puts("  'sudo lcdctl doctor' looks for it at the other addresses.");
		return;
	}

	for (int i = 0; i < search.count; i++) {
		const struct search_result *result = &search.results[i];

		if (result->presence != PRESENCE_ANSWERS)
			continue;
		printf("  There is nothing at 0x%02x, but a chip answers at 0x%02x", old.address,
		       result->i2c.address);
		printf(result->i2c.bus == old.bus ? ".\n" : " on bus %d.\n", result->i2c.bus);
		explain_remedy(old, result->i2c);
	}

	if (!search_count(&search, PRESENCE_ANSWERS)) {
		printf("  There is nothing at 0x%02x, nor at a backpack's other addresses.\n",
		       old.address);
		puts("  Check power, and that SDA and SCL are not swapped.");
		explain_unseen();
	} else if (client_is_declared(old)) {
		printf("  Then remove the overlay that says 0x%02x, and reboot, to free %s.\n",
		       old.address, display->path);
	}
}

/* For when there is no display at all. Returns true if a chip could be one. */
static bool explain_i2c_candidates(void)
{
	struct search search = { };

	if (bus_after(-1) >= 0)
		search_all_buses(&search);

	for (int i = 0; i < search.count; i++) {
		const struct search_result *result = &search.results[i];

		if (result->presence != PRESENCE_ANSWERS)
			continue;
		printf("No display is set up, but a chip answers at 0x%02x on I2C bus %d.\n",
		       result->i2c.address, result->i2c.bus);
		explain_remedy((struct i2c_address){ }, result->i2c);
	}
	return search_count(&search, PRESENCE_ANSWERS);
}

static void explain_missing(const struct display *display, struct bindings bindings)
{
	struct stat st;

	if (!stat(display->path, &st) && S_ISREG(st.st_mode)) {
		printf("%s is an ordinary file, not a display.\n", display->path);
		puts("  A write as root leaves one in /dev while there is no display.");
		puts("  vtlcd's udev rule replaces it when the display appears.");
	} else if (bindings.bound) {
		printf("%s is not a vtlcd display, but vtlcd drives %d.\n", display->path,
		       bindings.bound);
		puts("  Choose one of /dev/lcd* with --device.");
	}

	if (!bindings.bound && !bindings.unbound) {
		bool found = explain_i2c_candidates();

		if (!found) {
			puts("No display is set up.");
			puts("  For an I2C display, run 'sudo lcdctl setup'.");
		}
		/* A chip that answers need not be the display, so the overlay is named too. */
		if (exists(DEVICE_TREE))
			advise_overlay();
		/* Whatever buses there are: a laptop's go to its touchpad and its screen. */
		if (!found)
			advise_virtual();
	} else if (bindings.unbound && exists(ROOT "/sys/module/vtlcd")) {
		advise_pins();
	}
}

static void advise_permission(const char *path)
{
	const struct group *group = writing_group(path);
	struct stat st;

	if (group) {
		printf("  Run 'sudo usermod -aG %s $USER', then log out and in again.\n",
		       group->gr_name);
	} else if (!stat(path, &st) && st.st_gid && st.st_mode & 0020) {
		printf("  Join the group with the number %u.\n", st.st_gid);
	} else {
		puts("  No group may write to it, so the udev rule 60-vtlcd.rules has not run.");
		puts("  Install it, and run 'sudo udevadm trigger --subsystem-match=misc'.");
	}
}

static bool may_write(const char *path)
{
	if (!access(path, R_OK | W_OK))
		return true;
	printf("No permission to write to %s.\n", path);
	advise_permission(path);
	return false;
}

static void explain_silence(const struct display *display)
{
	printf("Nothing answers at %s.\n", display->path);
	if (display_on_i2c(display)) {
		explain_i2c_silence(display);
	} else {
		puts("  Check power, and that E, RS, R/W and the data lines go to the pins that");
		puts("  the overlay names.");
	}
	puts("  The driver keeps trying, and draws the screen once the display answers.");
}

static enum status diagnose(struct display *display, const char *name)
{
	struct bindings bindings = explain_bindings();
	char dialect[PATH_MAX];

	if (display_locate(display, name) == STATUS_NO_DISPLAY) {
		explain_missing(display, bindings);
		return STATUS_NO_DISPLAY;
	}

	if (!may_write(display->path))
		return STATUS_DENIED;
	/* Worth saying, but text can do without the settings. */
	snprintf(dialect, sizeof(dialect), "%s/dialect", display->sysfs);
	if (display_has_sysfs(display))
		may_write(dialect);
	keys_explain(display);
	if (explain_virtual(display))
		return STATUS_OK;

	display_open(display, O_WRONLY);
	pattern_draw(display);
	if (fsync(display->fd)) {
		if (errno != EIO)
			display_fail(display->path);
		explain_silence(display);
		return STATUS_NO_ANSWER;
	}

	pattern_explain(display);
	return STATUS_OK;
}

static void run_doctor(const struct call *call)
{
	struct display display;
	enum status status;

	report_failed_builds();
	report_pin_clash();
	status = diagnose(&display, call->device);
	if (status)
		exit(status);
}

const struct command doctor_command = {
	.name = "doctor",
	.usage = "",
	.summary = "say why there is no display; show a test pattern",
	.without_display = true,
	.run = run_doctor,
};
