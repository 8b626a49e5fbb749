# Installing and packaging.

PREFIX ?= /usr/local
VERSION ?= $(shell git describe --tags --always --dirty 2>/dev/null || echo devel)
RELEASE = minijit-$(VERSION)-linux-amd64

.PHONY: install dist test-dist

install: build
	install -D -m 755 minijit $(DESTDIR)$(PREFIX)/bin/minijit
	for file in $$(find share -type f); do install -D -m 644 $$file $(DESTDIR)$(PREFIX)/$$file || exit; done

dist:
	rm -rf dist
	$(MAKE) install DESTDIR=dist/$(RELEASE) PREFIX=
	cp -R README.md docs examples dist/$(RELEASE)
	rm -r dist/$(RELEASE)/examples/embed
	tar -C dist --owner=0 --group=0 --sort=name -czf dist/$(RELEASE).tar.gz $(RELEASE)
	rm -r dist/$(RELEASE)
	cd dist && sha256sum $(RELEASE).tar.gz > SHA256SUMS

# The unpacked archive, and `go install` from a clone, must each run an example
# away from the checkout and with an empty environment.
test-dist: dist
	set -e; checkout=$$PWD; scratch=$$(mktemp -d); trap 'rm -rf "$$scratch"' EXIT; \
	(cd dist && sha256sum -c SHA256SUMS); \
	tar -C "$$scratch" -xzf dist/$(RELEASE).tar.gz; \
	git clone -q "$$checkout" "$$scratch/clone"; \
	(cd "$$scratch/clone" && env -u CGO_ENABLED GOBIN="$$scratch/gobin" go install ./cmd/minijit); \
	rm -rf "$$scratch/clone"; cd "$$scratch"; \
	for command in $(RELEASE)/bin/minijit gobin/minijit; do \
		test "$$(env -i $$command run $(RELEASE)/examples/hello.c)" = 'Hello, world!'; \
	done
