/* Text on a matrix in a font of the spec's choice, and the speed of its scrolls. */
#include "suite.h"

/* Its 0 is a box of 3 by 3 dots, U+4E00 is a stroke of 8, and there is nothing else. */
static const char FONT[] =
	"STARTFONT 2.1\nFONTBOUNDINGBOX 8 3 0 0\nCHARS 2\n"
	"STARTCHAR zero\nENCODING 48\nDWIDTH 4 0\nBBX 3 3 0 0\nBITMAP\nE0\nA0\nE0\nENDCHAR\n"
	"STARTCHAR one\nENCODING 19968\nDWIDTH 8 0\nBBX 8 1 0 1\nBITMAP\nFF\nENDCHAR\nENDFONT\n";

static void open_with_font_file(void)
{
	write_file("/run/font.bdf", FONT, sizeof FONT - 1);
	open_panel(",matrix=8x3,font=/run/font.bdf");
}

TEST(the_small_font_shows_two_figures, 0)
{
	open_showing(",matrix=8x5,font=small", "42");
	CHECK_BITS("75 45 77 14 74");
}

TEST(columns_moves_each_column_to_its_output, 0)
{
	open_showing(",matrix=8x5,font=small,columns=1:2:3:4:5:6:7:0", "42");
	CHECK_BITS("ea 8a ee 28 e8");
}

TEST(a_font_file_shows_its_characters, 0)
{
	open_with_font_file();
	OK(zlg_text(panel, "\u4e00"));
	CHECK_BITS("0 ff");
	OK(zlg_scroll(panel, "\u4e0000", 40, ZLG_WAIT));
	CHECK_BITS("ee ab ee");
}

static void update_in_every_way(void)
{
	OK(zlg_begin(panel));
	OK(zlg_text_at(panel, 0, 1, "0", ZLG_RIGHT));
	OK(zlg_number(panel, 1, 1, 0.0001, -1, 0));
	OK(zlg_commit(panel, ZLG_WAIT));
	OK(zlg_scroll(panel, "0\u4e000", 40, ZLG_WRAP));
	OK(zlg_notice(panel, "000", 100, 0));
	sleep_ms(1000);
}

TEST(an_update_in_a_font_allocates_nothing, 0)
{
	open_with_font_file();
	/* The panel's thread allocates while it starts. */
	sleep_ms(SETTLE_MS);
	CHECK_NO_ALLOCATION(update_in_every_way());
}

TEST(a_scroll_keeps_its_speed_on_a_slow_bus, ZLG7290)
{
	int64_t start;

	open_showing(",matrix=8x8", "");
	start = now_us();
	OK(zlg_scroll(panel, "ABCDEFGHKMNOPQRSUVWXZ", 60, ZLG_WAIT));
	CHECK_RANGE(now_us() - start, 20 * 60000, 21 * 60000);
}
