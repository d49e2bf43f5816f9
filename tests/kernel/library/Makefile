# The library under a real kernel: `make check` runs the tests in three guests, one for each GPIO
# ABI. ONLY='WORD...' keeps those whose name or slot,int|polled,min|typical,v1|v2|sysfs has
# every word.

include ../../harness/common.mk

.PHONY: check build

check: build
	@$(WITH_ZLG) ./run '$(BUILD)/tests' $(ONLY)

build:
	@mkdir -p '$(BUILD)'
	$(COMPILE) -I$(HARNESS)/kernel -o '$(BUILD)/tests' *.c $(HARNESS)/*.c \
		$(HARNESS)/kernel/*.c $(LINK_ZLG)
