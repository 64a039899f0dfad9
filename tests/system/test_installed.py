# SPDX-License-Identifier: GPL-2.0
"""The module that DKMS built and the udev rule, as tests/host/install.sh brings them along."""

import os

from kernel import run, write
from rig import Rig, same
from test_stock import test_text_and_keys  # noqa: F401


def test_udev_rule():
    rig = Rig()
    same(run('sh', '-c', 'mkdir -p /run /etc/udev/rules.d && cp /*.rules /etc/udev/rules.d'), 0)
    write('/etc/group', 'video:x:44:\n')
    for device in ('misc/lcd', 'misc/lcd1', 'input/' + os.path.basename(rig.event_node)):
        same(run('sh', '-c', 'LD_LIBRARY_PATH=/udev/lib/aarch64-linux-gnu:/udev/usr/lib/aarch64-'
                 f'linux-gnu /udev/bin/udevadm test /sys/class/{device} >/dev/null 2>&1'), 0)

    for node in map(os.stat, ('/dev/lcd', '/dev/lcd1')):
        same((node.st_gid, node.st_mode & 0o777), (44, 0o660))
    same(os.path.realpath('/dev/input/lcd-keypad'), rig.event_node)
