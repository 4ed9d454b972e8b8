// SPDX-License-Identifier: GPL-2.0-only
/* Runs the system's programs, and reads its groups and the kernel's log. */
#include <fcntl.h>
#include <grp.h>
#include <limits.h>
#include <spawn.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include "system.h"
#include "util.h"

#define MAX_ARGUMENTS	8

/* Not by $PATH, which lacks sbin after a plain su, and in cron. */
static bool find_program(char path[PATH_MAX], const char *name)
{
	static const char * const folders[] = { "/usr/sbin/", "/sbin/", "/usr/bin/", "/bin/" };

	for (size_t i = 0; i < ARRAY_SIZE(folders); i++) {
		snprintf(path, PATH_MAX, ROOT "%s%s", *name == '/' ? "" : folders[i], name);
		if (!access(path, X_OK))
			return true;
	}
	return false;
}

bool has_program(const char *name)
{
	char path[PATH_MAX];

	return find_program(path, name);
}

/* The arguments end with NULL. Returns whether the program ran, and succeeded. */
bool run_program(const char *name, ...)
{
	char path[PATH_MAX], *argv[MAX_ARGUMENTS + 1] = { (char *)name };
	va_list arguments;
	int status;
	pid_t pid;

	va_start(arguments, name);
	for (int i = 1; i < MAX_ARGUMENTS && argv[i - 1]; i++)
		argv[i] = va_arg(arguments, char *);
	va_end(arguments);

	return find_program(path, name) && !posix_spawn(&pid, path, NULL, NULL, argv, environ) &&
	       waitpid(pid, &status, 0) == pid && !status;
}

bool module_load(const char *name)
{
	return run_program("modprobe", "-q", name, NULL);
}

void module_unload(const char *name)
{
	run_program("rmmod", name, NULL);
}

bool udev_running(void)
{
	return exists(ROOT "/run/udev/control");
}

/* Returns when the rules have run for every device that has appeared. */
void udev_settle(void)
{
	if (udev_running())
		run_program("udevadm", "settle", "--timeout=30", NULL);
}

void udev_reload(void)
{
	if (udev_running())
		run_program("udevadm", "control", "--reload", NULL);
}

/*
 * The group, other than root's, that may write to @path, or NULL. From the file
 * itself, as getgrgid() does not work in a static program.
 */
const struct group *writing_group(const char *path)
{
	struct group *group = NULL;
	struct stat st;
	FILE *groups;

	if (stat(path, &st) || !st.st_gid || !(st.st_mode & 0020))
		return NULL;

	groups = fopen(ROOT "/etc/group", "re");
	while (groups && (group = fgetgrent(groups)) && group->gr_gid != st.st_gid)
		;
	if (groups)
		fclose(groups);
	return group;
}

/* Quotes the last that the driver logged about the device with this name, if it can. */
bool quote_log(const char *device)
{
	char record[2048], last[sizeof(record)] = "", tag[NAME_MAX + 8];
	int fd = open(ROOT "/dev/kmsg", O_RDONLY | O_NONBLOCK);
	FILE *log = fd < 0 ? NULL : fdopen(fd, "r");

	snprintf(tag, sizeof(tag), " %s: ", device);
	while (log && fgets(record, sizeof(record), log)) {
		const char *message = strstr(record, ";vtlcd");

		/* The driver core's own "probe ... failed" follows, and says less. */
		if (message && strstr(message, tag) &&
		    !(*last && strstr(message, "failed with error")))
			snprintf(last, sizeof(last), "%s", message + 1);
	}
	if (log)
		fclose(log);

	if (*last)
		printf("  The kernel log says: %s", last);
	return *last;
}
