// SPDX-License-Identifier: GPL-2.0-only
/*
 * Only one open file can have a device's presses, yet scripts open a menu from inside
 * 'lcdctl keys | while read key'. So the earlier lcdctl hands its file to the later,
 * and leaves it alone until their connection closes, as it also does by a kill.
 *
 * Each listens at the first free name in a numbered row, and borrows from the one
 * before it. The names are abstract, so none is ever left behind. Anybody can use
 * such a name, which is why both sides check that the other is the same user.
 */
#include <errno.h>
#include <poll.h>
#include <stdio.h>
#include <string.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

#include "loan.h"

#define MOST_DEEP	16
/* The lender may have been stopped. */
#define PATIENCE_MS	2000

static struct sockaddr_un name_at(const char *identity, int depth)
{
	struct sockaddr_un name = { .sun_family = AF_UNIX };

	snprintf(name.sun_path + 1, sizeof(name.sun_path) - 1, "lcdctl/%u/%s/%d", geteuid(),
		 identity, depth);
	return name;
}

static int new_socket(void)
{
	return socket(AF_UNIX, SOCK_STREAM | SOCK_NONBLOCK, 0);
}

static void hang_up(int *connection)
{
	if (*connection >= 0)
		close(*connection);
	*connection = -1;
}

static bool is_our_user(int connection)
{
	struct ucred peer;
	socklen_t len = sizeof(peer);

	return !getsockopt(connection, SOL_SOCKET, SO_PEERCRED, &peer, &len) &&
	       peer.uid == geteuid();
}

/* Sends @fd, or with -1 receives one. Returns the file, or -1. */
static int pass_file(int connection, int fd)
{
	union {
		struct cmsghdr header;
		char bytes[CMSG_SPACE(sizeof(fd))];
	} control = { };
	struct msghdr message = {
		.msg_iov = &(struct iovec){ &(char){ 0 }, 1 },
		.msg_iovlen = 1,
		.msg_control = &control,
		.msg_controllen = sizeof(control),
	};

	if (fd >= 0) {
		control.header.cmsg_len = CMSG_LEN(sizeof(fd));
		control.header.cmsg_level = SOL_SOCKET;
		control.header.cmsg_type = SCM_RIGHTS;
		memcpy(CMSG_DATA(&control.header), &fd, sizeof(fd));
		return sendmsg(connection, &message, MSG_NOSIGNAL) > 0 ? fd : -1;
	}

	if (poll(&(struct pollfd){ connection, POLLIN, 0 }, 1, PATIENCE_MS) > 0 &&
	    recvmsg(connection, &message, 0) > 0 && control.header.cmsg_type == SCM_RIGHTS)
		memcpy(&fd, CMSG_DATA(&control.header), sizeof(fd));
	return fd;
}

/* Returns how many are before us, or 0 if we cannot take part. */
static int take_place(struct loan *loan, const char *identity)
{
	for (int depth = 0; depth < MOST_DEEP; depth++) {
		struct sockaddr_un name = name_at(identity, depth);

		if (!bind(loan->listener, (struct sockaddr *)&name, sizeof(name)) &&
		    !listen(loan->listener, 1))
			return depth;
		if (errno != EADDRINUSE)
			break;
	}
	hang_up(&loan->listener);
	return 0;
}

/* Returns an earlier lcdctl's file for the device, or -1 if none lends it. */
int loan_join(struct loan *loan, const char *identity)
{
	struct sockaddr_un name;
	int depth, fd = -1;

	*loan = (struct loan){ new_socket(), -1, -1 };
	depth = take_place(loan, identity);
	if (!depth)
		return -1;

	name = name_at(identity, depth - 1);
	loan->lender = new_socket();
	if (!connect(loan->lender, (struct sockaddr *)&name, sizeof(name)) &&
	    is_our_user(loan->lender))
		fd = pass_file(loan->lender, -1);
	if (fd < 0)
		hang_up(&loan->lender);
	return fd;
}

/* For when the listener is readable. */
void loan_lend(struct loan *loan, int fd)
{
	loan->borrower = accept(loan->listener, NULL, NULL);
	if (!is_our_user(loan->borrower) || pass_file(loan->borrower, fd) < 0)
		hang_up(&loan->borrower);
}

/* For when the borrower's connection is readable: it never says anything. */
void loan_take_back(struct loan *loan)
{
	hang_up(&loan->borrower);
}
