# `make run` and `make test` work on a fresh machine: each installs what it lacks.

VERSION ?= 0.1.0
LINT_VERSION := v2.15.0
LINT := .tools/golangci-lint-$(LINT_VERSION)/golangci-lint
APIDIFF_VERSION := v0.0.0-20261211212107-2c960c75c82f
APIDIFF := .tools/apidiff-$(APIDIFF_VERSION)/apidiff
PLANTS := jacaranda cherry araucaria curved blossom-branch lily
SPECIES = $(shell sed -nE 's/^(broadleaves|conifers|others)://p' assets/plants/groups.txt)
ASSEMBLY = $(shell find lsystem -name "*.s")

.PHONY: run build test sweeps lint api race arm64 wine bench gallery dist dist-windows clean

run: build
	@if [ "$$(uname -s)" = Linux ] && [ -z "$$DISPLAY" ]; then \
		./sylva render jacaranda -o sylva.png && \
		echo "There is no display, so the tree is in $$PWD/sylva.png"; \
	else \
		./sylva; \
	fi

build:
	@.ci/setup build
	go build -o sylva .

test:
	@.ci/setup test
	go test -timeout 30m ./...

# The long tests, and the library's tests again without cgo or vector instructions.
sweeps:
	@.ci/setup test
	@.ci/setup sweeps || echo "The sweeps that need admesh, Blender or Chromium will be skipped."
	SYLVA_SWEEPS=1 go test -timeout 60m -run '^TestSweep' ./...
	CGO_ENABLED=0 GODEBUG=cpu.avx512f=off,cpu.avx2=off go test -timeout 30m ./lsystem/...

lint: $(LINT)
	@.ci/setup build
	@unformatted=$$(gofmt -l $$(go list -f '{{.Dir}}/*.go' ./...)); \
		[ -z "$$unformatted" ] || { echo "gofmt would change:"; echo "$$unformatted"; exit 1; }
	go build ./...
	go vet ./...
	CGO_ENABLED=0 go vet .
	$(LINT) run ./...
	@before=$$(cat $(ASSEMBLY) | cksum); go generate ./lsystem/... && [ "$$(cat $(ASSEMBLY) | cksum)" = "$$before" ] || \
		{ echo "The assembly was not what its generators write. It is now."; exit 1; }

api: $(APIDIFF)
	@.ci/setup build
	.ci/api/check $(APIDIFF)

# g3n hands OpenGL offsets as pointers, which the detector's pointer check refuses.
race:
	@.ci/setup test
	go test -race -timeout 30m -gcflags=github.com/g3n/engine/...=-d=checkptr=0 \
		./internal/base/... ./lsystem/... ./scene/internal/ui/...

# Under qemu, the same files and seeds must give the same plants.
arm64:
	@.ci/setup arm64
	SYLVA_EMULATE=arm64 go test -count 1 -timeout 30m -run '^TestArm64' ./lsystem

# The build for Windows: its commands and its window, under Wine.
wine:
	@.ci/setup wine
	SYLVA_EMULATE=wine go test -count 1 -timeout 30m -run '^TestWindows' ./scene/internal/ui/studio

$(LINT):
	GOBIN="$$PWD/$(dir $@)" go install github.com/golangci/golangci-lint/v2/cmd/golangci-lint@$(LINT_VERSION)

$(APIDIFF):
	GOBIN="$$PWD/$(dir $@)" go install golang.org/x/exp/cmd/apidiff@$(APIDIFF_VERSION)

bench:
	@.ci/setup bench
	go run ./bench

gallery: build
	@.ci/setup gallery
	@mkdir -p docs/gallery
	./sylva render jacaranda --size 1280x640 -o docs/gallery/title.jpg
	./sylva render jacaranda --size 256x256 -o internal/dist/sylva.png
	for plant in $$(cut -d: -f2 assets/plants/groups.txt); do ./sylva render $$plant --size 192x192 --set sky.clouds=0 -o assets/pictures/$$plant.jpg || exit 1; done
	go generate internal/cli/console_windows.go
	for plant in $(PLANTS); do ./sylva render $$plant --size 600x450 -o docs/gallery/$$plant.jpg || exit 1; done
	./sylva render wood --size 1280x560 -o docs/gallery/wood.jpg
	sheet=$$(mktemp -d) && trap 'rm -r "$$sheet"' EXIT && \
		for plant in $(SPECIES); do ./sylva render $$plant --size 520x600 --set sky.clouds=0 -o "$$sheet/$$plant.png" || exit 1; done && \
		montage -font DejaVu-Sans -pointsize 18 -label %t $(SPECIES:%="$$sheet/%.png") -tile 7x -geometry 260x300+2+2 -quality 88 -strip docs/gallery/species.jpg

dist:
	@.ci/setup build
	@internal/dist/pack $(VERSION)

dist-windows:
	@.ci/setup windows
	@GOOS=windows GOARCH=amd64 CC=x86_64-w64-mingw32-gcc internal/dist/pack $(VERSION)

clean:
	rm -rf sylva sylva.exe sylva.png dist .tools
