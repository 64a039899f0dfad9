# SPDX-License-Identifier: GPL-2.0
"""bench.py MODULE-BYTES SECTION...: in the guest, measure both drivers and print the table."""

import os
import sys
import time

import rig
import typist
from kernel import background, finish, read, run, sleep_ms, wait_for
from rig import MAINLINE_KEYPAD, backpack, display, expander, keypad, mainline, panel

REPEATS = 5
TRACES = '/sys/kernel/debug/slab'
missed = []


def row(measure, theirs='', ours='', limit='', target='', met=True):
    verdict = ('met' if met else 'MISSED') if target else ''
    print(f'{measure:<50}{theirs:>11}{ours:>11}{limit:>10}  {target:<22}{verdict}'.rstrip(),
          flush=True)
    if not met:
        missed.append(measure)


def heading(title):
    print()
    row(title, 'Mainline', 'Ours', 'Limit')


def ms(ns):
    return f'{ns / 1e6:.2f} ms' if ns >= 1e6 else f'{ns / 1e3:.0f} us'


def median(values):
    return sorted(values)[len(values) // 2]


def measure(*arguments):
    assert run('sh', '-c', '/measure "$@" >/tmp/result', '-', *map(str, arguments)) == 0
    return [int(word) for word in read('/tmp/result').split()]


def on(board, function, *arguments):
    """Run one measurement; no figure counts if it broke a rule of the hardware."""
    result = function(board, *arguments)
    rig.check_all()
    rig.clean_up()
    return result


def their_keypad(sim=''):
    node = MAINLINE_KEYPAD + 'debounce-delay-ms = <10>;'
    board = panel(node, 'pull-rows;' + sim, 'gpio-matrix-keypad', **mainline())
    board.faulty = True  # it drives a line high before letting it go, which two keys short
    return board.listen()


def full_frame(n):
    rows = [''.join(chr(65 + (n + x + y) % 26) for x in range(20)) for y in range(4)]
    return '\033[H' + '\n'.join(rows), rows


def one_digit(n):
    rows = [f'Temperature:  21.{n} C', 'Humidity:       48 %', 'Pressure:   1013 hPa',
            'Fan:        1200 rpm']
    return '\f' + '\n'.join(rows), rows


def frames(board, frame):
    """Medians of the time to the glass, the time in write() and the CPU time."""
    samples = []
    for n in range(REPEATS + 1):
        text, rows = frame(n)
        start, inside, cpu = measure('write', text)
        rig.same(board.rows(), rows)
        if not n and board.modules == rig.MAINLINE:
            board.do('zero')  # on an expander, its probe drives against the controller
        samples.append((board.look().last_write_done - start, inside, cpu))
    return [median(column) for column in zip(*samples[1:])]


def faster(name, theirs, ours, factor, limit=''):
    row(name, ms(theirs), ms(ours), limit, f'{theirs / ours:.1f}x better, >= {factor}',
        theirs / ours >= factor)


def near(name, theirs, ours, limit, factor):
    row(name, ms(theirs), ms(ours), ms(limit), f'{ours / limit:.2f}x limit, <= {factor}',
        ours / limit <= factor)


def gpio():
    def theirs(frame):
        return on(display(20, 4, compatible='hit,hd44780', **mainline()), frames, frame)

    def ours(frame, node=''):
        return on(display(20, 4, node=node), frames, frame)

    heading('20x4, 4-bit GPIO, 270 kHz controller')
    limit = 80 * 41000
    old, new = theirs(full_frame), ours(full_frame)
    faster('Full frame, default settings', old[0], new[0], 2.5, ms(limit))
    near('  with oscillator-hz = <270000>', old[0],
         ours(full_frame, 'oscillator-hz = <270000>;')[0], limit, 1.15)
    near('  with read-back', old[0], ours(full_frame, 'read-back;')[0], limit, 1.3)
    faster('CPU time for that frame, default settings', old[2], new[2], 15)
    faster('Time inside write()', old[1], new[1], 500)
    faster('Clear and redraw, one digit changed', theirs(one_digit)[0], ours(one_digit)[0], 100,
           ms(37000 + 41000))


def i2c():
    heading('20x4, PCF8574, 190 kHz controller')
    sim = 'oscillator-hz = <190000>;'
    for hz, factor in ((100000, 1.1), (400000, 1.35)):
        old = on(expander(20, 4, sim, hz, **mainline()), frames, full_frame)
        new = on(backpack(20, 4, sim=sim, hz=hz), frames, full_frame)
        near(f'Full frame at {hz // 1000} kHz', old[0], new[0], 80 * 4 * 9e9 / hz, factor)


def refresh_time(board):
    """With every slot in use. A refresh is overdue as soon as the interval is set."""
    board.show('ăâêôơưđệ')
    sleep_ms(2000)
    start = time.monotonic_ns()
    board.set('refresh_interval_ms', 1000)
    os.fsync(board.lcd)
    return time.monotonic_ns() - start


def refresh():
    heading('One refresh of a healthy 20x4, 270 kHz controller')
    for name, make in (('4-bit GPIO', display), ('PCF8574 at 100 kHz', backpack)):
        row(name, '', ms(on(make(20, 4), refresh_time)))
        row('  with read-back', '', ms(on(make(20, 4, node='read-back;'), refresh_time)))


def latency(board, bounce_us):
    return max(measure('key', board.event_node, f'{board.sim}/control', bounce_us))


def flooded_latency(board):
    rig.children.append(os.posix_spawn('/measure', ['measure', 'flood'], {}))
    return latency(board, 0)


def idle(board):
    board.type('5')
    board.do('zero')
    sleep_ms(10000)
    timers = read('/proc/timer_list').count('[lcd_keypad]')
    return board.look().interrupts + timers + board.look().accesses


def held(board):
    board.play((0, '+5'))
    return measure('cpu', 2000)[0] / 2e7


def within(name, theirs, ours, most, limit=''):
    row(name, theirs and ms(theirs), ms(ours), limit, f'<= {ms(most)}', ours <= most)


def keys():
    heading('4x4 keypad, worst of 200 presses')
    within('Clean press to read()', on(their_keypad(), latency, 0), on(keypad(), latency, 0), 1e6,
           ms(100000))
    within('  with 5 ms of bounce', on(their_keypad(), latency, 5000),
           on(keypad(), latency, 5000), 6.5e6)
    within('  clean, while the display is flooded', '',
           on(display(20, 4, node=rig.KEYPAD), flooded_latency), 1e6)

    old, new = on(their_keypad(), idle), on(keypad(), idle)
    row('Idle for 10 s: wake-ups and GPIO accesses', str(old), str(new), '', 'none', not new)
    old, new = on(their_keypad(), held), on(keypad(), held)
    row('CPU while a key is held', f'{old:.2f}%', f'{new:.2f}%', '', '< 2%', new < 2)


def errors():
    """Mainline gets a tenth of the strokes, as its spinning is slow to emulate."""
    heading('Wrong keys, on lines that take 20 us to recover')
    slow = 'recovery-us = <20>;'
    for name, function, few, many in (
            ('Strokes lost, doubled or reordered', lambda *a: sum(typist.strokes(*a)), 1000, 10000),
            ('Spikes of up to 100 us reported', typist.spikes, 1000, 1000),
            ('Ghosts reported', typist.ghosts, 200, 200)):
        old, new = on(their_keypad(slow), function, few), on(keypad(sim=slow), function, many)
        row(name, f'{old}/{few}', f'{new}/{many}', '', 'none', not new)


def allocated(modules):
    """Slab bytes that the modules hold, directly or through devm; and all that they caused."""
    tags = [f'[{module.replace("-", "_")}]' for module in modules]
    own = caused = 0
    for cache in os.listdir(TRACES):
        size = int(read(f'/sys/kernel/slab/{cache}/object_size'))
        for trace in read(f'{TRACES}/{cache}/alloc_traces').split('\n\n'):
            if any(tag in trace for tag in tags):
                count, caller = trace.split(None, 1)[0], trace.split('\n')[1]
                caused += int(count) * size
                if any(word in caller for word in tags + ['devm_', 'devres_']):
                    own += int(count) * size
    return own, caused


def panel_memory(*boards):
    sleep_ms(1000)
    sizes = allocated(boards[0].modules)
    rig.clean_up()
    return sizes


def write_memory(board, count):
    """What the driver has added in the middle of one long write."""
    def writer():
        os.nice(19)
        os.write(board.lcd, b'0123456789\n' * (count // 11))

    board.show('\f')
    before = allocated(board.modules)[0]
    pid = background(writer)
    wait_for(lambda: board.rows()[0])
    during = allocated(board.modules)[0]
    assert os.waitpid(pid, os.WNOHANG) == (0, 0), 'the write ended too soon'
    assert finish(pid) == 0
    return during - before


def kib(count):
    return f'{count / 1024:.1f} KiB'


def scaling():
    heading('Ten times the text')
    small, large = (on(display(20, 4), lambda _: measure('bulk', n)[0]) for n in (10**5, 10**6))
    row('CPU for a write of 100 kB', '', ms(small))
    row('  of 1 MB', '', ms(large), '', f'{large / small:.1f}x, <= 10', large <= 10 * small)


def memory():
    heading('Memory')
    small, large = (on(display(20, 4), write_memory, n) for n in (10**6, 10**7))
    row('During a write of 1 MB', '', kib(small))
    row('  of 10 MB', '', kib(large), '', 'no more', large <= small)

    old = panel_memory(display(20, 4, compatible='hit,hd44780', **mainline()), their_keypad())
    new = panel_memory(display(20, 4, node=rig.KEYPAD))
    row('A panel: what the driver holds', kib(old[0]), kib(new[0]), '', '< 16 KiB',
        new[0] < 16 * 1024)
    row('  with the devices and sysfs nodes made for it', kib(old[1]), kib(new[1]))

    module = int(sys.argv[1])
    old = sum(os.path.getsize(f'/modules/{name}.ko') for name in rig.MAINLINE)
    row('Module, without debug data', kib(old), kib(module), '', '< 96 KiB', module < 96 * 1024)


for section in sys.argv[2:]:
    globals()[section]()
sys.exit(bool(missed))
