#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Usage: stage.sh [--dkms] BUILD_DIRECTORY ROOT PREFIX
#
# Builds what is to be installed, and lays it out under ROOT. Nothing in it depends on
# this machine. --dkms adds what a board needs to build the module for itself.
# UDEVDIR, SYSTEMDDIR, FIRMWAREDIR, TERMINFODIR and PYTHONDIR overrule those folders.

# shellcheck source=scripts/common.sh
. "$(dirname "$0")/common.sh"

# put MODE DIRECTORY FILE...
put() {
	install -D -m "$1" -t "$root$2" "${@:3}"
}

stage_product() {
	local terminfo=$prefix/share/terminfo firmware=$prefix/lib/firmware

	# Neither ncurses nor U-Boot looks under /usr/local.
	[ "$prefix" != /usr/local ] || terminfo=/etc/terminfo firmware=/lib/firmware

	make -C userspace "O=$build/userspace"
	make -C dts "O=$build/dts"

	put 755 "$prefix/bin" "$build/userspace/lcdctl"
	put 644 "$prefix/share/man/man1" userspace/lcdctl.1
	install -D -m 644 userspace/lcdctl.bash "$root$prefix/share/bash-completion/completions/lcdctl"
	put 644 "${TERMINFODIR:-$terminfo}/v" "$build"/userspace/terminfo/*/vtlcd
	put 644 "${UDEVDIR:-$prefix/lib/udev}/rules.d" userspace/60-vtlcd.rules
	sed "s|@PREFIX@|$prefix|" userspace/lcd-status.service >"$build/lcd-status.service"
	put 644 "${SYSTEMDDIR:-$prefix/lib/systemd}/system" "$build/lcd-status.service"
	put 644 "${FIRMWAREDIR:-$firmware}" "$build"/dts/beaglebone/*.dtbo
	put 644 "$prefix/lib/vtlcd/overlays" "$build"/dts/rpi/*.dtbo
}

stage_python() {
	local file python=$prefix/lib/python3/dist-packages

	# Under /usr/local each version of Python has a folder of its own, which the next ignores.
	[ "$prefix" != /usr/local ] || python=/usr/lib/python3/dist-packages

	while read -r file; do
		put 644 "${PYTHONDIR:-$python}/$(dirname "$file")" "userspace/python/$file"
	done < <(cd userspace/python && find vtlcd -name '*.py' -o -name py.typed)
}

stage_dkms() {
	local file hooks

	# shellcheck source=/dev/null
	. ./dkms.conf
	while read -r file; do
		put 644 "/usr/src/vtlcd-$PACKAGE_VERSION/$(dirname "$file")" "$file"
	done < <(find dkms.conf Kbuild Makefile drivers -type f \
		! -name '.*' ! -name '*.o' ! -name '*.ko' ! -name '*.mod*' ! -name '*~')

	sed "s|@VERSION@|$PACKAGE_VERSION|" userspace/setup/build-modules >"$build/build-modules"
	put 755 "$prefix/lib/vtlcd" "$build/build-modules" \
		userspace/setup/{boot-overlays,fetch-headers,next-steps,refresh}
	put 644 "$prefix/lib/vtlcd" userspace/setup/{obstacles,system}.sh

	# The name sorts it after the hooks that fill the boot partition.
	sed "s|@PREFIX@|$prefix|g" userspace/setup/kernel-hook >"$build/zz-vtlcd"
	for hooks in kernel/postinst.d kernel/header_postinst.d initramfs/post-update.d; do
		put 755 /etc/$hooks "$build/zz-vtlcd"
	done
}

dkms=false
[ "$1" != --dkms ] || { dkms=true && shift; }
build=$(realpath -m "$1") root=$(realpath -m "$2") prefix=${3%/}

cd "$TOP" || exit
umask 022
stage_product
stage_python
if $dkms; then
	stage_dkms
fi
