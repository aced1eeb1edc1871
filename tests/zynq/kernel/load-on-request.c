// SPDX-License-Identifier: GPL-2.0
// Gives mainline's FPGA manager the attributes `flags` and `firmware`, through which Xilinx's kernel loads a bitstream
// on request. The load itself is done by mainline's own Zynq driver.
#include <linux/fpga/fpga-mgr.h>
#include <linux/of.h>
#include <linux/string.h>

static u32 flags;

static ssize_t flags_store(struct device *dev, struct device_attribute *attr, const char *text, size_t count)
{
	return kstrtou32(text, 16, &flags) ?: count;
}

static ssize_t firmware_store(struct device *dev, struct device_attribute *attr, const char *text, size_t count)
{
	struct fpga_manager *manager = to_fpga_manager(dev);
	struct fpga_image_info image = { .flags = flags };
	char name[NAME_MAX];
	int error;

	strscpy(name, text, sizeof(name));
	image.firmware_name = strim(name);
	error = fpga_mgr_lock(manager);
	if (error)
		return error;
	error = fpga_mgr_load(manager, &image);
	fpga_mgr_unlock(manager);
	return error ?: count;
}

static DEVICE_ATTR_WO(flags);
static DEVICE_ATTR_WO(firmware);

static int __init add_attributes(void)
{
	struct fpga_manager *manager = of_fpga_mgr_get(of_find_compatible_node(NULL, NULL, "xlnx,zynq-devcfg-1.0"));

	if (IS_ERR(manager))
		return PTR_ERR(manager);
	return device_create_file(&manager->dev, &dev_attr_flags) ?: device_create_file(&manager->dev, &dev_attr_firmware);
}
late_initcall_sync(add_attributes);
