// SPDX-License-Identifier: GPL-2.0-only
/*
 * The guest's init: makes system calls for machine.py.
 *
 * It talks through ARM semihosting, which needs no driver and stops the whole
 * machine while it waits. So the guest's clock stands still between requests,
 * and a test does not depend on how fast the host is.
 */
#define _GNU_SOURCE
#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/ioctl.h>
#include <sys/mman.h>
#include <sys/mount.h>
#include <sys/reboot.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#define SEMIHOST_OPEN	1
#define SEMIHOST_WRITE	5
#define SEMIHOST_READ	6

enum { OPEN, CLOSE, READ, WRITE, FSYNC, IOCTL, SLEEP, RUN };

/* In a reply, `first` is the result or minus errno, and `second` the time in ns. */
struct message {
	long long operation, first, second, len;
};

static char data[(1 << 20) + 1];

static long semihost(long operation, long a, const void *b, long c)
{
	long block[] = { a, (long)b, c };
#ifdef __aarch64__
	register long result asm("x0") = operation;
	register long *argument asm("x1") = block;

	asm volatile("hlt #0xf000" : "+r"(result) : "r"(argument) : "memory");
#else
	register long result asm("r0") = operation;
	register long *argument asm("r1") = block;

	/* Thumb's encoding, which is what Debian's compiler makes. */
	asm volatile("svc #0xab" : "+r"(result) : "r"(argument) : "memory");
#endif
	return result;
}

static long open_on_host(const char *name, long mode)
{
	return semihost(SEMIHOST_OPEN, (long)name, (void *)mode, strlen(name));
}

/* Both calls return how much is left, which is all of it when the host has gone. */
static void exchange(long operation, long handle, void *buffer, long len)
{
	while (len) {
		long left = semihost(operation, handle, buffer, len);

		if (left == len)
			reboot(RB_POWER_OFF);
		buffer += len - left;
		len = left;
	}
}

static long run(struct message *reply)
{
	int output = open("/tmp", O_RDWR | O_TMPFILE | O_CLOEXEC, 0600), status;
	pid_t child = vfork();

	if (!child) {
		dup2(output, STDOUT_FILENO);
		dup2(output, STDERR_FILENO);
		execl("/bin/busybox", "sh", "-ec", data, NULL);
		_exit(127);
	}
	/* As init, we also get the orphans. */
	while (wait(&status) != child)
		continue;

	reply->len = pread(output, data, sizeof(data), 0);
	close(output);
	return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}

static long serve(const struct message *request, struct message *reply)
{
	long result;

	switch (request->operation) {
	case OPEN:
		return open(data, request->first | O_CLOEXEC, 0755);
	case CLOSE:
		return close(request->first);
	case READ:
		result = read(request->first, data, request->second);
		reply->len = result < 0 ? 0 : result;
		return result;
	case WRITE:
		return write(request->first, data, request->len);
	case FSYNC:
		return fsync(request->first);
	case IOCTL:
		reply->len = request->len;
		return ioctl(request->first, request->second, data);
	case SLEEP:
		return usleep(request->first);
	default:
		return run(reply);
	}
}

int main(void)
{
	long requests, replies;

	/* QEMU cannot fault our pages in. */
	mlockall(MCL_CURRENT);
	mount("none", "/dev", "devtmpfs", 0, NULL);
	mount("none", "/proc", "proc", 0, NULL);
	mount("none", "/sys", "sysfs", 0, NULL);
	mount("none", "/sys/kernel/debug", "debugfs", 0, NULL);
	mount("none", "/sys/kernel/tracing", "tracefs", 0, NULL);
	setenv("PATH", "/bin", 1);

	requests = open_on_host("requests", 1);
	replies = open_on_host("replies", 5);
	for (;;) {
		struct message request, reply = { };
		struct timespec now;

		exchange(SEMIHOST_READ, requests, &request, sizeof(request));
		exchange(SEMIHOST_READ, requests, data, request.len);
		data[request.len] = 0;

		reply.first = serve(&request, &reply);
		if (reply.first < 0)
			reply.first = -errno;
		clock_gettime(CLOCK_MONOTONIC, &now);
		reply.second = now.tv_sec * 1000000000LL + now.tv_nsec;

		exchange(SEMIHOST_WRITE, replies, &reply, sizeof(reply));
		exchange(SEMIHOST_WRITE, replies, data, reply.len);
	}
}
