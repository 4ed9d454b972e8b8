/* SPDX-License-Identifier: GPL-2.0-only */
/* tests/panel/wires.c has these. */
struct gpio_desc;
struct gpio_array;

int gpiod_cansleep(const struct gpio_desc *desc);
int gpiod_direction_input(struct gpio_desc *desc);
int gpiod_direction_output(struct gpio_desc *desc, int value);
int gpiod_get_value(const struct gpio_desc *desc);
void gpiod_set_value(struct gpio_desc *desc, int value);
int gpiod_get_value_cansleep(const struct gpio_desc *desc);
int gpiod_get_array_value_cansleep(unsigned int count, struct gpio_desc **descs,
				   struct gpio_array *info, unsigned long *values);
int gpiod_set_array_value_cansleep(unsigned int count, struct gpio_desc **descs,
				   struct gpio_array *info, unsigned long *values);
