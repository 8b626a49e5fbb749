# minijit needs Go and nothing else. `make` builds ./minijit.

export CGO_ENABLED = 0

STATICCHECK = honnef.co/go/tools/cmd/staticcheck@v0.8.2

.PHONY: build test lint clean

build:
	go build -trimpath -o minijit ./cmd/minijit

test:
	go test ./...

lint:
	@unformatted=$$(gofmt -l .); test -z "$$unformatted" || { echo "not formatted: $$unformatted"; exit 1; }
	go build ./...
	go vet ./...
	go run $(STATICCHECK) ./...

clean:
	rm -rf minijit build dist

# Each of these adds the targets of one topic.
include $(wildcard mk/*.mk)
