// SPDX-License-Identifier: GPL-2.0
/*
 * An instruction is told by its highest set bit; the arguments lie below it.
 */

#include <linux/bits.h>
#include <linux/math64.h>

#include "encoder.h"

#define CLEAR		BIT(0)
#define HOME		BIT(1)
#define ENTRY_MODE	BIT(2)
#define CONTROL		BIT(3)
#define SHIFT		BIT(4)
#define FUNCTION	BIT(5)
#define CGRAM_ADDRESS	BIT(6)
#define DDRAM_ADDRESS	BIT(7)

static struct hd44780_op instruction(u8 opcode, u8 arguments)
{
	return (struct hd44780_op){ .byte = opcode | (arguments & (opcode - 1)) };
}

struct hd44780_op hd44780_clear(void)
{
	return instruction(CLEAR, 0);
}

struct hd44780_op hd44780_home(void)
{
	return instruction(HOME, 0);
}

struct hd44780_op hd44780_entry_mode(enum hd44780_direction cursor, bool shift)
{
	return instruction(ENTRY_MODE, cursor << 1 | shift);
}

struct hd44780_op hd44780_control(bool display, bool cursor, bool blink)
{
	return instruction(CONTROL, display << 2 | cursor << 1 | blink);
}

struct hd44780_op hd44780_shift(enum hd44780_mover mover, enum hd44780_direction direction)
{
	return instruction(SHIFT, mover << 3 | direction << 2);
}

struct hd44780_op hd44780_function(bool eight_bit, bool two_lines, bool tall)
{
	return instruction(FUNCTION, eight_bit << 4 | two_lines << 3 | tall << 2);
}

struct hd44780_op hd44780_cgram_address(u8 address)
{
	return instruction(CGRAM_ADDRESS, address);
}

struct hd44780_op hd44780_ddram_address(u8 address)
{
	return instruction(DDRAM_ADDRESS, address);
}

struct hd44780_op hd44780_read_status(void)
{
	return (struct hd44780_op){ .rw = 1 };
}

struct hd44780_op hd44780_write_data(u8 byte)
{
	return (struct hd44780_op){ .byte = byte, .rs = 1 };
}

struct hd44780_op hd44780_read_data(void)
{
	return (struct hd44780_op){ .rs = 1, .rw = 1 };
}

static u32 scale(u32 typical_ns, u32 oscillator_hz)
{
	return DIV64_U64_ROUND_UP((u64)typical_ns * HD44780_OSC_TYP_HZ, oscillator_hz);
}

/**
 * hd44780_timing() - the datasheet's times at another frequency
 * @oscillator_hz: the controller's clock
 *
 * Return: the times, rounded up.
 */
struct hd44780_timing hd44780_timing(u32 oscillator_hz)
{
	return (struct hd44780_timing){
		.instruction_ns = scale(37000, oscillator_hz),
		.address_ns = scale(4000, oscillator_hz),
		.home_ns = scale(1520000, oscillator_hz),
	};
}

/**
 * hd44780_busy_ns() - how long the controller takes no write after a transfer
 * @timing: the controller's times
 * @op: the transfer
 *
 * Return: nanoseconds from the last fall of E.
 */
u32 hd44780_busy_ns(const struct hd44780_timing *timing, struct hd44780_op op)
{
	if (op.rs)
		return timing->instruction_ns + timing->address_ns;
	if (op.rw)
		return 0;
	return op.byte && op.byte < ENTRY_MODE ? timing->home_ns : timing->instruction_ns;
}
