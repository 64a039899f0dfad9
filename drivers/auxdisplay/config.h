/* SPDX-License-Identifier: GPL-2.0 */
#ifndef LCD_KEYPAD_CONFIG_H
#define LCD_KEYPAD_CONFIG_H

#include <linux/types.h>

#include "controller.h"
#include "screen.h"

#define LCD_REFRESH_MIN_MS	50
#define LCD_TIME_MAX_MS		86400000	/* a day */

enum lcd_encoding {
	LCD_RAW,
	LCD_UTF8,
};

extern const char *const lcd_encoding_names[2];

/**
 * struct lcd_config - what the node says of the display, its wires apart
 * @geometry: the glass
 * @model: an &enum lcd_model
 * @encoding: an &enum lcd_encoding
 * @oscillator_hz: the slowest that the controller may run
 * @refresh_ms: 0 for never
 * @light_timeout_ms: 0 for never
 * @contrast: in percent
 */
struct lcd_config {
	struct lcd_geometry geometry;
	unsigned int model;
	unsigned int encoding;
	u32 oscillator_hz;
	u32 refresh_ms;
	u32 light_timeout_ms;
	u32 contrast;
};

int lcd_config_read(struct device *dev, unsigned int chips, struct lcd_config *config);

#endif
