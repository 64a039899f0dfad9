# SPDX-License-Identifier: GPL-2.0
"""run.py SUITE[:WORD]...: in the guest, run the tests of test_SUITE.py that have WORD in them."""

import sys
import traceback

import rig


def variants(name, test):
    for label, arguments in getattr(test, 'cases', {'': ()}).items():
        yield f'{name} [{label}]' if label else name, arguments


def passes(test, arguments):
    rig.log.skip()
    try:
        try:
            test(*arguments)
            rig.check_all()
        finally:
            rig.clean_up()
    except Exception:
        for line in traceback.format_exc().splitlines() + rig.log.lines()[-20:]:
            print('#', line)
        return False
    return True


def main():
    for argument in sys.argv[1:]:
        suite, _, word = argument.partition(':')
        for name, test in vars(__import__(f'test_{suite}')).items():
            if not name.startswith('test_'):
                continue
            for label, arguments in variants(name[5:].replace('_', ' '), test):
                if word in label:
                    result = 'ok' if passes(test, arguments) else 'not ok'
                    print(f'{result} {suite}: {label}', flush=True)


main()
