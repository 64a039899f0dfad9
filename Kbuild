# SPDX-License-Identifier: GPL-2.0

obj-m := lcd_keypad.o

lcd_keypad-y := drivers/properties.o
lcd_keypad-y += $(addprefix drivers/auxdisplay/,unicode.o rom.o font.o)

# For compat.h: $(call have,HEADER,FUNCTION,MACRO)
have = $(shell grep -qsw $(2) $(srctree)/include/linux/$(1) && echo -D$(3))
ccflags-y += $(call have,hrtimer.h,hrtimer_setup,HAVE_HRTIMER_SETUP)
ccflags-y += $(call have,pwm.h,pwm_apply_might_sleep,HAVE_PWM_APPLY_MIGHT_SLEEP)
