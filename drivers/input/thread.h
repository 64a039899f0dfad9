/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCD_KEYPAD_THREAD_H
#define LCD_KEYPAD_THREAD_H

struct device;
struct kthread_worker;

struct kthread_worker *devm_keypad_thread(struct device *dev);

#endif
