# SPDX-License-Identifier: GPL-2.0-only
# shellcheck shell=sh
# What would leave an installation half done. The package's preinst has a copy of this
# file in it, so it needs no other. lcdctl has the same checks, in lib/mounts.c.

# The tests put a made-up system under another root.
root=${VTLCD_ROOT:-}

say() {
	printf 'vtlcd: %s\n' "$@" >&2
}

# Prints where a Raspberry Pi's boot partition is; fails on another board.
# Where it is /boot/firmware, /boot/config.txt is only a signpost.
boot_partition() {
	for place in "$root/boot/firmware" "$root/boot"; do
		[ -e "$place/config.txt" ] && echo "$place" && return
	done
	return 1
}

# Prints the mount point, the type and "ro" or "rw" of the file system that has a path.
mount_of() {
	[ ! -e "$root/proc/mounts" ] || awk -v path="$1/" '
		($2 == "/" || index(path, $2 "/") == 1) && length($2) >= length(point) {
			point = $2; rest = $3 " " substr($4, 1, 2)
		}
		END { print point, rest }' "$root/proc/mounts"
}

# An overlay in memory is the package overlayroot's, or that of raspi-config before
# Bookworm. Volumio's overlay, and a container's, are on a disk.
check_root_keeps_changes() {
	case $(mount_of /),$(mount_of /media/root-rw),$(cat "$root/proc/cmdline" 2>/dev/null) in
	"/ overlay "??,*" tmpfs "??,* | "/ overlay "??,*boot=overlay*)
		say "the root file system is an overlay in memory, so a reboot would forget this." \
			"Switch that off (in raspi-config: Overlay File System), reboot, and try again."
		return 1
		;;
	esac
}

check_writable() {
	for folder in /etc /usr/local $(boot_partition); do
		mount=$(mount_of "${folder#"$root"}")
		[ "${mount##* }" = ro ] || continue
		say "${mount%% *} is mounted read-only." \
			"Run 'sudo mount -o remount,rw ${mount%% *}', and try again."
		return 1
	done
}

check_for_obstacles() {
	check_root_keeps_changes && check_writable && return
	say "Nothing has been changed."
	return 1
}

# Ubuntu's DKMS signs with shim's key. Either is made at the first build.
signing_key() {
	key=/var/lib/shim-signed/mok/MOK.der
	[ -e "$root$key" ] || key=/var/lib/dkms/mok.pub
	echo $key
}

# Whether the kernel will refuse what DKMS has signed.
key_needs_enrolling() {
	grep -qs Y "$root/sys/module/module/parameters/sig_enforce" ||
		grep -qsvF '[none]' "$root/sys/kernel/security/lockdown" || return 1
	! LC_ALL=C mokutil --test-key "$root$(signing_key)" 2>/dev/null | grep -q 'already enrolled'
}

# No reason to stop: the key to enrol comes with the installation.
warn_of_secure_boot() {
	! key_needs_enrolling ||
		say "Secure Boot is on, so the module will load only once you have enrolled its key." \
			"The installation ends by saying how."
}
