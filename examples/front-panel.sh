#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# A whole front panel: status pages, and on Enter a menu of settings.
# It takes the display's keys, or else the terminal's. front-panel.service runs it from boot on.

# Or the pipe below would hide a time-out.
set -o pipefail
name=Settings sleep=on tab=$'\t'

# With no press for 20 s, it ends with a status that takes us home.
ask() {
	lcdctl "$@" --timeout 20 --timeout-status 20
}

settings() {
	item=
	while item=$(ask menu --title "$name" --start "$item" --wrap \
		"Light$tab$(lcdctl backlight)%" "Sleep$tab$sleep" Name Reboot Back); do
		case $item in
		Light*)
			ask number --title Light --min 5 --step 5 --unit % \
				--start "$(lcdctl backlight)" --live | lcdctl backlight -
			;;
		Sleep*on) sleep=off ;;
		Sleep*off) sleep=on ;;
		Name) word=$(ask entry --title Name --start "$name") && name=$word ;;
		Reboot) word=$(ask menu --title 'Reboot now?' No Yes) && [ "$word" = Yes ] && reboot ;;
		Back) break ;;
		esac
		[ $? -le 1 ] || break
	done
}

# The start lights the display for 30 s, and so does any press.
echo 30000 >/sys/class/misc/lcd/key_light_ms
lcdctl backlight last --for 30
trap 'lcdctl backlight last' EXIT

while :; do
	[ $sleep = off ] || lcdctl backlight 0
	lcdctl status --browse
	case $? in
	0) lcdctl backlight last; settings ;;
	1) ;;
	*) exit ;;
	esac
done
