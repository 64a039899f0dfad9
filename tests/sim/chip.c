// SPDX-License-Identifier: GPL-2.0

#include <linux/string.h>

#include "chip.h"

/* The internal reset; @noise fills CGRAM, which is undefined. */
void sim_chip_reset(struct sim_chip *chip, u32 noise)
{
	int i;

	*chip = (struct sim_chip){
		.model = chip->model,
		.increment = true,
		.eight_bit = true,
		.text_mode_on = chip->model != SIM_WS0010,
	};
	memset(chip->ddram, ' ', sizeof(chip->ddram));
	for (i = 0; i < sizeof(chip->cgram); i++) {
		noise = noise * 1664525 + 1013904223;
		chip->cgram[i] = noise >> 24;
	}
}

/* Return: the index into DDRAM, or -1 where the address has no cell. */
int sim_chip_cell(const struct sim_chip *chip, u8 address)
{
	if (!chip->two_lines)
		return address < 0x50 ? address : -1;
	if ((address & 0x3f) >= 0x28)
		return -1;
	return address & 0x40 ? address - 0x40 + 40 : address;
}

static void move(struct sim_chip *chip, bool right)
{
	u8 last = chip->two_lines ? 0x67 : 0x4f;

	if (chip->in_cgram)
		chip->address = (chip->address + (right ? 1 : -1)) & 0x3f;
	else if (chip->address == (right ? last : 0))
		chip->address = right ? 0 : last;
	else if (chip->two_lines && chip->address == (right ? 0x27 : 0x40))
		chip->address = right ? 0x40 : 0x27;
	else
		chip->address = (chip->address + (right ? 1 : -1)) & 0x7f;
}

static void shift(struct sim_chip *chip, bool right)
{
	chip->shift = (chip->shift + (right ? 79 : 1)) % 80;
}

static void home(struct sim_chip *chip, bool keep_address)
{
	if (!keep_address)
		chip->address = 0;
	chip->in_cgram = false;
	chip->shift = 0;
}

/* Return: true for the two slow instructions. */
bool sim_chip_instruct(struct sim_chip *chip, u8 code)
{
	switch (code) {
	case 0x80 ... 0xff:
		chip->address = code & 0x7f;
		chip->in_cgram = false;
		break;
	case 0x40 ... 0x7f:
		chip->address = code & 0x3f;
		chip->in_cgram = true;
		break;
	case 0x20 ... 0x3f:
		/* Only zero nibbles get a WS0010 out of 4-bit mode. */
		if (chip->model != SIM_WS0010 || chip->eight_bit)
			chip->eight_bit = code & 0x10;
		chip->two_lines = code & 0x08;
		chip->tall = code & 0x04;
		break;
	case 0x10 ... 0x1f:
		if (chip->model == SIM_WS0010 && (code & 0x03) == 0x03)
			chip->text_mode_on = code == 0x17;
		else if (code & 0x08)
			shift(chip, code & 0x04);
		else
			move(chip, code & 0x04);
		break;
	case 0x08 ... 0x0f:
		chip->display = code & 0x04;
		chip->cursor = code & 0x02;
		chip->blink = code & 0x01;
		break;
	case 0x04 ... 0x07:
		chip->increment = code & 0x02;
		chip->entry_shift = code & 0x01;
		break;
	case 0x02 ... 0x03:
		home(chip, false);
		return true;
	case 0x01:
		memset(chip->ddram, ' ', sizeof(chip->ddram));
		chip->increment = true;
		home(chip, chip->model == SIM_NEWHAVEN);
		return true;
	}
	return false;
}

static u8 *addressed(struct sim_chip *chip)
{
	int cell = sim_chip_cell(chip, chip->address);

	if (chip->in_cgram)
		return &chip->cgram[chip->address];
	return cell < 0 ? NULL : &chip->ddram[cell];
}

void sim_chip_write(struct sim_chip *chip, u8 byte)
{
	u8 *ram = addressed(chip);

	if (ram)
		*ram = byte;
	if (chip->entry_shift && !chip->in_cgram)
		shift(chip, !chip->increment);
	sim_chip_step(chip);
}

/* A data read is this, then a step. */
u8 sim_chip_peek(struct sim_chip *chip)
{
	u8 *ram = addressed(chip);

	return ram ? *ram : 0xff;
}

void sim_chip_step(struct sim_chip *chip)
{
	move(chip, chip->increment);
}

/* Return: the address that shows at a place of the glass, or -1 if that is dark. */
int sim_chip_address_at(const struct sim_chip *chip, int line, int position)
{
	if (!chip->display || !chip->text_mode_on || (line && !chip->two_lines))
		return -1;
	return line * 0x40 + (position + chip->shift) % (chip->two_lines ? 40 : 80);
}
