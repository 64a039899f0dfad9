/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCD_KEYPAD_KEYPAD_H
#define LCD_KEYPAD_KEYPAD_H

#include <linux/types.h>

struct device;
struct keypad;

struct keypad *devm_keypad_create(struct device *dev, void (*pressed)(struct device *dev));
void keypad_suspend(struct keypad *keypad);
void keypad_resume_early(struct keypad *keypad);
void keypad_resume(struct keypad *keypad);
void keypad_shutdown(struct keypad *keypad);

#endif
