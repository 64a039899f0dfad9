// SPDX-License-Identifier: GPL-2.0
/*
 * A display from probe to the last close. Open files may outlive the device,
 * so the struct is counted, and everything that devm frees is behind ->gone.
 */

#include <linux/device.h>
#include <linux/slab.h>

#include "config.h"
#include "display.h"

/**
 * lcd_display_edit() - lock the screen
 * @display: the display
 *
 * Return: the screen, until lcd_display_commit(); or NULL if the device is gone.
 */
struct lcd_screen *lcd_display_edit(struct lcd_display *display)
{
	mutex_lock(&display->lock);
	if (!display->gone)
		return &display->screen;
	mutex_unlock(&display->lock);
	return NULL;
}

/**
 * lcd_display_commit() - unlock the screen and have it shown
 * @display: the display
 */
void lcd_display_commit(struct lcd_display *display)
{
	/* Still locked, so that nothing is queued once the device is gone. */
	lcd_flush_soon(display);
	mutex_unlock(&display->lock);
}

void lcd_display_key_pressed(struct lcd_display *display)
{
	struct lcd_screen *screen = lcd_display_edit(display);

	if (!screen)
		return;
	lcd_light_switch(&screen->light, true, ktime_get());
	lcd_display_commit(display);
}

/* Without a supply to switch, the text stays on the glass. */
void lcd_display_suspend(struct lcd_display *display)
{
	struct lcd_bus *bus = display->controller.bus;

	if (!lcd_flush_stop(display))
		return;

	lcd_power_light(&display->power, 0);
	if (bus->ops->light)
		bus->ops->light(bus, false);
	bus->ops->park(bus);
	lcd_power_off(&display->power);
}

void lcd_display_resume(struct lcd_display *display)
{
	lcd_flush_start(display);
}

/* The display stays powered and lit, for its last message to be read. */
void lcd_display_shutdown(struct lcd_display *display)
{
	lcd_flush_now(display);
	lcd_front_end_shutdown(display);
	lcd_flush_stop(display);
}

static void release(struct kref *refs)
{
	kfree(container_of(refs, struct lcd_display, refs));
}

void lcd_display_put(struct lcd_display *display)
{
	kref_put(&display->refs, release);
}

static void unbind(void *data)
{
	struct lcd_display *display = data;

	mutex_lock(&display->lock);
	display->gone = true;
	mutex_unlock(&display->lock);

	lcd_display_suspend(display);
	lcd_display_put(display);
}

/**
 * devm_lcd_display_create() - set up a display and its device node
 * @dev: the panel
 * @bus: the way to its controllers
 *
 * The controllers start in the background, so this does not wait for them.
 *
 * Return: the display, or an error pointer; but for -ENOMEM it has been logged.
 */
struct lcd_display *devm_lcd_display_create(struct device *dev, struct lcd_bus *bus)
{
	struct lcd_display *display;
	struct lcd_power power = {};
	struct lcd_config config;
	int err;

	err = lcd_config_read(dev, bus->chips, &config) ?: devm_lcd_power_init(dev, &power);
	if (err)
		return ERR_PTR(err);

	display = kzalloc(sizeof(*display), GFP_KERNEL);
	if (!display)
		return ERR_PTR(-ENOMEM);

	display->dev = dev;
	display->power = power;
	display->contrast = config.contrast;
	display->refresh_ms = config.refresh_ms;
	kref_init(&display->refs);
	mutex_init(&display->lock);
	lcd_flush_init(display);
	lcd_controller_init(&display->controller, dev, bus, config.model, config.oscillator_hz);

	lcd_screen_init(&display->screen, &config.geometry);
	display->screen.utf8 = config.encoding == LCD_UTF8;
	display->screen.light.timeout_ms = config.light_timeout_ms;
	lcd_light_switch(&display->screen.light, true, ktime_get());

	err = devm_add_action_or_reset(dev, unbind, display);
	if (err)
		return ERR_PTR(err);

	lcd_flush_start(display);
	err = devm_lcd_front_end_register(display) ?: devm_lcd_led_register(display);
	return err ? ERR_PTR(err) : display;
}
