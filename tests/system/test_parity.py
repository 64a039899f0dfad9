# SPDX-License-Identifier: GPL-2.0
"""Random streams of the charlcd language leave the same display as mainline's driver does."""

import random

from kernel import sleep_ms
from rig import cases, display, mainline, same

STREAMS = 40
STEPS = 30
TEXT = bytes(b for b in range(256) if b not in b'\b\t\n\f\r\033')


class Author:
    """Writes anything but the documented differences, for which it follows the cursor."""

    def __init__(self, seed, width, height):
        self.rng = random.Random(seed)
        self.width, self.height = width, height
        self.x = self.y = 0
        self.two_lines = True

    def text(self):
        count = self.rng.choice((1, 2, 5, self.width, self.width + 3))
        self.x = max(self.x, min(self.x + count + 1, self.width))
        return bytes(self.rng.choices(TEXT + bytes(range(8)) * 8, k=count)) + b'\t'

    def newline(self):
        self.x, self.y = 0, (self.y + 1) % self.height
        return self.rng.choice((b'\n', b'\n', b'\033[Lx3\n'))

    def erase(self):
        return b'\033[Lk'

    def backspace(self):
        if self.x >= self.width:
            return b''
        self.x = max(self.x - 1, 0)
        return self.rng.choice((b'\b', b'\033[Ll'))

    def right(self):
        if self.x >= self.width:
            return b''
        self.x += 1
        return b'\033[Lr'

    def go(self):
        x = self.rng.randrange(self.width + 6)
        y = self.rng.randrange(self.height) + self.rng.choice((0, 0, 0, 4))
        text, self.x, self.y = self.rng.choice((
            (f'\033[Lx{x}y{y};', x, y), (f'\033[Ly{y}x0{x};', x, y), (f'\033[Lx{x};', x, self.y),
            (f'\033[Ly{y};', self.x, y), ('\033[Lxy;', self.x, self.y), ('\r', 0, self.y),
            ('\033[H', 0, 0)))
        return text.encode()

    def clear(self):
        self.x = self.y = 0
        text = self.rng.choice((b'\f', b'\033[2J', b'\f', b'\033[LI\033[H'))
        self.two_lines |= b'I' in text
        return text

    def mode(self):
        letter = self.rng.choice('DDDdCCcBb+-FfNNNnLLRR')
        self.two_lines = {'N': True, 'n': False}.get(letter, self.two_lines)
        return f'\033[L{letter}'.encode() + (self.clear() if letter in 'Nn' else b'')

    def glyph(self):
        digits = self.rng.randbytes(8).hex()[:self.rng.choice((16, 16, 16, 7, 2, 0))]
        return f'\033[LG{self.rng.randrange(8)}{digits};'.encode()

    def step(self):
        moves = [self.go, self.go, self.mode, self.mode, self.glyph]
        if self.two_lines or self.y % 2 == 0:
            moves += [self.text] * 6 + [self.newline, self.erase, self.backspace, self.right]
        if self.rng.random() < 0.02:
            moves = [self.clear]
        return self.rng.choice(moves)()

    def streams(self):
        yield b''.join(b'\033[LG%d%s;' % (n, b'15' * 8) for n in range(8))
        for _ in range(STREAMS):
            yield b''.join(self.step() for _ in range(STEPS))


def pictures(rig, streams):
    rng = random.Random(0)
    seen = []
    for stream in streams:
        cut = rng.randrange(len(stream))
        rig.write(stream[:cut])
        rig.write(stream[cut:])
        sleep_ms(1000)
        seen.append(rig.picture())
    same(rig.violations(), {})
    rig.remove()
    return seen


def compare(streams, ours, theirs):
    assert len(set(map(repr, theirs))) > STREAMS / 2
    for stream, found, wanted in zip(streams, ours, theirs):
        for name, value in vars(wanted).items():
            assert getattr(found, name) == value, (name, getattr(found, name), value, stream)


@cases(**{'16x2': (16, 2, 4), '16x4': (16, 4, 8), '20x4': (20, 4, 4), '40x2': (40, 2, 8)})
def test_same_as_mainline(width, height, bits):
    streams = list(Author(width * height + height, width, height).streams())
    theirs = pictures(display(width, height, bits, compatible='hit,hd44780', **mainline()), streams)
    ours = pictures(display(width, height, bits, compatible='hit,hd44780'), streams)
    compare(streams, ours, theirs)
