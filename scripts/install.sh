#!/bin/bash
# SPDX-License-Identifier: GPL-2.0-only
# Usage: install.sh [install|uninstall]
# Installs from this tree, without a package. With DESTDIR, for a packager, only
# lays out the files there, under PREFIX.

# shellcheck source=scripts/common.sh
. "$(dirname "$0")/common.sh"

# The scripts are run through their shells: a copy by way of FAT or a ZIP file loses modes.
scripts=$TOP/scripts
prefix=/usr/local
helpers=$prefix/lib/vtlcd
# What the installation made, so that any later version can take it away.
manifest=$helpers/manifest
# What "lcdctl setup" has stored. It outlasts an upgrade.
stored_displays=/etc/udev/rules.d/61-vtlcd-setup.rules
# Of the builds that have failed
build_records=/var/lib/vtlcd

obstacles() {
	sh -c '. "$0" && "$@"' "$TOP/userspace/setup/obstacles.sh" "$@"
}

is_debian() {
	command -v dpkg-query >/dev/null
}

# Not every system has systemd, and in a chroot it does not run.
try_systemctl() {
	systemctl "$@" >/dev/null 2>&1 || true
}

version_in() {
	sed -n 's|^/usr/src/vtlcd-\(.*\)/dkms.conf$|\1|p' "$manifest"
}

remove() {
	local version path paths

	version=$(version_in)
	[ -z "$(dkms status -m vtlcd -v "$version")" ] || dkms remove -m vtlcd -v "$version" --all
	[ ! -x "$helpers/boot-overlays" ] || "$helpers/boot-overlays" remove

	mapfile -t paths < <(tac "$manifest")
	rm "$manifest"
	for path in "${paths[@]}"; do
		if [ -d "$path" ]; then
			[[ $path/ != */vtlcd/* ]] || rm -rf "$path/__pycache__"
			rmdir --ignore-fail-on-non-empty "$path"
		else
			rm -f "$path"
		fi
	done
}

# File by file, as "cp -r" would trip over /lib being a link.
copy_in() {
	local path made=()

	while read -r path; do
		if [ ! -d "$1$path" ]; then
			cp --remove-destination "$1$path" "$path"
		elif [ ! -d "$path" ]; then
			mkdir "$path"
		else
			continue
		fi
		made+=("$path")
	done < <(find "$1" -mindepth 1 -printf '/%P\n')
	printf '%s\n' "${made[@]}" >"$manifest"
}

# Debian's folder, which stage.sh knows, serves every version of Python, even one yet to come.
choose_python_folder() {
	if [ -z "${PYTHONDIR:-}" ] && ! is_debian && [ -x /usr/bin/python3 ]; then
		PYTHONDIR=$(/usr/bin/python3 -c 'import site; print(site.getsitepackages()[0])')
		export PYTHONDIR
	fi
}

# Users may not write there, and would compile the package at each start.
compile_python() {
	[ ! -x /usr/bin/python3 ] || grep '\.py$' "$manifest" | /usr/bin/python3 -m compileall -qi - ||
		true
}

check_system() {
	[ "$(id -u)" = 0 ] || die "this needs root: run it with sudo"
	if is_debian && dpkg-query -Wf '${db:Status-Status}' vtlcd 2>/dev/null |
		grep -qvx -e not-installed -e config-files; then
		die "vtlcd is installed as a package; to remove that: sudo apt purge vtlcd"
	fi
	obstacles check_for_obstacles
}

do_install() {
	# Not in build/, where root's files would be in the user's way.
	work=$(mktemp -d)
	trap 'rm -rf "$work"' EXIT

	if [ -n "${DESTDIR:-}" ]; then
		bash "$scripts/stage.sh" "$work" "$DESTDIR" "${PREFIX:-$prefix}"
		return
	fi

	check_system
	obstacles warn_of_secure_boot
	[ "${PREFIX:-$prefix}" = $prefix ] || say "PREFIX counts only with DESTDIR; using $prefix"
	! is_debian || bash "$scripts/install-deps.sh" install
	command -v dkms >/dev/null || die "dkms is missing: install it first"
	choose_python_folder
	bash "$scripts/stage.sh" --dkms "$work/build" "$work/root" $prefix
	[ ! -d /etc/apt/apt.conf.d ] ||
		install -D -m 644 "$TOP/userspace/setup/apt-hook" "$work/root/etc/apt/apt.conf.d/80vtlcd"

	[ ! -e $manifest ] || remove
	copy_in "$work/root"
	compile_python
	dkms add -m vtlcd -v "$(version_in)"
	$helpers/boot-overlays install
	# udev may not be running, as in a chroot.
	udevadm control --reload 2>/dev/null || true
	try_systemctl daemon-reload
	try_systemctl try-restart lcd-status
	$helpers/build-modules || die "all but the module is installed"
	if [ -t 0 ]; then
		$helpers/next-steps --ask
	else
		$helpers/next-steps
	fi
}

do_uninstall() {
	[ -z "${DESTDIR:-}" ] || die "uninstall takes no DESTDIR: delete that directory"
	check_system
	[ -e $manifest ] || die "nothing was installed from this tree"
	try_systemctl stop lcd-status
	try_systemctl disable lcd-status
	remove
	rm -rf $stored_displays $build_records
}

umask 022
# The variables of the make that called us are for building the module.
unset MAKEFLAGS
case $* in
"" | install) do_install ;;
uninstall) do_uninstall ;;
*) die "usage: sudo sh install.sh [uninstall]" ;;
esac
