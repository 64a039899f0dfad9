/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCD_KEYPAD_KEYPAD_H
#define LCD_KEYPAD_KEYPAD_H

#include <linux/types.h>

struct device;
struct keypad;

/**
 * struct keypad_options - what the panel asks of its keypad
 * @mainline_polarity: ignore the lines' flags; only gpio-activelow counts
 * @always_scan: scan even while nobody has the input device open
 * @pressed: called after each press, in a context that may sleep
 */
struct keypad_options {
	bool mainline_polarity;
	bool always_scan;
	void (*pressed)(struct device *dev);
};

struct keypad *devm_keypad_create(struct device *dev, const struct keypad_options *options);
void keypad_suspend(struct keypad *keypad);
void keypad_resume(struct keypad *keypad);
void keypad_shutdown(struct keypad *keypad);

#endif
