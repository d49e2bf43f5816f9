/*
 * The usual driver, as a baseline: whatever has changed, it rewrites every digit, one transfer
 * each, with the datasheet's typical waits or the customary rest.
 */
#include "direct.h"

struct waits {
	int select_us, pulse_us, between_bytes_us, deselect_us;
};

static const struct waits slow = { 50, 8, 25, 8 }, fast = { 0, 1, 0, 2 };
static const struct waits *waits;
static int device;

static void spin_us(int us)
{
	for (int64_t end = now_ns() + us * 1000; now_ns() < end;)
		;
}

static void set_line(int line, bool level, int then_wait_us)
{
	struct gpio_v2_line_values values = { .bits = level << line, .mask = 1 << line };

	OK(ioctl(device, GPIO_V2_LINE_SET_VALUES_IOCTL, &values));
	if (then_wait_us)
		spin_us(then_wait_us);
}

/* The FZH216's clock idles high, so its pulse comes before the rising edge, not after. */
static void send_on_gpio(const uint8_t *bytes, size_t count)
{
	set_line(CS, 0, waits->select_us);
	for (size_t bit = 0; bit < 8 * count; bit++) {
		if (bit && bit % 8 == 0)
			spin_us(waits->between_bytes_us);
		set_line(DIO, bytes[bit / 8] << bit % 8 & 0x80, 0);
		set_line(CLK, !is(FZH216), waits->pulse_us);
		set_line(CLK, is(FZH216), waits->pulse_us);
	}
	set_line(CS, 1, waits->deselect_us);
}

static void send_on_spi(const uint8_t *bytes, size_t count)
{
	struct spi_ioc_transfer transfers[3] = { { .delay_usecs = waits->select_us } };

	for (size_t i = 0; i < count; i++)
		transfers[1 + i] = (struct spi_ioc_transfer){
			.tx_buf = (uintptr_t)&bytes[i],
			.len = 1,
			.speed_hz = 500000 / waits->pulse_us,
			.delay_usecs = i + 1 < count ? waits->between_bytes_us : waits->deselect_us,
		};
	CHECK(ioctl(device, count == 1 ? SPI_IOC_MESSAGE(2) : SPI_IOC_MESSAGE(3), transfers) >= 0);
	spin_us(waits->deselect_us);
}

static void send_on_i2c(const uint8_t *bytes)
{
	union i2c_smbus_data data = { .byte = bytes[1] };
	struct i2c_smbus_ioctl_data call = { I2C_SMBUS_WRITE, bytes[0], I2C_SMBUS_BYTE_DATA, &data };

	OK(ioctl(device, I2C_SMBUS, &call));
	if (is(ZLG7290))
		sleep_ms(1);
}

/* One or two bytes, high bit first. */
static void send(const uint8_t *bytes, size_t count)
{
	if (is(I2C))
		send_on_i2c(bytes);
	else if (is(SPI))
		send_on_spi(bytes, count);
	else
		send_on_gpio(bytes, count);
}

static void write_digits(int step)
{
	for (int digit = 0; digit < DIGITS; digit++)
		send(BYTES(command_for(digit), 0x55 + step + digit));
}

static void claim_lines(void)
{
	struct gpio_v2_line_request request = {
		.offsets = { line_offset(CS), line_offset(CLK), line_offset(DIO) },
		.num_lines = 3,
		.config = { .flags = GPIO_V2_LINE_FLAG_OUTPUT, .num_attrs = 1 },
	};

	request.config.attrs[0] = (struct gpio_v2_line_config_attribute){
		.attr = { .id = GPIO_V2_LINE_ATTR_ID_OUTPUT_VALUES, .values = 1 << CS | is(FZH216) << CLK },
		.mask = 7,
	};
	OK(ioctl(device, GPIO_V2_GET_LINE_IOCTL, &request));
	device = request.fd;
}

static void open_device(void)
{
	waits = is(FZH216) ? &fast : &slow;
	device = open_bus();
	if (is(GPIO))
		claim_lines();
	if (is(FZH216))
		send(BYTES(reversed(0x40)));
}

const struct workload usual_driver = { "usual driver", .steps = 10, .prepare = open_device,
				       .run = write_digits };
