/* SPDX-License-Identifier: GPL-2.0-only */
/* What programs may ask of /dev/lcd besides TIOCGWINSZ. lcdctl includes this too. */
#ifndef VTLCD_UAPI_H
#define VTLCD_UAPI_H

#include <linux/ioctl.h>
#include <linux/types.h>

/* Of the interface: 100 times the major number of the release that brings it, plus the minor. */
#define VTLCD_VERSION		103

#define VTLCD_HAS_BACKLIGHT	0x01
#define VTLCD_HAS_CONTRAST	0x02
#define VTLCD_HAS_COLOR		0x04
#define VTLCD_HAS_KEYS		0x08	/* buttons of its own, or named devices */
#define VTLCD_HAS_REMOTE	0x10

struct vtlcd_info {
	__u32 version;
	__u32 features;
	/* As in sysfs. */
	__u32 backlight;
	__u32 contrast;
	__u32 color[3];
};

/* Also a device that has no arrow key, Enter, Escape or knob. */
#define VTLCD_ANY_KEYS		0x01

struct vtlcd_handover {
	__s32 fd;
	__u32 flags;
};

#define VTLCD_CURSOR_UNDERLINE	0x01
#define VTLCD_CURSOR_BLINK	0x02

/* What a person sees. */
struct vtlcd_drawn {
	__u32 columns;
	__u32 rows;
	/* Its shapes, or 0 if it does not show; and its index in @cells. */
	__u32 cursor;
	__u32 cursor_cell;
	/* With a timed level, a key's light, the flash and the bell. */
	__u32 backlight;
	__u32 color[3];
	/* Unicode, row after row with no padding. */
	__u32 cells[160];
};

/* From now on this open file speaks vt100, whatever the dialect is for the others. */
#define VTLCD_IOC_VT100		_IO('L', 0x60)
#define VTLCD_IOC_INFO		_IOR('L', 0x61, struct vtlcd_info)
/* This open file's keys are the input devices that it hands over, in place of the display's. */
#define VTLCD_IOC_HAND_OVER	_IOW('L', 0x62, struct vtlcd_handover)
/* Tells of a press from elsewhere. Returns 1 if a menu on this open file would have got it. */
#define VTLCD_IOC_AIM		_IO('L', 0x63)
#define VTLCD_IOC_DRAWN		_IOR('L', 0x64, struct vtlcd_drawn)

#endif /* VTLCD_UAPI_H */
