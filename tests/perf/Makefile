# The benchmark. `make run` prints its tables, or with ONLY=summary, scaling or a socket, one of
# them. `make docs` puts them in docs/performance.md.

include ../c/common.mk

PAGE = ../../docs/performance.md
MEASURE = $(WITH_ZLG) ZLGBENCH_TIMEOUT=3600 ../bench/run '$(BUILD)/benchmark'

.PHONY: run docs build

run: build
	@$(MEASURE) $(ONLY)

docs: build
	sed '/^<!-- The rest is generated/q' $(PAGE) >'$(BUILD)/page'
	echo >>'$(BUILD)/page'
	$(MEASURE) >>'$(BUILD)/page'
	cp '$(BUILD)/page' $(PAGE)

build:
	@mkdir -p '$(BUILD)'
	@$(COMPILE) -o '$(BUILD)/benchmark' *.c ../c/harness.c ../kernel/sockets.c $(LINK_ZLG)
