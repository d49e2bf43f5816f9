/*
 * The bare loop, as a baseline: the least that a driver can do. It sends the digits that changed
 * with the datasheet's shortest waits, and has no lock and no thread. It does not even check its
 * transfers, since the benchmark looks at the chip after each step.
 */
#include "direct.h"

static int device, cs, clk, dio;
static bool dio_level;
static int64_t last_edge_ns, rested_ns;
static uint8_t shown[DIGITS];

static void set_line(int line, bool level)
{
	ioctl(line, GPIO_V2_LINE_SET_VALUES_IOCTL, &(struct gpio_v2_line_values){ level, 1 });
}

/* Counting from the last edge lets the work since then be part of the wait. */
static void wait_from_edge(int ns)
{
	for (int64_t end = last_edge_ns + ns; now_ns() < end;)
		;
}

static inline void edge(int line, bool level, int after_ns)
{
	wait_from_edge(after_ns);
	set_line(line, level);
	last_edge_ns = now_ns();
}

static void send_on_gpio(const uint8_t *bytes, int count)
{
	bool fast = is(FZH216);
	int pulse_ns = fast ? 400 : 5000, select_ns = fast ? 1000 : 5000;

	edge(cs, 0, select_ns);
	for (int bit = 0; bit < 8 * count; bit++) {
		bool level = bytes[bit / 8] << bit % 8 & 0x80;

		if (fast)
			edge(clk, 0, pulse_ns);
		if (level != dio_level)
			set_line(dio, dio_level = level);
		edge(clk, 1, fast || bit % 8 ? pulse_ns : bit ? 15000 : 25000);
		if (!fast)
			edge(clk, 0, pulse_ns);
	}
	edge(cs, 1, select_ns);
}

static void send_on_spi(const uint8_t *bytes, int count)
{
	struct spi_ioc_transfer transfers[2 + DIGITS] = { { .delay_usecs = 20 } };

	if (is(FZH216))
		transfers[0] = (struct spi_ioc_transfer){
			.tx_buf = (uintptr_t)bytes,
			.len = count,
			.speed_hz = 1000000,
			.delay_usecs = 1,
		};
	else
		for (int i = 0; i < count; i++)
			transfers[1 + i] = (struct spi_ioc_transfer){
				.tx_buf = (uintptr_t)&bytes[i],
				.len = 1,
				.speed_hz = 100000,
				.delay_usecs = i + 1 < count ? 10 : 5,
			};
	wait_from_edge(5000);
	ioctl(device, SPI_IOC_MESSAGE(is(FZH216) ? 1 : 1 + count), transfers);
	last_edge_ns = now_ns();
}

static void send_on_i2c(uint8_t *bytes, int count)
{
	struct i2c_msg message = { i2c_address(), 0, count, bytes };

	for (int i = 0; i < (is(SMBUS) ? count - 1 : 1); i++) {
		union i2c_smbus_data data = { .byte = bytes[1 + i] };
		struct i2c_smbus_ioctl_data call = { I2C_SMBUS_WRITE, bytes[0] + i,
						     I2C_SMBUS_BYTE_DATA, &data };

		sleep_until(rested_ns);
		if (is(SMBUS))
			ioctl(device, I2C_SMBUS, &call);
		else
			ioctl(device, I2C_RDWR, &(struct i2c_rdwr_ioctl_data){ &message, 1 });
		if (is(ZLG7290))
			rested_ns = now_ns() + 1000000;
	}
}

void bare_send(uint8_t *bytes, int count)
{
	if (is(I2C))
		send_on_i2c(bytes, count);
	else if (is(SPI))
		send_on_spi(bytes, count);
	else
		send_on_gpio(bytes, count);
}

static uint8_t in_wire_order(uint8_t segments)
{
	if (is(ZLG7289))
		return (segments & 0x80) | reversed(segments) >> 1;
	return is(ZLG72128) ? segments : reversed(segments);
}

/* Sends the span from the first changed digit to the last. */
static void write_digits(const uint8_t *segments)
{
	int first = DIGITS, last = -1, count = 0;
	uint8_t frame[1 + DIGITS];

	for (int i = 0; i < DIGITS; i++) {
		if (shown[i] != segments[i]) {
			first = first < i ? first : i;
			last = i;
		}
		shown[i] = segments[i];
	}
	for (int i = first; i <= last; i++) {
		if (!count)
			frame[count++] = command_for(i);
		frame[count++] = in_wire_order(shown[i]);
		if (i == last || is(ZLG7289 | FZH216)) {
			bare_send(frame, count);
			count = 0;
		}
	}
}

/* The library's workloads show the same, which matters as each change of the data line costs. */
static const uint8_t usual[DIGITS] = { 0x06, 0x5b, 0x4f, 0x66, 0x6d, 0x7d, 0x07, 0x3f };
static const uint8_t one_other[DIGITS] = { 0x06, 0x5b, 0x4f, 0x66, 0x6d, 0x7d, 0x07, 0x6f };
static const uint8_t all_other[DIGITS] = { 0x7f, 0x6f, 0x7f, 0x6f, 0x7f, 0x6f, 0x7f, 0x6f };

static void change_eight(int step)
{
	write_digits(step % 2 ? usual : all_other);
}

static void change_one(int step)
{
	write_digits(step % 2 ? usual : one_other);
}

static int claim_line(int line, bool level)
{
	struct gpio_v2_line_request request = {
		.offsets = { line_offset(line) },
		.num_lines = 1,
		.config = { .flags = GPIO_V2_LINE_FLAG_OUTPUT, .num_attrs = 1 },
	};

	request.config.attrs[0] = (struct gpio_v2_line_config_attribute){
		.attr = { .id = GPIO_V2_LINE_ATTR_ID_OUTPUT_VALUES, .values = level },
		.mask = 1,
	};
	OK(ioctl(device, GPIO_V2_GET_LINE_IOCTL, &request));
	return request.fd;
}

void bare_open(void)
{
	device = open_bus();
	if (is(GPIO)) {
		cs = claim_line(CS, 1);
		clk = claim_line(CLK, is(FZH216));
		dio = claim_line(DIO, 0);
	}
}

static void start(void)
{
	bare_open();
	/* An FZH216 starts dark, with anything in its memory. */
	if (is(FZH216)) {
		bare_send((uint8_t[]){ reversed(0x40) }, 1);
		bare_send((uint8_t[1 + 4 * DIGITS]){ command_for(0) }, 1 + 4 * DIGITS);
		bare_send((uint8_t[]){ reversed(0x8f) }, 1);
	}
	write_digits(usual);
}

const struct workload bare_loop[] = {
	[EIGHT_DIGITS] = { "bare loop, eight digits", .steps = STEPS, .prepare = start,
			   .run = change_eight, .shows = eight_changed },
	[ONE_DIGIT] = { "bare loop, one digit", .steps = STEPS, .prepare = start,
			.run = change_one, .shows = one_changed },
};
