# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Bash completion for lcdctl.

# The commands and their options come from the program's own help.
_lcdctl() {
	local current=$2 previous=$3 command='' words='' word commands

	commands=$("$1" --help | sed -n 's/^  \([a-z]*\) .*/\1/p')
	for word in "${COMP_WORDS[@]:1:COMP_CWORD-1}"; do
		if grep -qxFe "$word" <<<"$commands"; then
			command=$word
			break
		fi
	done

	case $previous in
	-f | --file)
		compopt -o default 2>/dev/null
		return 0
		;;
	-d | --device) words=$(compgen -G '/dev/lcd*') ;;
	-K | --color) words='white red green blue yellow cyan magenta orange purple pink' ;;
	-a | --align) words='left center right' ;;
	-e | --encoding) words=$(iconv -l | tr -d /) current=${current^^} ;;
	-b | --bus)
		words=$(compgen -G '/sys/bus/i2c/devices/i2c-*')
		words=${words//\/sys\/bus\/i2c\/devices\/i2c-/}
		;;
	-t | --type | -o | --rom) words=$("$1" setup "$previous" list | cut -d ' ' -f 1) ;;
	-s | --size) words='8x1 8x2 16x1 16x1-split 16x2 16x4 20x2 20x4 24x2 40x2 40x4' ;;
	-A | --address | -B | --backlight | -C | --contrast | -F | --for | -N | --name) ;;
	-T | --title | -W | --timeout | -P | --start | -L | --key-light) ;;
	-X | --timeout-status | -J | --start-index | -G | --step | --unit | --characters | --length) ;;
	-I | --keys)
		words=$(compgen -G '/dev/input/event*'; compgen -G '/dev/input/by-*/*event*')
		[[ $command != setup ]] || words='none remote'
		;;
	backlight) words='on off last' ;;
	*)
		if [[ $current == -* ]]; then
			words=$("$1" ${command:+"$command"} --help | sed -n 's/^  -., \(--[^ ]*\).*/\1/p')
		elif [[ ! $command ]]; then
			words=$commands
		elif [[ $command == press ]]; then
			words='up down left right enter escape'
		elif [[ $command == pages ]]; then
			compopt -o default 2>/dev/null
		fi
		;;
	esac
	mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}

complete -F _lcdctl lcdctl
