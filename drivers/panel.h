/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCD_KEYPAD_PANEL_H
#define LCD_KEYPAD_PANEL_H

#include <linux/pm.h>

struct device;
struct keypad;
struct lcd_bus;
struct lcd_display;

#define PANEL_DRIVER_NAME	"lcd-keypad"

/**
 * struct panel - one node's halves, as the device's driver data
 * @display: or NULL
 * @keypad: or NULL
 */
struct panel {
	struct lcd_display *display;
	struct keypad *keypad;
};

/* panel.c */
extern const struct dev_pm_ops panel_pm_ops;
int panel_probe(struct device *dev, struct lcd_bus *bus);
void panel_shutdown(struct device *dev);

/* i2c.c */
#ifdef CONFIG_LCD_KEYPAD_I2C
int panel_i2c_register(void);
void panel_i2c_unregister(void);
#else
static inline int panel_i2c_register(void)
{
	return 0;
}

static inline void panel_i2c_unregister(void)
{
}
#endif

#endif
