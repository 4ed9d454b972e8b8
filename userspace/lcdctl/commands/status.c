// SPDX-License-Identifier: GPL-2.0-only
/*
 * The status command: the board's facts, fitted to the display, a page at a time.
 * Each but the host's name and address has a wording of at most eight cells.
 */
#include <arpa/inet.h>
#include <ifaddrs.h>
#include <limits.h>
#include <net/if.h>
#include <netinet/in.h>
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/statvfs.h>
#include <time.h>

#include "commands.h"
#include "lib/input.h"
#include "pager.h"

#define MAX_WORDINGS		4

#define LOOPBACK_NET		127
#define SELF_ASSIGNED_NET	(169 << 8 | 254)

/* One thing in UTF-8, from its longest wording to its shortest. None if the board lacks it. */
struct fact {
	char wordings[MAX_WORDINGS][80];
	int count;
};

/* A BeagleBone always has an address on its USB port, and Docker makes more. */
enum rank {
	USELESS,
	SELF_ASSIGNED,
	IPV6,
	IPV4,
	DEFAULT_ROUTE,
};

static void find_default_route(char name[IF_NAMESIZE])
{
	FILE *routes = fopen(ROOT "/proc/net/route", "r");
	unsigned int metric, mask, least = UINT_MAX;
	char line[256], device[IF_NAMESIZE];

	*name = '\0';
	while (routes && fgets(line, sizeof(line), routes)) {
		if (sscanf(line, "%15s %*x %*x %*x %*u %*u %u %x", device, &metric, &mask) == 3 &&
		    !mask && metric < least) {
			least = metric;
			memcpy(name, device, IF_NAMESIZE);
		}
	}
	if (routes)
		fclose(routes);
}

static const void *number_of(const struct sockaddr *address)
{
	if (address->sa_family == AF_INET)
		return &((const struct sockaddr_in *)address)->sin_addr;
	return &((const struct sockaddr_in6 *)address)->sin6_addr;
}

static enum rank rank_ipv4(const struct in_addr *address, bool has_default_route)
{
	in_addr_t number = ntohl(address->s_addr);

	if (number >> 24 == LOOPBACK_NET)
		return USELESS;
	if (number >> 16 == SELF_ASSIGNED_NET)
		return SELF_ASSIGNED;
	return has_default_route ? DEFAULT_ROUTE : IPV4;
}

static enum rank rank_ipv6(const struct in6_addr *address)
{
	return IN6_IS_ADDR_LOOPBACK(address) || IN6_IS_ADDR_LINKLOCAL(address) ? USELESS : IPV6;
}

static enum rank rank_address(const struct ifaddrs *entry, const char *default_route)
{
	if (!entry->ifa_addr || !(entry->ifa_flags & IFF_RUNNING))
		return USELESS;
	if (entry->ifa_addr->sa_family == AF_INET)
		return rank_ipv4(number_of(entry->ifa_addr),
				 !strcmp(entry->ifa_name, default_route));
	if (entry->ifa_addr->sa_family == AF_INET6)
		return rank_ipv6(number_of(entry->ifa_addr));
	return USELESS;
}

/* The one by which somebody else is likeliest to reach this board. Returns false if none. */
static bool best_address(char text[INET6_ADDRSTRLEN])
{
	enum rank best = USELESS;
	char default_route[IF_NAMESIZE];
	struct ifaddrs *list;

	if (getifaddrs(&list))
		return false;

	find_default_route(default_route);
	for (const struct ifaddrs *entry = list; entry; entry = entry->ifa_next) {
		if (rank_address(entry, default_route) > best) {
			best = rank_address(entry, default_route);
			inet_ntop(entry->ifa_addr->sa_family, number_of(entry->ifa_addr), text,
				  INET6_ADDRSTRLEN);
		}
	}
	freeifaddrs(list);
	return best != USELESS;
}

static __printf(2, 3) void add_wording(struct fact *fact, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	vsnprintf(fact->wordings[fact->count++], sizeof(*fact->wordings), format, args);
	va_end(args);
}

static void find_host_name(struct fact *fact)
{
	char name[sizeof(*fact->wordings)];

	if (!read_file(name, sizeof(name), ROOT "/proc/sys/kernel/hostname"))
		return;
	add_wording(fact, "%s", name);
	add_wording(fact, "%.*s", (int)strcspn(name, "."), name);
}

static void find_address(struct fact *fact)
{
	char address[INET6_ADDRSTRLEN];

	if (best_address(address)) {
		add_wording(fact, "%s", address);
	} else {
		add_wording(fact, "no network");
		add_wording(fact, "offline");
	}
}

static void find_time(struct fact *fact)
{
	time_t now = time(NULL);
	struct tm *local = localtime(&now);
	char day[32];

	if (!local)
		return;
	strftime(day, sizeof(day), "%a %d %b", local);
	add_wording(fact, "%s %02d:%02d", day, local->tm_hour, local->tm_min);
	add_wording(fact, "%02d:%02d", local->tm_hour, local->tm_min);
}

static bool is_processor(const char *zone)
{
	char type[64];

	read_file(type, sizeof(type), "%s/type", zone);
	return strcasestr(type, "cpu") || strcasestr(type, "soc") || strcasestr(type, "pkg");
}

/* The processor's, or else the first that answers. */
static void find_temperature(struct fact *fact)
{
	glob_t zones;

	if (!find_paths(&zones, ROOT "/sys/class/thermal/thermal_zone*"))
		return;

	for (size_t i = 0; i < zones.gl_pathc; i++) {
		bool wanted = is_processor(zones.gl_pathv[i]);
		char value[32], *end;
		long milli;

		if (fact->count && !wanted)
			continue;
		read_file(value, sizeof(value), "%s/temp", zones.gl_pathv[i]);
		milli = strtol(value, &end, 10);
		if (end == value)
			continue;

		fact->count = 0;
		add_wording(fact, "Temp %.1f°C", milli / 1000.0);
		add_wording(fact, "%.1f°C", milli / 1000.0);
		if (wanted)
			break;
	}
	globfree(&zones);
}

static void find_load(struct fact *fact)
{
	double load[3];
	char line[128];

	read_file(line, sizeof(line), ROOT "/proc/loadavg");
	if (sscanf(line, "%lf %lf %lf", &load[0], &load[1], &load[2]) != 3)
		return;
	add_wording(fact, "Load %.2f %.2f %.2f", load[0], load[1], load[2]);
	add_wording(fact, "Load %.2f", load[0]);
	add_wording(fact, "Load %.1f", load[0]);
	add_wording(fact, "Load %.0f", load[0]);
}

/* The share is rounded up, as df does, so only what is empty is at 0 %. */
static void add_usage(struct fact *fact, const char *name, const char *short_name,
		      unsigned long long used, unsigned long long usable, double bytes)
{
	int percent = (100 * used + usable - 1) / usable;
	const char *unit = "KMGT";

	for (bytes /= 1024; bytes >= 999.5 && unit[1]; unit++)
		bytes /= 1024;
	add_wording(fact, "%s %d%% of %.*f%c", name, percent, bytes < 9.95, bytes, *unit);
	add_wording(fact, "%s %d%% of %.*f%c", short_name, percent, bytes < 9.95, bytes, *unit);
	add_wording(fact, "%s %d%%", name, percent);
	add_wording(fact, "%s %d%%", short_name, percent);
}

static bool find_kilobytes(const char *table, const char *name, unsigned long long *value)
{
	const char *line = strstr(table, name);

	return line && sscanf(line + strlen(name), "%llu", value) == 1;
}

static void find_memory(struct fact *fact)
{
	unsigned long long total, available;
	char table[512];

	read_file(table, sizeof(table), ROOT "/proc/meminfo");
	if (find_kilobytes(table, "MemTotal:", &total) &&
	    find_kilobytes(table, "MemAvailable:", &available) && total && available <= total)
		add_usage(fact, "Memory", "Mem", total - available, total, total * 1024.0);
}

/* The blocks that are kept for root count as neither used nor free. */
static void find_disk(struct fact *fact)
{
	struct statvfs disk;
	fsblkcnt_t used;

	if (statvfs(ROOT "/", &disk))
		return;
	used = disk.f_blocks - disk.f_bfree;
	if (used + disk.f_bavail)
		add_usage(fact, "Disk", "Dsk", used, used + disk.f_bavail,
			  (double)disk.f_blocks * disk.f_frsize);
}

static void find_uptime(struct fact *fact)
{
	unsigned long seconds, minutes, hours, days;
	char line[64], *end;

	read_file(line, sizeof(line), ROOT "/proc/uptime");
	seconds = strtoul(line, &end, 10);
	if (end == line)
		return;

	minutes = seconds / 60 % 60;
	hours = seconds / 3600 % 24;
	days = seconds / 3600 / 24;
	if (days) {
		add_wording(fact, "Up %lud %luh %lum", days, hours, minutes);
		add_wording(fact, "Up %lud", days);
	} else if (hours) {
		add_wording(fact, "Up %luh %lum", hours, minutes);
		add_wording(fact, "Up %luh", hours);
	} else {
		add_wording(fact, "Up %lum", minutes);
	}
}

/* In the order to show them. */
static void (*const fact_finders[])(struct fact *fact) = {
	find_host_name, find_address, find_time, find_temperature,
	find_load, find_memory, find_disk, find_uptime,
};

/* Takes the longest wording that fits in a row, or else the shortest. */
static void choose_wording(const struct fact *fact, int width, struct line *line)
{
	for (int i = 0; i < fact->count && (!i || line->len > width); i++) {
		struct input input;

		line->len = 0;
		input_open_bytes(&input, "", fact->wordings[i], strlen(fact->wordings[i]), NULL);
		input_read(&input, line);
		input_close(&input);
	}
}

/* An address or a name is never cut off, nor split between pages if it fits one. */
static void add_fact(struct book *book, const struct line *line)
{
	struct span rest = { line->cells, line->len };

	if (book->rows + wrap_count_rows(rest, book->width, WRAP_AFTER_PUNCTUATION) > book->height)
		book_end_page(book);
	while (rest.len)
		book_add_row(book, wrap_next_row(&rest, book->width, WRAP_AFTER_PUNCTUATION));
}

static bool lay_out(struct book *book, int text, bool again)
{
	struct line line = { };

	for (size_t i = 0; i < ARRAY_SIZE(fact_finders); i++) {
		struct fact fact = { };

		fact_finders[i](&fact);
		choose_wording(&fact, book->width, &line);
		if (fact.count)
			add_fact(book, &line);
	}
	line_free(&line);
	return true;
}

static void run_status(const struct call *call)
{
	static const struct pager_ops ops = { .lay_out = lay_out };

	pager_check(call->display);
	pager_run(&ops);
}

const struct command status_command = {
	.name = "status",
	.usage = "",
	.summary = "show address, time, temperature and load in turn",
	.examples = "  lcdctl status --interval 2000\n"
		    "  sudo systemctl enable --now lcd-status    from boot on\n",
	.options = pager_options + 1,
	.run = run_status,
};
