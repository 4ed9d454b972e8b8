// SPDX-License-Identifier: GPL-2.0-only
/* The files in /sys/class/misc/lcd/. They are removed before the display is gone. */
#include <linux/capability.h>
#include <linux/ctype.h>
#include <linux/device.h>
#include <linux/slab.h>
#include <linux/sysfs.h>

#include "interface.h"

/* Checks any closer would leave the bus no time between them. */
#define MIN_CHECK_MS	100
#define DAY_MS		(24 * 3600 * 1000)

#define WORD_SIZE	40
#define SEPARATORS	" \t\r\n,"

static const char *const dialect_names[] = {
	[VTLCD_DIALECT_VT100] = "vt100",
	[VTLCD_DIALECT_CHARLCD] = "charlcd",
};

static const char *const shutdown_names[] = { [false] = "blank", [true] = "keep" };

/* Returns @buf in lower case and without spaces or a CR around it, or "" if it is too long. */
static char *tidy(char word[WORD_SIZE], const char *buf)
{
	char *c;

	if (strscpy(word, skip_spaces(buf), WORD_SIZE) < 0)
		*word = '\0';
	for (c = word; *c; c++)
		*c = tolower(*c);
	return strim(word);
}

static int parse_level(const char *buf, u8 *level)
{
	char word[WORD_SIZE], *rest = tidy(word, buf), *number = strsep(&rest, "%");

	if ((rest && *rest) || kstrtou8(strim(number), 10, level) || *level > VTLCD_LEVEL_MAX)
		return -EINVAL;
	return 0;
}

/* Cuts the first word off @rest, which may be NULL. Commas count as spaces. */
static char *next_word(char **rest)
{
	char *word;

	do
		word = strsep(rest, " \t,");
	while (word && !*word);
	return word;
}

static int parse_colour(char *rest, struct vtlcd_colour *colour)
{
	unsigned int i;

	for (i = 0; i < VTLCD_COLOURS; i++)
		if (kstrtou8(next_word(&rest) ?: "", 10, &colour->parts[i]))
			return -EINVAL;
	return next_word(&rest) ? -EINVAL : 0;
}

static int emit_colour(char *buf, int at, struct vtlcd_colour colour)
{
	return at + sysfs_emit_at(buf, at, "%u %u %u\n", colour.parts[0], colour.parts[1],
				  colour.parts[2]);
}

static struct vtlcd_display *to_display(struct device *dev)
{
	return dev_get_drvdata(dev->parent);
}

static struct vtlcd_term_config settings(struct device *dev)
{
	return vtlcd_content_settings(&to_display(dev)->content);
}

/* The tty may have been told to switch the backlight. */
static struct vtlcd_backlight *caught_up_backlight(struct device *dev)
{
	vtlcd_content_catch_up(&to_display(dev)->content);
	return &to_display(dev)->backlight;
}

static ssize_t store_level(struct device *dev, const char *buf, size_t len,
			   void (*set)(struct vtlcd_backlight *backlight, u8 level))
{
	struct vtlcd_backlight *backlight = caught_up_backlight(dev);
	u8 level;

	if (parse_level(buf, &level))
		return -EINVAL;

	set(backlight, level);
	vtlcd_content_sync_levels(&to_display(dev)->content);
	return len;
}

static ssize_t backlight_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", vtlcd_backlight_levels(caught_up_backlight(dev)).backlight);
}

static ssize_t backlight_store(struct device *dev, struct device_attribute *attr,
			       const char *buf, size_t len)
{
	return store_level(dev, buf, len, vtlcd_backlight_set_level);
}
static DEVICE_ATTR_RW(backlight);

static ssize_t backlight_for_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct vtlcd_backlight *backlight = caught_up_backlight(dev);
	struct vtlcd_timed_level timed = vtlcd_backlight_timed_level(backlight);
	int len = sysfs_emit(buf, "%u %u%c", timed.level, timed.ms, timed.has_colour ? ' ' : '\n');

	return timed.has_colour ? emit_colour(buf, len, timed.colour) : len;
}

static ssize_t backlight_for_store(struct device *dev, struct device_attribute *attr,
				   const char *buf, size_t len)
{
	struct vtlcd_backlight *backlight = caught_up_backlight(dev);
	char word[WORD_SIZE], *rest = tidy(word, buf);
	char *level = next_word(&rest), *ms = next_word(&rest);
	struct vtlcd_timed_level timed = { .level = VTLCD_LEVEL_LAST, .has_colour = rest };

	if (!ms || kstrtou32(ms, 10, &timed.ms) || timed.ms > DAY_MS)
		return -EINVAL;
	if (strcmp(level, "last") && parse_level(level, &timed.level))
		return -EINVAL;
	if (timed.has_colour && parse_colour(rest, &timed.colour))
		return -EINVAL;

	vtlcd_backlight_set_for(backlight, timed);
	vtlcd_content_sync_levels(&to_display(dev)->content);
	return len;
}
static DEVICE_ATTR_RW(backlight_for);

static ssize_t backlight_color_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return emit_colour(buf, 0, vtlcd_backlight_levels(caught_up_backlight(dev)).colour);
}

static ssize_t backlight_color_store(struct device *dev, struct device_attribute *attr,
				     const char *buf, size_t len)
{
	struct vtlcd_backlight *backlight = caught_up_backlight(dev);
	struct vtlcd_colour colour;
	char word[WORD_SIZE];

	if (parse_colour(tidy(word, buf), &colour))
		return -EINVAL;

	vtlcd_backlight_set_colour(backlight, colour, VTLCD_ALL_PARTS);
	vtlcd_content_sync_levels(&to_display(dev)->content);
	return len;
}
static DEVICE_ATTR_RW(backlight_color);

static ssize_t contrast_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", vtlcd_backlight_levels(caught_up_backlight(dev)).contrast);
}

static ssize_t contrast_store(struct device *dev, struct device_attribute *attr,
			      const char *buf, size_t len)
{
	return store_level(dev, buf, len, vtlcd_backlight_set_contrast);
}
static DEVICE_ATTR_RW(contrast);

static ssize_t columns_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", settings(dev).cols);
}
static DEVICE_ATTR_RO(columns);

static ssize_t rows_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", settings(dev).rows);
}
static DEVICE_ATTR_RO(rows);

static ssize_t size_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct vtlcd_geometry geo = vtlcd_content_geometry(&to_display(dev)->content);

	return sysfs_emit(buf, "%ux%u%s\n", geo.cols, geo.rows,
			  geo.split ? VTLCD_SPLIT_SUFFIX : "");
}

/* Sets the columns, the rows and the split of @geo, whether or not any panel has those. */
int vtlcd_parse_size(const char *buf, struct vtlcd_geometry *geo)
{
	char word[WORD_SIZE];
	int end;

	buf = tidy(word, buf);
	/* The widths keep a long number from wrapping round to a good one. */
	if (sscanf(buf, "%3u x%3u%n", &geo->cols, &geo->rows, &end) != 2)
		return -EINVAL;

	geo->split = !strcmp(buf + end, VTLCD_SPLIT_SUFFIX);
	return geo->split || !buf[end] ? 0 : -EINVAL;
}

static ssize_t size_store(struct device *dev, struct device_attribute *attr,
			  const char *buf, size_t len)
{
	struct vtlcd_display *display = to_display(dev);
	struct vtlcd_geometry geo;
	int err;

	err = vtlcd_parse_size(buf, &geo) ?:
	      vtlcd_content_resize(&display->content, geo.cols, geo.rows, geo.split);
	if (err)
		return err;

	vtlcd_tty_resize(display);
	return len;
}
static DEVICE_ATTR_RW(size);

static ssize_t dialect_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", dialect_names[settings(dev).dialect]);
}

static ssize_t dialect_store(struct device *dev, struct device_attribute *attr,
			     const char *buf, size_t len)
{
	char word[WORD_SIZE];
	int dialect = sysfs_match_string(dialect_names, tidy(word, buf));

	if (dialect < 0)
		return dialect;

	vtlcd_content_set_dialect(&to_display(dev)->content, dialect);
	return len;
}
static DEVICE_ATTR_RW(dialect);

static ssize_t rom_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", vtlcd_rom_names[settings(dev).rom]);
}

static ssize_t rom_store(struct device *dev, struct device_attribute *attr,
			 const char *buf, size_t len)
{
	char word[WORD_SIZE];
	int rom = sysfs_match_string(vtlcd_rom_names, tidy(word, buf));

	if (rom < 0)
		return rom;

	vtlcd_content_set_rom(&to_display(dev)->content, rom);
	return len;
}
static DEVICE_ATTR_RW(rom);

static ssize_t check_interval_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", vtlcd_checker_interval(&to_display(dev)->checker));
}

static ssize_t check_interval_ms_store(struct device *dev, struct device_attribute *attr,
				       const char *buf, size_t len)
{
	char word[WORD_SIZE];
	unsigned int ms;

	if (kstrtouint(tidy(word, buf), 10, &ms) || (ms && ms < MIN_CHECK_MS) || ms > DAY_MS)
		return -EINVAL;

	vtlcd_checker_set_interval(&to_display(dev)->checker, ms);
	return len;
}
static DEVICE_ATTR_RW(check_interval_ms);

static ssize_t readable_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%d\n", READ_ONCE(to_display(dev)->hw.panel.bus->readable));
}

static ssize_t readable_store(struct device *dev, struct device_attribute *attr,
			      const char *buf, size_t len)
{
	struct vtlcd_display *display = to_display(dev);
	char word[WORD_SIZE];
	u8 readable;
	int err;

	/* Root can change the file's mode, but must not put 5 V on a board's pins. */
	if (!display->hw.panel.bus->may_become_readable)
		return -EPERM;
	if (kstrtou8(tidy(word, buf), 10, &readable) || readable > 1)
		return -EINVAL;

	err = vtlcd_checker_set_readable(&display->checker, readable);
	if (err)
		return err;
	return len;
}
static DEVICE_ATTR_RW(readable);

static ssize_t state_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	const struct vtlcd_status *status = &to_display(dev)->hw.status;

	if (vtlcd_status_is_absent(status))
		return sysfs_emit(buf, "absent\n");
	return sysfs_emit(buf, "%s\n", vtlcd_status_is_polled(status) ? "polled" : "timed");
}
static DEVICE_ATTR_RO(state);

static ssize_t recoveries_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", vtlcd_status_recoveries(&to_display(dev)->hw.status));
}
static DEVICE_ATTR_RO(recoveries);

static ssize_t on_shutdown_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	bool keep = vtlcd_power_keeps_text(&to_display(dev)->power);

	return sysfs_emit(buf, "%s\n", shutdown_names[keep]);
}

static ssize_t on_shutdown_store(struct device *dev, struct device_attribute *attr,
				 const char *buf, size_t len)
{
	char word[WORD_SIZE];
	int keep = sysfs_match_string(shutdown_names, tidy(word, buf));

	if (keep < 0)
		return keep;

	vtlcd_power_set_keep_text(&to_display(dev)->power, keep);
	return len;
}
static DEVICE_ATTR_RW(on_shutdown);

static struct vtlcd_keys *to_keys(struct device *dev)
{
	struct miscdevice *misc = dev_get_drvdata(dev);

	return &container_of(misc, struct vtlcd_node, misc)->keys;
}

static ssize_t keys_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct vtlcd_key_settings now;

	vtlcd_keys_settings(to_keys(dev), &now);
	if (!*now.names)
		return sysfs_emit(buf, "%s\n", now.remote ? VTLCD_REMOTE : VTLCD_NO_NAMES);
	return sysfs_emit(buf, "%s%s\n", now.names, now.remote ? "|" VTLCD_REMOTE : "");
}

static int parse_names(char *rest, struct vtlcd_key_settings *to)
{
	size_t len = 0, size = sizeof(to->names);

	while (rest) {
		char *name = strim(strsep(&rest, "|\n"));

		if (!strcasecmp(name, VTLCD_REMOTE))
			to->remote = true;
		else if (*name && strcasecmp(name, VTLCD_NO_NAMES))
			len += snprintf(to->names + len, size - len, len ? "|%s" : "%s", name);
		if (len >= size)
			return -EINVAL;
	}
	return 0;
}

static ssize_t keys_store(struct device *dev, struct device_attribute *attr,
			  const char *buf, size_t len)
{
	struct vtlcd_key_settings new = { };
	char *copy;
	int err;

	/* Whatever the file's mode: this could name the keyboard that passwords are typed on. */
	if (!capable(CAP_SYS_ADMIN))
		return -EPERM;

	copy = kstrdup(buf, GFP_KERNEL);
	if (!copy)
		return -ENOMEM;

	err = parse_names(copy, &new);
	kfree(copy);
	if (err)
		return err;

	vtlcd_keys_set_names(to_keys(dev), &new);
	return len;
}
static DEVICE_ATTR_RW(keys);

static ssize_t key_light_ms_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct vtlcd_key_settings now;

	vtlcd_keys_settings(to_keys(dev), &now);
	return sysfs_emit(buf, "%u\n", now.light_ms);
}

static ssize_t key_light_ms_store(struct device *dev, struct device_attribute *attr,
				  const char *buf, size_t len)
{
	char word[WORD_SIZE];
	unsigned int ms;

	if (kstrtouint(tidy(word, buf), 10, &ms) || ms > DAY_MS)
		return -EINVAL;

	vtlcd_keys_set_light(to_keys(dev), ms);
	return len;
}
static DEVICE_ATTR_RW(key_light_ms);

/* Without @keys it only checks the names. */
static int press_each(struct vtlcd_keys *keys, const char *names)
{
	int err = 0;

	while (!err && *(names += strspn(names, SEPARATORS))) {
		size_t len = strcspn(names, SEPARATORS);
		unsigned int code = vtlcd_key_code(names, len);

		if (!code)
			return -EINVAL;
		err = keys ? vtlcd_keys_press(keys, code) : 0;
		names += len;
	}
	return err;
}

static ssize_t press_store(struct device *dev, struct device_attribute *attr,
			   const char *buf, size_t len)
{
	int err = press_each(NULL, buf) ?: press_each(to_keys(dev), buf);

	if (err)
		return err;
	return len;
}
static DEVICE_ATTR_WO(press);

static struct attribute *vtlcd_attrs[] = {
	&dev_attr_backlight.attr,
	&dev_attr_backlight_for.attr,
	&dev_attr_backlight_color.attr,
	&dev_attr_contrast.attr,
	&dev_attr_columns.attr,
	&dev_attr_rows.attr,
	&dev_attr_size.attr,
	&dev_attr_dialect.attr,
	&dev_attr_rom.attr,
	&dev_attr_check_interval_ms.attr,
	&dev_attr_readable.attr,
	&dev_attr_state.attr,
	&dev_attr_recoveries.attr,
	&dev_attr_on_shutdown.attr,
	&dev_attr_keys.attr,
	&dev_attr_key_light_ms.attr,
	&dev_attr_press.attr,
	NULL
};

/* backlight_for stays with no backlight: by it the programs of 1.2 know that there are covers. */
static umode_t vtlcd_attr_mode(struct kobject *kobj, struct attribute *attr, int index)
{
	const struct vtlcd_display *display = to_display(kobj_to_dev(kobj));
	const struct vtlcd_outputs *outputs = &display->backlight.outputs;
	const struct vtlcd_bus *bus = display->hw.panel.bus;

	if ((attr == &dev_attr_backlight.attr && !outputs->has_backlight) ||
	    (attr == &dev_attr_backlight_color.attr && !bus->has_colours) ||
	    (attr == &dev_attr_contrast.attr && !outputs->has_contrast))
		return 0;
	if (attr == &dev_attr_readable.attr && !bus->may_become_readable)
		return 0444;
	return attr->mode;
}

static const struct attribute_group vtlcd_group = {
	.attrs = vtlcd_attrs,
	.is_visible = vtlcd_attr_mode,
};

const struct attribute_group *vtlcd_groups[] = { &vtlcd_group, NULL };
