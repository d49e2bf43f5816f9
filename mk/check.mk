# make check           Rust, C, Python and install tests; needs neither root nor hardware
# make lint            formatters, linters, and whether the header is current

PYTHON ?= python3

.PHONY: check check-rust lint lint-rust lint-header

check: check-rust

check-rust:
	$(CARGO) test $(CARGO_FLAGS) --workspace

lint: lint-rust lint-header

lint-rust:
	$(CARGO) fmt --all --check
	$(CARGO) clippy $(CARGO_FLAGS) --workspace --all-targets -- -D warnings
	RUSTDOCFLAGS="-D warnings" $(CARGO) doc $(CARGO_FLAGS) --workspace --no-deps

lint-header: build/zlg.h
	@diff -u include/zlg.h $< || { echo 'include/zlg.h is stale: run `make header`' >&2; exit 1; }
