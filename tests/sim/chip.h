/* SPDX-License-Identifier: GPL-2.0 */
/* An HD44780 at the level of whole instructions, from its datasheet. It knows no time. */
#ifndef SIM_CHIP_H
#define SIM_CHIP_H

#include <linux/types.h>

enum sim_model {
	SIM_HD44780,
	SIM_NEWHAVEN,	/* Clear keeps the address */
	SIM_WS0010,
};

struct sim_chip {
	enum sim_model model;
	u8 ddram[80];
	u8 cgram[64];
	u8 address;
	bool in_cgram;
	u8 shift;		/* to the left, modulo 80 */
	bool increment;
	bool entry_shift;
	bool display;
	bool cursor;
	bool blink;
	bool eight_bit;
	bool two_lines;
	bool tall;
	bool text_mode_on;	/* the WS0010 starts with its power off */
};

void sim_chip_reset(struct sim_chip *chip, u32 noise);
bool sim_chip_instruct(struct sim_chip *chip, u8 code);
void sim_chip_write(struct sim_chip *chip, u8 byte);
u8 sim_chip_peek(struct sim_chip *chip);
void sim_chip_step(struct sim_chip *chip);
int sim_chip_address_at(const struct sim_chip *chip, int line, int position);
int sim_chip_cell(const struct sim_chip *chip, u8 address);

#endif
