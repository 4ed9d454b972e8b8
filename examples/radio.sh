#!/bin/sh
# SPDX-License-Identifier: GPL-2.0-only
# Usage: radio.sh [--keys DEVICE]...
#
# A radio whose stations are the saved playlists of the music player MPD.
# Enter opens the list, Up, Down or a knob sets the volume, and Escape or Left ends it.

# Without MPD's mpc, as in `make demo`, the stations are made up and make no sound.
command -v mpc >/dev/null || mpc() {
	case $1 in
	lsplaylists) printf '%s\n' Jazz News Classical ;;
	load) loaded=$3 ;;
	current)
		case $loaded in
		Jazz) echo 'Blue Train at the Café Étoile' ;;
		News) echo 'Weather next' ;;
		*) echo 'Symphony No. 9, From the New World' ;;
		esac
		;;
	idle) return 1 ;;
	esac
}

show_title() {
	lcdctl print --row 2 --scroll -- "$(mpc current)"
}

tune() {
	station=$1
	{ mpc clear && mpc load -- "$station" && mpc play; } >/dev/null
	lcdctl print --row 1 -- "$station"
	show_title
}

change_volume() {
	volume=$((volume + $1))
	volume=$((volume < 0 ? 0 : volume > 100 ? 100 : volume))
	lcdctl bar --row 2 --label Vol --for 2 "$volume"
	mpc volume "$volume" >/dev/null
}

volume=50
mpc volume "$volume" >/dev/null
lcdctl clear || exit
tune "$(mpc lsplaylists | head -n 1)"

while mpc idle player >/dev/null; do show_title; done &
trap 'kill $! 2>/dev/null; mpc stop >/dev/null; lcdctl clear' EXIT
trap exit INT

# The loop would not learn otherwise that there are no keys.
{ lcdctl keys --all "$@" || echo "failed $?"; } | while read -r key how _; do
	case $key-$how in
	failed-*) exit "$how" ;;
	*-release) ;;
	# A knob that is turned clockwise says "down".
	up-turn) change_volume -5 ;;
	down-turn | up-*) change_volume +5 ;;
	down-*) change_volume -5 ;;
	enter-* | right-*)
		choice=$(mpc lsplaylists |
			lcdctl menu "$@" --title Station --start "$station" --timeout 30) &&
			tune "$choice"
		;;
	escape-* | left-*) exit 0 ;;
	esac
done
