/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The driver is written for the newest kernel; this makes older ones, back to
 * 6.1, look like it. Stable series backport interfaces, so where Kbuild can
 * look for one in the headers, a HAVE_ macro stands in for a version number.
 */
#ifndef LCD_KEYPAD_COMPAT_H
#define LCD_KEYPAD_COMPAT_H

#include <linux/hrtimer.h>
#include <linux/version.h>

#ifndef HAVE_HRTIMER_SETUP
static inline void hrtimer_setup(struct hrtimer *timer,
				 enum hrtimer_restart (*function)(struct hrtimer *),
				 clockid_t clock, enum hrtimer_mode mode)
{
	hrtimer_init(timer, clock, mode);
	timer->function = function;
}
#endif

#ifndef HAVE_PWM_APPLY_MIGHT_SLEEP
#define pwm_apply_might_sleep pwm_apply_state
#endif

/* Until 6.3, only .probe_new did without the ID argument. */
#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 3, 0)
#define COMPAT_I2C_PROBE probe_new
#else
#define COMPAT_I2C_PROBE probe
#endif

#endif
