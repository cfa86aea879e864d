// SPDX-License-Identifier: GPL-2.0
/* What a user sees of a driver: sysfs, debugfs and the kernel's log */

#include <kunit/resource.h>

#include <linux/file.h>
#include <linux/fs.h>
#include <linux/mount.h>
#include <linux/seq_file.h>
#include <linux/uio.h>

#include "auo-rig.h"

#define AUO_PERIOD_PATH	"module/panel_auo_common/parameters/refresh_ms"
#define AUO_PATH_SIZE		96

KUNIT_DEFINE_ACTION_WRAPPER(auo_rig_unmount, kern_unmount, struct vfsmount *);

/* There may be no user space to have mounted anything. */
static struct vfsmount *auo_rig_mount_one(struct kunit *test, const char *name)
{
	struct file_system_type *type = get_fs_type(name);
	struct vfsmount *mount;

	KUNIT_ASSERT_NOT_NULL(test, type);
	mount = kern_mount(type);
	KUNIT_ASSERT_NOT_ERR_OR_NULL(test, mount);
	KUNIT_ASSERT_EQ(test, 0, kunit_add_action_or_reset(test, auo_rig_unmount, mount));

	return mount;
}

void auo_rig_mount(struct auo_rig *rig)
{
	rig->sysfs = auo_rig_mount_one(rig->test, "sysfs");
	rig->debugfs = auo_rig_mount_one(rig->test, "debugfs");
}

/* Returns NULL if the file cannot be opened or read */
static const char *auo_rig_read(struct auo_rig *rig, struct vfsmount *mount, const char *path)
{
	struct file *file = file_open_root_mnt(mount, path, O_RDONLY, 0);
	struct kvec text = { rig->text, sizeof(rig->text) - 1 };
	struct iov_iter iter;
	struct kiocb request;
	ssize_t length;

	if (IS_ERR(file))
		return NULL;

	/* kernel_read() refuses debugfs, but all these files are seq_files. */
	init_sync_kiocb(&request, file);
	iov_iter_kvec(&iter, ITER_DEST, &text, 1, text.iov_len);
	length = seq_read_iter(&request, &iter);
	__fput_sync(file);
	if (length < 0)
		return NULL;

	rig->text[length] = '\0';

	return rig->text;
}

const char *auo_rig_read_sysfs(struct auo_rig *rig, const char *path)
{
	return auo_rig_read(rig, rig->sysfs, path);
}

const char *auo_rig_read_debugfs(struct auo_rig *rig, const char *path)
{
	return auo_rig_read(rig, rig->debugfs, path);
}

static int auo_rig_write_sysfs(struct auo_rig *rig, const char *path, const char *text)
{
	struct file *file = file_open_root_mnt(rig->sysfs, path, O_WRONLY, 0);
	loff_t position = 0;
	ssize_t length;

	if (IS_ERR(file))
		return PTR_ERR(file);

	length = kernel_write(file, text, strlen(text), &position);
	__fput_sync(file);

	return length < 0 ? length : 0;
}

static const char *auo_rig_attribute_path(struct auo_rig *rig, const char *name, char *path)
{
	snprintf(path, AUO_PATH_SIZE, "bus/%s/devices/%s/%s", rig->dev->bus->name,
		 dev_name(rig->dev), name);

	return path;
}

const char *auo_rig_read_attribute(struct auo_rig *rig, const char *name)
{
	char path[AUO_PATH_SIZE];

	return auo_rig_read_sysfs(rig, auo_rig_attribute_path(rig, name, path));
}

/* Any thread may call this. */
int auo_rig_write_attribute(struct auo_rig *rig, const char *name, const char *text)
{
	char path[AUO_PATH_SIZE];

	return auo_rig_write_sysfs(rig, auo_rig_attribute_path(rig, name, path), text);
}

static void auo_rig_restore_period(void *rig)
{
	auo_rig_write_sysfs(rig, AUO_PERIOD_PATH, "1000");
}

void auo_rig_set_rewrite_period(struct auo_rig *rig, unsigned int ms)
{
	char text[12];

	snprintf(text, sizeof(text), "%u", ms);
	KUNIT_ASSERT_EQ(rig->test, 0, kunit_add_action(rig->test, auo_rig_restore_period, rig));
	KUNIT_ASSERT_EQ(rig->test, 0, auo_rig_write_sysfs(rig, AUO_PERIOD_PATH, text));
}

void auo_rig_skip_log(struct auo_rig *rig)
{
	kmsg_dump_rewind(&rig->kernel_log);
	rig->kernel_log.cur_seq = rig->kernel_log.next_seq;
}

/* The cores log these under the device's name. */
static bool auo_rig_from_driver(const char *line)
{
	return strstr(line, "panel-auo-") && !strstr(line, "probe with driver") &&
	       !strstr(line, "SPI transfer failed") && !strstr(line, ": Skipping ");
}

/* Returns the lines that the driver has logged since the last call. */
const char *auo_rig_read_log(struct auo_rig *rig)
{
	size_t used = 0, length;

	while (kmsg_dump_get_line(&rig->kernel_log, false, &rig->text[used],
				  sizeof(rig->text) - used - 1, &length)) {
		rig->text[used + length] = '\0';
		if (auo_rig_from_driver(&rig->text[used]))
			used += length;
	}
	rig->text[used] = '\0';

	return rig->text;
}

/* Expects one new line from the driver, with @message in it. NULL expects no line. */
void auo_rig_expect_log(struct auo_rig *rig, const char *message)
{
	const char *log = auo_rig_read_log(rig);

	if (message)
		KUNIT_EXPECT_TRUE_MSG(rig->test,
				      strstr(log, message) &&
				      strchr(log, '\n') == strrchr(log, '\n'),
				      "expected one line with '%s', logged: %s", message, log);
	else
		KUNIT_EXPECT_STREQ(rig->test, log, "");

	/* A failure above has gone to the same log. */
	auo_rig_skip_log(rig);
}

/* Expects that the probe has failed with one line in the log, and has switched nothing. */
void auo_rig_expect_refusal(struct auo_rig *rig, const char *message)
{
	KUNIT_EXPECT_NULL_MSG(rig->test, rig->panel, "not refused: %s", message);
	auo_rig_expect_log(rig, message);
	auo_rig_expect_no_event(rig);
}
