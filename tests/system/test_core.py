# SPDX-License-Identifier: GPL-2.0
"""Built with CONFIG_LCD_KEYPAD_CHARLCD_CORE. The module cannot unload, so mainline goes first."""

import errno
import os

from kernel import errno_of, run, sleep_ms
from rig import KEYPAD, display, log, mainline, same, typed
from test_parity import Author, compare, pictures

CORE = {'modules': ('charlcd', 'lcd_keypad')}


def test_same_as_mainline():
    streams = list(Author(1, 20, 4).streams())
    theirs = pictures(display(20, 4, compatible='hit,hd44780', **mainline()), streams)
    compare(streams, pictures(display(20, 4, compatible='hit,hd44780', **CORE), streams), theirs)


def test_the_core_owns_the_device():
    rig = display(node=KEYPAD, **CORE).listen()
    same(rig.show('\033[LI\033[Hcore\n0123456789abcdef\b'), ['core', '0123456789abcde'])
    same(errno_of(rig.open), errno.EBUSY)
    same(rig.type('5'), typed('5'))
    assert not os.path.exists(f'{rig.path}/encoding')


def test_only_changes_go_to_the_bus_and_it_heals():
    rig = display(node='refresh-interval-ms = <100>;', **CORE)
    rig.show('\fsame')
    rig.faulty = True
    rig.do('half-byte 0', 'ddram 0 35')
    sleep_ms(100)
    rig.set('refresh_interval_ms', 0)
    same(rig.show(), ['same', ''])
    rig.do('zero')
    rig.show('\033[Hsome')
    same(rig.look().writes, 1)


def test_a_write_after_unbind_is_kept_for_the_next_bind():
    rig = display(**CORE)
    rig.show('\fbefore')
    rig.unbind()
    same(rig.show('\nunbound'), ['before', ''])
    assert run('sh', '-c', 'rmmod lcd_keypad 2>/dev/null')
    rig.bind()
    same(rig.show('!'), ['before', 'unbound!'])


def test_a_second_display_is_refused():
    display(**CORE)
    assert not display(bound=False, **CORE).is_bound()
    assert log.lines('the charlcd core serves one display')
