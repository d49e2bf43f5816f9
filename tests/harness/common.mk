# What the Makefiles of the C tests and the benchmark share. Each runs in its own folder.

HARNESS := $(patsubst %/,%,$(dir $(lastword $(MAKEFILE_LIST))))
TOP := $(HARNESS)/../..
LIB ?= $(TOP)/build/native
OUT ?= $(TOP)/build
CFLAGS ?= -O2 -g

# A folder for each, so that all can be given the same OUT.
BUILD = $(OUT)/tests-$(notdir $(shell pwd | tr ' ' _))
WARNINGS = -Wall -Wextra -Werror
COMPILE = $(CC) -std=gnu11 -D_GNU_SOURCE -pthread $(WARNINGS) -I$(TOP)/include -I$(HARNESS) \
	$(CPPFLAGS) $(CFLAGS)
LINK_ZLG = $(LDFLAGS) -L'$(LIB)' -lzlg
WITH_ZLG = LD_LIBRARY_PATH='$(LIB)'
