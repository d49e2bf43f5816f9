# What the Makefiles of tests/c, tests/kernel and tests/perf share. Each runs in its own folder.

LIB ?= ../../build/native
OUT ?= ../../build
CFLAGS ?= -O2 -g

# A folder for each, so that all three can be given the same OUT.
BUILD = $(OUT)/tests-$(notdir $(shell pwd | tr ' ' _))
WARNINGS = -Wall -Wextra -Werror
COMPILE = $(CC) -std=gnu11 -D_GNU_SOURCE -pthread $(WARNINGS) -I../../include -I../c -I../kernel \
	$(CPPFLAGS) $(CFLAGS)
LINK_ZLG = $(LDFLAGS) -L'$(LIB)' -lzlg
WITH_ZLG = LD_LIBRARY_PATH='$(LIB)'
