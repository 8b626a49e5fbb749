# `make bench` measures the suite against gcc and tcc; see docs/bench.md.
#
#   make bench RUNS=9 ONLY='sieve|hello'
#   make bench ONLY=applications

RUNS ?= 5
ONLY ?= .

.PHONY: bench

bench: build
	go run ./internal/testing/suite -minijit ./minijit -runs $(RUNS) -only '$(ONLY)' -out build/bench
