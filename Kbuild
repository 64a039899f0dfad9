# SPDX-License-Identifier: GPL-2.0

# Out of tree there is no Kconfig: these are its defaults, and the command line may differ.
ifneq ($(KBUILD_EXTMOD),)
CONFIG_LCD_KEYPAD := m
CONFIG_LCD_KEYPAD_I2C ?= $(filter y,$(CONFIG_I2C))
options := CONFIG_LCD_KEYPAD_I2C CONFIG_LCD_KEYPAD_CHARLCD_CORE
ccflags-y += $(foreach option,$(options),$(if $(filter y,$($(option))),-D$(option)=1))
endif

panel-y := main panel properties wait
panel-$(CONFIG_LCD_KEYPAD_I2C) += i2c

display-y := display config sysfs flush power controller bus-gpio
display-y += escape screen layout light picture planner timing unicode rom font
display-$(CONFIG_LCD_KEYPAD_I2C) += bus-pcf8574
display-$(CONFIG_LEDS_CLASS) += led

ifeq ($(CONFIG_LCD_KEYPAD_CHARLCD_CORE),y)
ifeq ($(and $(CONFIG_CHARLCD),$(wildcard $(srctree)/drivers/auxdisplay/charlcd.h)),)
$(error CONFIG_LCD_KEYPAD_CHARLCD_CORE needs a full kernel tree, built with CONFIG_CHARLCD)
endif
display-y += charlcd-core
ccflags-y += -I$(srctree)/drivers/auxdisplay
else
display-y += chardev parser text
endif

keypad-y := keypad keymap scanner thread matrix ghost debounce

obj-$(CONFIG_LCD_KEYPAD) := lcd_keypad.o
lcd_keypad-y := $(panel-y:%=drivers/%.o)
lcd_keypad-y += $(display-y:%=drivers/auxdisplay/%.o)
lcd_keypad-y += $(keypad-y:%=drivers/input/%.o)

# The time goes into waiting for the hardware, so smaller code costs no speed. Not
# -Os, though: with that gcc drops the alignment of functions, which ftrace needs.
smaller := -fno-inline-functions -freorder-blocks-algorithm=simple -fno-merge-constants -fno-ident
ccflags-y += $(call cc-option,$(smaller))

# For compat.h: $(call have,HEADER,WORD,MACRO)
have = $(shell grep -qsw $(2) $(srctree)/$(1) && echo -D$(3))
ccflags-y += $(call have,include/linux/hrtimer.h,hrtimer_setup,HAVE_HRTIMER_SETUP)
ccflags-y += $(call have,include/linux/pwm.h,pwm_apply_might_sleep,HAVE_PWM_APPLY_MIGHT_SLEEP)
ccflags-y += $(call have,include/linux/workqueue.h,system_dfl_wq,HAVE_SYSTEM_DFL_WQ)
ccflags-y += $(call have,include/linux/i2c.h,probe_new,HAVE_I2C_PROBE_NEW)
ccflags-y += $(call have,drivers/auxdisplay/charlcd.h,drvdata_size,HAVE_CHARLCD_DRVDATA_SIZE)
