BUNDLE := cmd/clocklanes/internal/widget/bundle
GO_BUILD := go build -trimpath -ldflags='-s -w'

.PHONY: run build desktop dist test lint bench fuzz clean

# make run FILE=my.lanes
run: build
	bin/clocklanes serve $(if $(FILE),"$(FILE)") $(if $(ADDR),--addr $(ADDR))

# The command first builds the web player from source, and is then built again with it inside.
build:
	rm -rf $(BUNDLE) dist/web
	go run ./cmd/clocklanes site $(BUNDLE) >/dev/null
	$(GO_BUILD) -tags bundled -o bin/ ./cmd/clocklanes
	bin/clocklanes site dist/web

desktop: bin/clocklanes-desktop
	bin/clocklanes-desktop $(if $(FILE),"$(FILE)")

.PHONY: bin/clocklanes-desktop
bin/clocklanes-desktop:
	@sh .ci/desktop-packages
	$(GO_BUILD) -o bin/ ./cmd/clocklanes-desktop

dist: build
	@sh .ci/desktop-packages || [ "$$(uname)" != Linux ]
	rm -rf dist/release
	go run -tags bundled ./cmd/clocklanes/internal/dist dist/release

test: build
	@sh .ci/test

lint:
	@sh .ci/lint

bench: build
	@sh .ci/bench

# make fuzz TIME=5m
fuzz:
	@sh .ci/fuzz $(or $(TIME),2m)

clean:
	rm -rf bin dist $(BUNDLE)
