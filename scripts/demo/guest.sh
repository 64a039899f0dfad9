# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
#
# The demo inside the guest. demo.py sends it commands on hvc0, and uses the
# console for the visitor's shell.

board=/sys/kernel/debug/sim/board0

look() {
	cat $board/state
	echo end
}

# press ROW COL
press() {
	echo "0 key $1 $2 1 3000" >$board/control
	usleep 80000
	echo "0 key $1 $2 0 3000" >$board/control
	usleep 50000
}

shells() {
	while read -r _; do
		setsid cttyhack sh
		printf '\035'
	done
}

insmod /modules/lcd_keypad.ko || exit
/keypad-echo &
# It shows the cursor once it is listening.
until grep -q '^underline 1' $board/state; do
	usleep 20000
done

exec 3<&0
shells <&3 &

exec 3<>/dev/hvc0
stty raw -echo <&3
echo ready >&3
while read -r command; do
	eval "$command"
done <&3 >&3
