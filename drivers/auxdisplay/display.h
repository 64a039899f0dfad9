/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCD_KEYPAD_DISPLAY_H
#define LCD_KEYPAD_DISPLAY_H

#include <linux/hrtimer.h>
#include <linux/kref.h>
#include <linux/mutex.h>
#include <linux/types.h>
#include <linux/workqueue.h>

#include "controller.h"
#include "picture.h"
#include "power.h"
#include "screen.h"

/**
 * struct lcd_display - one display
 * @dev: the panel; not to be touched once @gone
 * @refs: the panel's, and one for each open file
 * @name: of its device node
 * @work: does lcd_flush_now()'s job in the background
 * @timer: queues @work for a refresh, a retry or the backlight
 *
 * @lock: guards the next group. Never held across a transfer, so writers do not wait
 * @screen: what is wanted
 * @contrast: in percent
 * @refresh_ms: the time within which damage heals, or 0
 * @gone: the device is unbound
 *
 * @bus_lock: guards the rest; taken before @lock
 * @stopped: suspended, shut down or unbound; the hardware is to be left alone
 * @doubt: what is known of the controllers
 * @restarts: the screen's count, as of the last picture
 * @regained_at: when the last refresh or other repair began
 * @rested_at: the earliest time for the next, so that the bus is free half the time
 * @retry_ms: the present back-off, or 0 while the bus works
 * @retry_at: when that ends
 * @bus_errors: failed updates
 * @snapshot: the copy of @screen that is being shown
 * @picture: the same as codes
 * @controller: the chips
 * @power: the pins beside the bus
 */
struct lcd_display {
	struct device *dev;
	struct kref refs;
	char name[16];
	struct work_struct work;
	struct hrtimer timer;

	struct mutex lock;		/* see above */
	struct lcd_screen screen;
	u8 contrast;
	u32 refresh_ms;
	bool gone;

	struct mutex bus_lock;		/* see above */
	bool stopped;
	enum lcd_doubt doubt;
	u32 restarts;
	ktime_t regained_at;
	ktime_t rested_at;
	u32 retry_ms;
	ktime_t retry_at;
	unsigned int bus_errors;
	struct lcd_screen snapshot;
	struct lcd_picture picture;
	struct lcd_controller controller;
	struct lcd_power power;
};

/* display.c */
struct lcd_display *devm_lcd_display_create(struct device *dev, struct lcd_bus *bus);
void lcd_display_put(struct lcd_display *display);
struct lcd_screen *lcd_display_edit(struct lcd_display *display);
void lcd_display_commit(struct lcd_display *display);
void lcd_display_key_pressed(struct lcd_display *display);
void lcd_display_suspend(struct lcd_display *display);
void lcd_display_resume(struct lcd_display *display);
void lcd_display_shutdown(struct lcd_display *display);

/* flush.c */
void lcd_flush_init(struct lcd_display *display);
void lcd_flush_soon(struct lcd_display *display);
int lcd_flush_now(struct lcd_display *display);
void lcd_flush_start(struct lcd_display *display);
bool lcd_flush_stop(struct lcd_display *display);

/* chardev.c or charlcd-core.c: the front end, which also sets the display's name */
int devm_lcd_front_end_register(struct lcd_display *display);
void lcd_front_end_shutdown(struct lcd_display *display);

/* led.c */
#if IS_BUILTIN(CONFIG_LEDS_CLASS)
int devm_lcd_led_register(struct lcd_display *display);
#else
static inline int devm_lcd_led_register(struct lcd_display *display)
{
	return 0;
}
#endif

/* sysfs.c */
extern const struct attribute_group *lcd_groups[];

#endif
