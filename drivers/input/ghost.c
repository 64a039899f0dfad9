// SPDX-License-Identifier: GPL-2.0
/*
 * Without diodes, three keys on the corners of a rectangle close the fourth,
 * and nothing tells which is which.
 *
 * A scan takes time, so it may also catch the ghost but miss a real corner that
 * is bouncing. Such a ghost still has company: another key on its driven line,
 * or two on a line that shares its sensed line. Keys in such company are
 * suspect, and have to outlast the bounce.
 */

#include "ghost.h"

static bool several(u32 keys)
{
	return keys & (keys - 1);
}

/**
 * keypad_find_ghosts() - judge a scan
 * @look: has the closed contacts; the rest is filled in
 * @lines: the number of driven lines
 */
void keypad_find_ghosts(struct keypad_look *look, unsigned int lines)
{
	unsigned int line, other;

	for (line = 0; line < lines; line++) {
		u32 closed = look->closed[line];

		look->hidden[line] = 0;
		look->suspect[line] = several(closed) ? closed : 0;

		for (other = 0; closed && other < lines; other++) {
			u32 shared = closed & look->closed[other];

			if (other == line)
				continue;
			if (several(shared))
				look->hidden[line] |= shared;
			if (several(look->closed[other]))
				look->suspect[line] |= shared;
		}
	}
}
