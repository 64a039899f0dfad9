// SPDX-License-Identifier: GPL-2.0

#include <linux/module.h>

MODULE_DESCRIPTION("KUnit suites of the LCD and keypad driver");
MODULE_LICENSE("GPL");
