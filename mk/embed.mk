# Package jit in other hosts. The race detector and cgo need a C compiler.

.PHONY: test-race test-cgo cross bench-embed

test-race:
	CGO_ENABLED=1 go test -race ./jit ./runtime

test-cgo:
	CGO_ENABLED=1 go test -tags cgobench ./jit/cgobench

# Where C cannot run, a host must still compile.
cross:
	GOOS=darwin GOARCH=arm64 go vet ./jit ./examples/embed
	GOOS=windows GOARCH=amd64 go vet ./jit ./examples/embed
	GOOS=linux GOARCH=arm64 go vet ./jit ./examples/embed

bench-embed:
	CGO_ENABLED=1 go test -tags cgobench -run '^$$' -bench . -benchmem -p 1 ./jit ./jit/cgobench
