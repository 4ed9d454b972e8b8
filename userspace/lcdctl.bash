# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=bash
# Bash completion for lcdctl.

_lcdctl() {
	local current=$2 previous=$3 command='' words word
	local place='--row --column' text='--width --align --file --encoding'
	local -A takes=(
		[print]="$place $text --height"
		[clear]="$place --width --height --reset"
		[show]='--live --interval'
		[info]=''
		[backlight]=''
		[contrast]=''
		[glyph]="$place --file --encoding"
		[bar]="$place --width --label --max"
		[big]="$place $text"
		[marquee]="$place $text --interval --count"
		[doctor]=''
	)

	for word in "${COMP_WORDS[@]:1:COMP_CWORD-1}"; do
		if [[ $word && ${takes[$word]+known} ]]; then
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
	-a | --align) words='left center right' ;;
	-e | --encoding) words=$(iconv -l | tr -d /) current=${current^^} ;;
	backlight) words='on off' ;;
	*)
		if [[ $current == -* ]]; then
			words="--device --help --version ${command:+${takes[$command]}}"
		elif [[ ! $command ]]; then
			words=${!takes[*]}
		fi
		;;
	esac
	mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}

complete -F _lcdctl lcdctl
