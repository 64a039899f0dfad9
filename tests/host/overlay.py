# SPDX-License-Identifier: GPL-2.0
"""
overlay.py configure IN OUT [NAME[=VALUE]...]
    Apply parameters to an overlay, by the rules that the Raspberry Pi's firmware documents.
overlay.py pins TREE
    Fail if a pin of the panel is used twice, or is missing from its pin groups.
"""

import re
import struct
import sys
from collections import Counter

import libfdt

QUIET = libfdt.QUIET_NOTFOUND


def load(path):
    with open(path, 'rb') as file:
        tree = libfdt.Fdt(file.read())
    tree.resize(tree.totalsize() + 4096)
    return tree


def get(tree, node, name):
    """Not by getprop(): in Debian 12 each miss drops a reference to None, until Python aborts."""
    return dict(properties(tree, node)).get(name)


def cells(value):
    return struct.unpack(f'>{len(value) // 4}I', value)


def switch_fragments(tree, switches, on):
    for sign, number in re.findall(r'([-+=!])(\d+)', switches):
        enable = {'+': True, '-': False, '=': on, '!': not on}[sign]
        body = tree.first_subnode(tree.path_offset(f'/fragment@{number}'))
        old, new = tree.get_name(body), '__overlay__' if enable else '__dormant__'
        tree.set_name(body, new)
        fixups = tree.path_offset(f'/__local_fixups__/fragment@{number}/{old}', QUIET)
        if fixups >= 0:
            tree.set_name(fixups, new)
        rename_in_paths(tree, f'@{number}/{old}', f'@{number}/{new}')


def rename_in_paths(tree, old, new):
    for table in ('/__fixups__', '/__symbols__'):
        for name, value in list(properties(tree, tree.path_offset(table))):
            tree.setprop(tree.path_offset(table), name, value.replace(old.encode(), new.encode()))


def override(tree, name, value):
    targets = get(tree, tree.path_offset('/__overrides__'), name)
    on = value not in ('off', '0', 'no', 'false')
    while targets:
        phandle, (target, targets) = cells(targets[:4])[0], targets[4:].split(b'\0', 1)
        target = target.decode()
        if not phandle:
            switch_fragments(tree, target, on)
            continue
        node = tree.node_offset_by_phandle(phandle)
        if ':' in target:
            target, offset = target.split(':')
            data = bytearray((get(tree, node, target) or b'').ljust(int(offset) + 4, b'\0'))
            struct.pack_into('>I', data, int(offset), int(value, 0))
            tree.setprop(node, target, bytes(data))
        elif not target.endswith('?'):
            tree.setprop_str(node, target, value)
        elif on:
            tree.setprop(node, target[:-1], b'')


def configure(source, result, *parameters):
    tree = load(source)
    for parameter in parameters:
        name, _, value = parameter.partition('=')
        override(tree, name, value)
    tree.pack()
    with open(result, 'wb') as file:
        file.write(tree.as_bytearray())


def properties(tree, node):
    offset = tree.first_property_offset(node, QUIET)
    while offset >= 0:
        value = tree.get_property_by_offset(offset)
        yield value.name, bytes(value)
        offset = tree.next_property_offset(offset, QUIET)


def enabled_nodes(tree, node=0):
    if get(tree, node, 'status') in (None, b'okay\0') and not tree.get_name(node).startswith('__'):
        yield node
        child = tree.first_subnode(node, QUIET)
        while child >= 0:
            yield from enabled_nodes(tree, child)
            child = tree.next_subnode(child, QUIET)


def pad_of(tree, controller, line):
    """The pin controller's number for a GPIO line."""
    ranges = cells(get(tree, controller, 'gpio-ranges') or b'')
    for i in range(0, len(ranges), 4):
        _, first, pad, count = ranges[i:i + 4]
        if first <= line < first + count:
            return pad + line - first
    return None


def gpio_pads(tree, node):
    for name, value in properties(tree, node):
        if re.fullmatch(r'(.*-)?gpios?', name) and get(tree, node, 'gpio-hog') is None:
            words = list(cells(value))
            while words:
                if phandle := words.pop(0):
                    controller = tree.node_offset_by_phandle(phandle)
                    yield pad_of(tree, controller, words[0])
                    del words[:cells(get(tree, controller, '#gpio-cells'))[0]]


def group_pads(tree, node):
    for phandle in cells(get(tree, node, 'pinctrl-0') or b''):
        for group in enabled_nodes(tree, tree.node_offset_by_phandle(phandle)):
            yield from cells(get(tree, group, 'brcm,pins') or b'')
            yield from (n // 4 for n in cells(get(tree, group, 'pinctrl-single,pins') or b'')[::3])
            yield from map(int, re.findall(rb'gpio(\d+)', get(tree, group, 'pins') or b''))


def pins(path):
    tree = load(path)
    nodes = list(enabled_nodes(tree))
    panel, = (node for node in nodes if tree.get_name(node) == 'auxdisplay')
    ours = Counter(gpio_pads(tree, panel))
    theirs = {pad for node in nodes if node != panel
              for pad in (*gpio_pads(tree, node), *group_pads(tree, node))}
    grouped = set(group_pads(tree, panel))

    assert theirs and None not in ours
    assert not theirs & set(ours), f'the board uses {theirs & set(ours)}'
    assert max(ours.values(), default=1) == 1, f'used twice: {ours}'
    has_light = get(tree, panel, 'backlight-gpios') is not None
    assert grouped <= set(ours) and len(set(ours) - grouped) <= has_light, (grouped, ours)


{'configure': configure, 'pins': pins}[sys.argv[1]](*sys.argv[2:])
