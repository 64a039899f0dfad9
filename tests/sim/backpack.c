// SPDX-License-Identifier: GPL-2.0
/*
 * An I2C adapter with a PCF8574 backpack at 0x27. A message takes its time on
 * the wire, nine clocks a byte and one each for start and stop, and each byte
 * reaches the pins at its acknowledge.
 */

#include <linux/delay.h>
#include <linux/i2c.h>
#include <linux/of.h>
#include <linux/property.h>

#include "sim.h"

#define ADDRESS	0x27

struct sim_adapter {
	struct i2c_adapter adapter;
	struct i2c_adapter_quirks quirks;
	u32 functions;
	struct sim_board *board;
};

static void set_pins(struct sim_board *board, u8 pins, u64 now)
{
	struct sim_wires wires = { .weak = true };

	if (board->mjkdz) {
		wires.data = pins << 4;
		wires.e = pins & BIT(4);
		wires.rw = pins & BIT(5);
		wires.rs = pins & BIT(6);
	} else {
		wires.data = pins & 0xf0;
		wires.rs = pins & BIT(0);
		wires.rw = pins & BIT(1);
		wires.e = pins & BIT(2);
	}
	wires.driven = ~wires.data;

	board->expander = pins;
	board->light = !(pins & BIT(board->mjkdz ? 7 : 3)) == board->light_low;
	sim_lcd_drive(board, &board->lcds[0], wires, now);
}

static u8 get_pins(struct sim_board *board, u64 now)
{
	u8 data = sim_lcd_sense(board, now);

	return board->expander & (board->mjkdz ? data >> 4 | 0xf0 : data | 0x0f);
}

/* Plugged in, the expander starts with every pin high. */
void sim_backpack_plug(struct sim_board *board, bool in, u64 now)
{
	sim_lcd_power(board, false, now);
	set_pins(board, 0xff, now);
	sim_lcd_power(board, in, now);
	board->unplugged = !in;
	board->light &= in;
}

static int transfer(struct sim_board *board, u16 address, bool read, u8 *bytes, int count)
{
	u32 clock_ns = NSEC_PER_SEC / board->i2c_hz;
	u64 now = ktime_get_ns() + 10 * clock_ns;
	bool absent = address != ADDRESS || board->unplugged;
	unsigned long us = DIV_ROUND_UP((11 + (absent ? 0 : 9 * count)) * clock_ns, NSEC_PER_USEC);
	int i;

	usleep_range(us, us + 1);

	raw_spin_lock_irq(&board->lock);
	board->count.messages++;
	absent |= board->unplugged;
	for (i = 0; !absent && i < count; i++) {
		board->count.wire_bytes++;
		if (read)
			bytes[i] = get_pins(board, now);
		now += 9 * clock_ns;
		if (!read)
			set_pins(board, bytes[i], now);
	}
	raw_spin_unlock_irq(&board->lock);
	return absent ? -ENXIO : 0;
}

static struct sim_adapter *to_sim(struct i2c_adapter *adapter)
{
	return container_of(adapter, struct sim_adapter, adapter);
}

static int i2c_xfer(struct i2c_adapter *adapter, struct i2c_msg *msgs, int count)
{
	int i, err = 0;

	for (i = 0; !err && i < count; i++)
		err = transfer(to_sim(adapter)->board, msgs[i].addr, msgs[i].flags & I2C_M_RD,
			       msgs[i].buf, msgs[i].len);
	return err ?: count;
}

static int smbus_xfer(struct i2c_adapter *adapter, u16 address, unsigned short flags,
		      char direction, u8 command, int size, union i2c_smbus_data *data)
{
	struct sim_adapter *sim = to_sim(adapter);
	u8 bytes[1 + I2C_SMBUS_BLOCK_MAX] = { command };
	int count = 1;

	if (direction == I2C_SMBUS_READ && size == I2C_SMBUS_BYTE)
		return transfer(sim->board, address, true, &data->byte, 1);

	if (direction == I2C_SMBUS_READ) {
		return -EOPNOTSUPP;
	} else if (size == I2C_SMBUS_BYTE_DATA &&
		   (sim->functions & I2C_FUNC_SMBUS_WRITE_BYTE_DATA)) {
		bytes[count++] = data->byte;
	} else if (size == I2C_SMBUS_I2C_BLOCK_DATA &&
		   (sim->functions & I2C_FUNC_SMBUS_WRITE_I2C_BLOCK)) {
		memcpy(bytes + 1, data->block + 1, data->block[0]);
		count += data->block[0];
	} else if (size != I2C_SMBUS_BYTE) {
		return -EOPNOTSUPP;
	}
	return transfer(sim->board, address, false, bytes, count);
}

static u32 functionality(struct i2c_adapter *adapter)
{
	return to_sim(adapter)->functions;
}

static const struct i2c_algorithm i2c_algorithm = {
	.master_xfer = i2c_xfer,
	.functionality = functionality,
};

static const struct i2c_algorithm smbus_algorithm = {
	.smbus_xfer = smbus_xfer,
	.functionality = functionality,
};

int sim_backpack_register(struct sim_board *board)
{
	struct device *dev = board->dev;
	struct sim_adapter *sim = devm_kzalloc(dev, sizeof(*sim), GFP_KERNEL);
	struct device_node *node = dev->of_node;
	u32 longest = 0;

	if (!sim)
		return -ENOMEM;
	if (!of_property_read_bool(node, "backpack"))
		return 0;

	board->has_backpack = true;
	board->four_bit = true;
	board->mjkdz = of_property_read_bool(node, "mjkdz");
	board->light_low = of_property_read_bool(node, "backlight-low");
	board->i2c_hz = I2C_MAX_STANDARD_MODE_FREQ;
	of_property_read_u32(node, "clock-frequency", &board->i2c_hz);
	of_property_read_u32(node, "longest-write", &longest);
	sim_backpack_plug(board, true, 0);

	sim->board = board;
	sim->functions = I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;
	of_property_read_u32(node, "functions", &sim->functions);
	sim->quirks.max_write_len = longest;
	sim->adapter.owner = THIS_MODULE;
	sim->adapter.algo = sim->functions & I2C_FUNC_I2C ? &i2c_algorithm : &smbus_algorithm;
	sim->adapter.quirks = &sim->quirks;
	sim->adapter.dev.parent = dev;
	sim->adapter.dev.of_node = node;
	strscpy(sim->adapter.name, "sim", sizeof(sim->adapter.name));

	return devm_i2c_add_adapter(dev, &sim->adapter);
}
