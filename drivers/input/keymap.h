/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCD_KEYPAD_KEYMAP_H
#define LCD_KEYPAD_KEYMAP_H

struct device;
struct input_dev;

unsigned int keymap_scancode(unsigned int row, unsigned int col, unsigned int cols);
int devm_keymap_init(struct device *dev, struct input_dev *input, unsigned int rows,
		     unsigned int cols);

#endif
