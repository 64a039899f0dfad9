// SPDX-License-Identifier: GPL-2.0
/*
 * Echo the keypad to the display: * erases a character and # clears.
 *
 *	cc -o keypad-echo keypad-echo.c
 *	./keypad-echo [/dev/input/eventN]
 */
#include <err.h>
#include <fcntl.h>
#include <glob.h>
#include <linux/input.h>
#include <stdio.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#define DISPLAY		"/dev/lcd"
#define KEYPAD_NAME	"lcd-keypad"

#define WRAP_AND_SCROLL	"\033[?7h"
#define SHOW_CURSOR	"\033[?25h"

/* Event numbers change from boot to boot; the name does not. */
static int find_keypad(void)
{
	glob_t nodes;

	if (glob("/dev/input/event*", 0, NULL, &nodes))
		errx(1, "no /dev/input/event*: are lcd_keypad and evdev loaded?");

	for (char **path = nodes.gl_pathv; *path; path++) {
		int fd = open(*path, O_RDONLY);
		char name[32] = "";

		if (fd < 0)
			continue;
		ioctl(fd, EVIOCGNAME(sizeof(name) - 1), name);
		if (!strcmp(name, KEYPAD_NAME)) {
			globfree(&nodes);
			return fd;
		}
		close(fd);
	}
	errx(1, "no input device that this user may read is named " KEYPAD_NAME);
}

/* What to write for a key of the default keymap, or 0. */
static char key_to_char(unsigned int code)
{
	switch (code) {
	case KEY_NUMERIC_0 ... KEY_NUMERIC_9:
		return '0' + code - KEY_NUMERIC_0;
	case KEY_NUMERIC_A ... KEY_NUMERIC_D:
		return 'A' + code - KEY_NUMERIC_A;
	case KEY_NUMERIC_STAR:
		return '\b';
	case KEY_NUMERIC_POUND:
		return '\f';
	default:
		return 0;
	}
}

int main(int argc, char **argv)
{
	struct input_event event;
	int keypad, display;

	keypad = argc > 1 ? open(argv[1], O_RDONLY) : find_keypad();
	if (keypad < 0)
		err(1, "%s", argv[1]);

	display = open(DISPLAY, O_WRONLY);
	if (display < 0 || dprintf(display, WRAP_AND_SCROLL SHOW_CURSOR) < 0)
		err(1, DISPLAY);

	while (read(keypad, &event, sizeof(event)) == sizeof(event)) {
		char c;

		/* The value is 1 for a press, 2 for its repeats and 0 for the release. */
		if (event.type != EV_KEY || event.value != 1)
			continue;

		c = key_to_char(event.code);
		if (c && write(display, &c, 1) < 0)
			err(1, DISPLAY);
	}
	err(1, "reading the keypad");
}
