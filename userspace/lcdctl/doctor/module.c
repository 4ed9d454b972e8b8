// SPDX-License-Identifier: GPL-2.0-only
/* What the user is told about a module that is not built or does not load, and its parameter. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "doctor.h"

#define BUILD_MODULES	"/lib/vtlcd/build-modules"

/* That helper keeps the log of each build that has failed, in a folder named for the kernel. */
#define BUILD_RECORDS	"/var/lib/vtlcd/"
#define BUILD_LOG	"/make.log"

#define VIRTUAL		"/sys/module/vtlcd/parameters/virtual"

#define RELEASE_SIZE	65

/* Also where the display works: the kernel may be the one that the next boot starts. */
void report_failed_builds(void)
{
	glob_t logs;

	if (!find_paths(&logs, ROOT BUILD_RECORDS "*" BUILD_LOG))
		return;

	for (size_t i = 0; i < logs.gl_pathc; i++) {
		const char *log = logs.gl_pathv[i] + strlen(ROOT);
		const char *release = log + strlen(BUILD_RECORDS);
		int len = strcspn(release, "/");

		if (!exists(ROOT "/lib/modules/%.*s/kernel", len, release))
			continue;
		printf("The module did not build for kernel %.*s, which has no display.\n", len,
		       release);
		printf("  %s says why. A newer vtlcd may build.\n", log);
	}
	globfree(&logs);
}

static bool signature_is_needed(void)
{
	char enforced[4], lockdown[64];

	read_file(enforced, sizeof(enforced), ROOT "/sys/module/module/parameters/sig_enforce");
	read_file(lockdown, sizeof(lockdown), ROOT "/sys/kernel/security/lockdown");
	return *enforced == 'Y' || (*lockdown && !strstr(lockdown, "[none]"));
}

static void advise_secure_boot(void)
{
	const char *ubuntus = "/var/lib/shim-signed/mok/MOK.der";

	puts("  Secure Boot is on: this kernel loads only modules signed with a key that it");
	printf("  knows. Run 'sudo mokutil --import %s', reboot, and\n",
	       exists(ROOT "%s", ubuntus) ? ubuntus : "/var/lib/dkms/mok.pub");
	puts("  choose \"Enroll MOK\" on the blue screen. If that has been done:");
}

static bool module_is_installed(const char *release)
{
	char path[256], *line = NULL;
	bool found = false;
	size_t size;
	FILE *list;

	snprintf(path, sizeof(path), ROOT "/lib/modules/%s/modules.dep", release);
	list = fopen(path, "r");
	if (!list)
		return false;
	while (!found && getline(&line, &size, list) > 0)
		found = strstr(line, "/vtlcd.ko");
	free(line);
	fclose(list);
	return found;
}

/*
 * Which headers to fetch, and what to do where there are none, is known to the
 * installer's helper alone: wrong advice here can keep a Pi from booting.
 */
static void advise_loading(const char *how)
{
	const char *helper = exists(ROOT "/usr/local" BUILD_MODULES) ? "/usr/local" BUILD_MODULES :
								       "/usr" BUILD_MODULES;
	char release[RELEASE_SIZE];

	read_file(release, sizeof(release), ROOT "/proc/sys/kernel/osrelease");

	if (module_is_installed(release)) {
		if (signature_is_needed())
			advise_secure_boot();
		puts(how);
		return;
	}

	printf("  It has not been built for this kernel, %s.\n", release);
	if (strverscmp(release, "5.10") < 0)
		puts("  It needs Linux 5.10 or later.");
	else if (exists(ROOT "%s", helper))
		printf("  Run 'sudo %s', and reboot.\n", helper);
	else
		puts("  Run 'sudo sh install.sh' in vtlcd's source, and reboot.");
}

void advise_module(void)
{
	advise_loading("  Run 'sudo modprobe vtlcd'. If that is needed at every boot, look for a\n"
		       "  line that blacklists it in /etc/modprobe.d.");
}

/* modprobe ignores the options of a module that is loaded. */
void advise_virtual(void)
{
	puts("Without hardware, the module vtlcd can make a virtual display.");
	if (exists(ROOT VIRTUAL))
		puts("  Run 'echo 20x4 | sudo tee " VIRTUAL "'.");
	else if (exists(ROOT "/sys/module/vtlcd"))
		puts("  After a reboot, run 'sudo modprobe vtlcd virtual=20x4'.");
	else
		advise_loading("  Run 'sudo modprobe vtlcd virtual=20x4'.");
	puts("  'lcdctl show --live --press' then shows it, and gives it keys.");
}

/* Returns false, and says nothing, if @display is a real one. */
bool explain_virtual(const struct display *display)
{
	char driver[NAME_MAX + 1];

	if (!link_name(driver, "%s/device/driver", display->sysfs) ||
	    strcmp(driver, "vtlcd-virtual"))
		return false;

	printf("%s is a virtual %dx%d display: see it with 'lcdctl show --live --press'.\n",
	       display->path, display->columns, display->rows);
	puts("  A real one that comes later gets the next number. To take this one away, run");
	puts("      echo none | sudo tee " VIRTUAL);
	return true;
}
