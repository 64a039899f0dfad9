// SPDX-License-Identifier: GPL-2.0
/*
 * Boards come and go at run time: a device tree overlay that is written to this
 * file, in one write, is applied until the file is closed.
 */

#include <linux/fs.h>
#include <linux/module.h>
#include <linux/of.h>
#include <linux/slab.h>

#include "sim.h"

static ssize_t overlay_write(struct file *file, const char __user *from, size_t count,
			     loff_t *offset)
{
	int err, id = 0;
	void *blob;

	if (file->private_data)
		return -EBUSY;
	blob = memdup_user(from, count);
	if (IS_ERR(blob))
		return PTR_ERR(blob);

	err = of_overlay_fdt_apply(blob, count, &id, NULL);
	file->private_data = (void *)(long)id;
	kfree(blob);
	return err ?: count;
}

static int overlay_release(struct inode *inode, struct file *file)
{
	int id = (long)file->private_data;

	WARN_ON(of_overlay_remove(&id));
	return 0;
}

const struct file_operations sim_overlay_fops = {
	.owner = THIS_MODULE,
	.write = overlay_write,
	.release = overlay_release,
};
