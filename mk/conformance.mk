# `make conformance` compares minijit with gcc; see docs/conformance.md.

CONFORMANCE_CACHE ?= build/conformance
CSMITH_SEEDS ?= 100
LOOP_SEEDS ?= 100
CONFORMANCE_FLAGS ?=

CONFORMANCE_PACKAGES = gcc libc6-dev xz-utils gcc-12-source duktape-dev libstb-dev csmith libcsmith-dev

.PHONY: conformance conformance-packages

conformance: build conformance-packages build/testsuite
	go run ./internal/testing/conformance -cache $(CONFORMANCE_CACHE) -csmith $(CSMITH_SEEDS) -loops $(LOOP_SEEDS) $(CONFORMANCE_FLAGS)

conformance-packages:
	mk/need-packages $(CONFORMANCE_PACKAGES)

build/testsuite: | conformance-packages
	mkdir -p $@.partial
	tar -xf /usr/src/gcc-12/gcc-12*.tar.xz -C $@.partial --strip-components=3 --wildcards '*/gcc/testsuite/gcc.c-torture/*' '*/gcc/testsuite/gcc.dg/*'
	mv $@.partial $@
