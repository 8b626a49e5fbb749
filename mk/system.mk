# The system's C library. See docs/system.md.

.PHONY: static test-system

# A command that has only the built-in library, and needs no other file to run.
static:
	go build -trimpath -tags static -o minijit ./cmd/minijit

# The tests that need gcc and Debian's packages, which plain `go test` skips without them.
test-system:
	MINIJIT_REQUIRE_SYSTEM=1 go test -run "System|Static" ./cmd/minijit ./jit/system
