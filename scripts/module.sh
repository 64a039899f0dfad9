#!/bin/bash
# SPDX-License-Identifier: GPL-2.0
#
# module.sh KDIR arm|arm64|x86_64 driver|sim|kunit [VARIABLE=VALUE...]
#
# Build a module for the kernel in KDIR and print the path of its .ko. Kbuild
# writes beside the sources, so each kernel and set of variables gets its own
# tree of links to them under $BUILD; the compiler's output is in build.log
# at the top of that tree.

# shellcheck source=scripts/lib.sh
. "$(dirname "$0")/lib.sh"

USAGE="usage: $0 KDIR arm|arm64|x86_64 driver|sim|kunit [VARIABLE=VALUE...]"

[ $# -ge 3 ] || die "$USAGE"
[ -f "$1/Makefile" ] || die "$1 is not a kernel build directory"
kdir=$(realpath "$1") arch=$2 what=$3 variables=("${@:4}")

case $arch in
arm) triplet=arm-linux-gnueabihf ;;
arm64) triplet=aarch64-linux-gnu ;;
x86_64) triplet=x86_64-linux-gnu ;;
*) die "$USAGE" ;;
esac

case $what in
driver) subdir='' module=lcd_keypad.ko sources=(Kbuild drivers) ;;
sim) subdir=/tests/sim module=lcd_keypad_sim.ko sources=(tests/sim) ;;
kunit) subdir=/tests/kunit module=lcd_keypad_kunit.ko sources=(tests drivers) ;;
*) die "$USAGE" ;;
esac

key=$(cksum <<<"$kdir $arch ${variables[*]}")
mirror=$BUILD/modules/$what-$(basename "$kdir")-${key%% *}

build() {
	flock 8
	find "$mirror" -xtype l -delete
	(cd "$TOP" && find "${sources[@]}" -type f ! -name '*.mod.c' \
		\( -name '*.[ch]' -o -name '*.mk' -o -name '*.def' -o -name Kbuild \) -print0) |
		while read -r -d '' file; do
			[ ! -L "$mirror/$file" ] || continue
			mkdir -p "$(dirname "$mirror/$file")"
			ln -s "$TOP/$file" "$mirror/$file"
		done
	logged "$mirror/build.log" make -C "$kdir" "-j$JOBS" "ARCH=$arch" \
		"CROSS_COMPILE=$triplet-" --no-print-directory -s "M=$mirror$subdir" "${variables[@]}" modules
	grep -iE -A4 '\bwarning:' "$mirror/build.log" >&2 || true
}

if [ "$triplet" = "$(uname -m)-linux-gnu" ]; then
	need make gcc
else
	need make "gcc-${triplet//_/-}"
fi
mkdir -p "$mirror"
build 8>"$mirror/.lock"
echo "$mirror$subdir/$module"
