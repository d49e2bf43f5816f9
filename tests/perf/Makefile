# The benchmark. `make run` prints its tables, and takes ONLY and BASELINE as docs/performance.md
# describes.

include ../harness/common.mk

MEASURE = $(WITH_ZLG) ZLG_UNIFONT='$(BUILD)/unifont.bdf' ZLG_TOOL='$(LIB)/zlgctl' \
	ZLGBENCH_TIMEOUT=3600 ../bench/run '$(BUILD)/benchmark'
HELPERS = $(HARNESS)/harness.c $(HARNESS)/kernel/slots.c $(HARNESS)/kernel/heap.c
OLDER = $(BUILD)/older

.PHONY: run build build-older

run: build $(if $(BASELINE),build-older)
	@$(if $(BASELINE),ZLG_OLDER_PROGRAM='$(OLDER)/calls') $(MEASURE) $(ONLY)

build:
	@mkdir -p '$(BUILD)'
	@$(COMPILE) -o '$(BUILD)/benchmark' *.c $(HELPERS) $(LINK_ZLG)
	@pcf2bdf -o '$(BUILD)/unifont.bdf' /usr/share/fonts/X11/misc/unifont.pcf.gz 2>/dev/null || true

# An older library may lack the newer calls, so it gets a program of its own. The old kind of
# rpath is searched before LD_LIBRARY_PATH, which leads to the current library.
build-older:
	@mkdir -p '$(OLDER)'
	@cp '$(BASELINE)' '$(OLDER)/libzlg.so.1'
	@$(COMPILE) -o '$(OLDER)/calls' older/main.c limit.c measure.c rows.c scaling.c waiting.c \
		workloads.c $(HELPERS) $(LDFLAGS) '$(OLDER)/libzlg.so.1' \
		-Wl,--disable-new-dtags,-rpath,'$$ORIGIN'
