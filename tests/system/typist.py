# SPDX-License-Identifier: GPL-2.0
"""Long runs on the keypad, for the tests and the benchmark alike."""

import random
import time

from kernel import MS, sleep_ms
from rig import LEGENDS

BATCH = 500


def perform(rig, moves):
    """Make the moves, reading all the while so that evdev's buffer cannot overflow."""
    end = rig.schedule(sorted(moves)) + int((max(moves)[0] + 100) * MS)
    keys = []
    while time.monotonic_ns() < end:
        sleep_ms(150)
        keys += rig.keys().split()
    return keys


def compose(rng, count):
    """Fast typing: strokes 15-70 ms apart, held for 30-90 ms, two at most at once."""
    moves, order, free_at, releases, now = [], [], dict.fromkeys(LEGENDS, 0), [0, 0], 0
    for _ in range(count):
        now = max(now + rng.uniform(15, 70), min(releases))
        key = rng.choice([key for key in LEGENDS if free_at[key] <= now])
        release = now + rng.uniform(30, 90)
        releases = [max(releases), release]
        free_at[key] = release + 30
        moves += [(now, '+' + key, rng.randint(0, 5000)),
                  (release, '-' + key, rng.randint(0, 10000))]
        order.append('+' + key)
    return moves, order


def strokes(rig, count, seed=1):
    """Return how many strokes were lost, doubled (or invented) and reordered."""
    rng = random.Random(seed)
    lost = doubled = reordered = 0
    for _ in range(count // BATCH):
        moves, order = compose(rng, BATCH)
        keys = perform(rig, moves)
        surplus = [keys.count(sign + key) - order.count('+' + key)
                   for key in LEGENDS for sign in '+-']
        lost += -sum(min(min(pair), 0) for pair in zip(surplus[::2], surplus[1::2]))
        doubled += sum(max(max(pair), 0) for pair in zip(surplus[::2], surplus[1::2]))
        if not any(surplus):
            reordered += sum(a != b for a, b in zip(order, (k for k in keys if k[0] == '+')))
    return lost, doubled, reordered


def spikes(rig, count, seed=2):
    """Close contacts for 1 to 100 us each; return how many presses were reported."""
    rng = random.Random(seed)
    moves = []
    for i in range(count):
        key, start = rng.choice(LEGENDS), 3 * i + rng.random()
        moves += [(start, '+' + key, 0), (start + (1 + i % 100) / 1000, '-' + key, 0)]
    return sum(key[0] == '+' for key in perform(rig, moves))


def ghosts(rig, count, seed=3):
    """Hold three corners of a rectangle; return how often the fourth was reported."""
    rng = random.Random(seed)
    seen = 0
    for _ in range(count):
        rows, cols = rng.sample(range(4), 2), rng.sample(range(4), 2)
        *corners, ghost = (LEGENDS[4 * row + col] for row in rows for col in cols)
        spread = rng.choice((0, 3, 30))
        moves = [(start + rng.uniform(0, spread), sign + key, rng.randint(0, 5000))
                 for key in corners for start, sign in ((0, '+'), (60, '-'))]
        seen += '+' + ghost in perform(rig, moves)
    return seen
