# DATA is a folder of corpora, laid out as docs/architecture.md says. Only taggers, eval and bench read it.

VERSION := $(shell sed -n 's/^\tRelease = "\(.*\)"/\1/p' compiler/internal/module/module.go)
PLATFORMS := linux/amd64 linux/arm64 darwin/amd64 darwin/arm64 windows/amd64
EVAL ?= $(basename $(notdir $(wildcard docs/eval/*.sh)))
LANGUAGES ?= en es fr gl pt
FUZZTIME ?= 30s

export CGO_ENABLED := 0

.PHONY: build install generate taggers test lint fuzz bench eval wheel dist clean

build:
	go build -o bin/ ./compiler/cmd/deppc

install:
	go install ./compiler/cmd/deppc

# Rewrites the parsers in grammars/ and examples/. A test fails while one is stale.
generate:
	go generate ./grammars/... ./examples/...

# Learns the shipped taggers again. LANGUAGES=es learns one.
taggers: build
	@test -d '$(DATA)' || { echo 'usage: make taggers DATA=FOLDER [LANGUAGES="en es"]'; exit 2; }
	DATA='$(DATA)' DEPPC="$$PWD/bin/deppc" bash grammars/taggers/learn.sh $(LANGUAGES)

# Tests that drive another program are skipped where it is missing.
test:
	go test ./...
	@for program in apertium chromium pandoc pdftotext swipl nvim; do \
		command -v $$program > /dev/null || echo "skipped: the tests that need $$program"; \
	done
	@$(or $(PYTHON),python3) -c 'import conllu, spacy' 2> /dev/null || echo 'skipped: the tests that need Python with conllu and spaCy'

lint:
	@unformatted=$$(gofmt -l .) && test -z "$$unformatted" || { echo "not gofmt-clean: $$unformatted"; exit 1; }
	go vet ./...
	golangci-lint run ./...

fuzz:
	@set -e; for package in $$(go list ./...); do \
		for target in $$(go test -list '^Fuzz' $$package | grep '^Fuzz'); do \
			echo "$$package $$target"; \
			go test $$package -run '^$$' -fuzz "^$$target\$$" -fuzztime $(FUZZTIME) -fuzzminimizetime 1s; \
		done; \
	done

# docs/performance.md explains the variables.
bench: build
	go run ./compiler/internal/bench -data '$(DATA)' -before '$(BEFORE)' -python '$(PYTHON)' \
		-original '$(ORIGINAL)' -only '$(ONLY)' -rounds $(or $(ROUNDS),5)

# Prints the accuracy figures of docs/. EVAL=grammars runs one script.
eval: build
	@test -d '$(DATA)' || { echo 'usage: make eval DATA=FOLDER [EVAL=NAME]'; exit 2; }
	@set -e; for name in $(EVAL); do \
		echo "== $$name"; \
		DATA='$(DATA)' DEPPC="$$PWD/bin/deppc" bash docs/eval/$$name.sh; \
	done

# A wheel for this machine, in dist/.
wheel:
	$(MAKE) dist PLATFORMS=$$(go env GOOS)/$$(go env GOARCH)

# An archive and a wheel for each platform.
dist:
	rm -rf dist
	@set -e; for platform in $(PLATFORMS); do \
		export GOOS=$${platform%/*} GOARCH=$${platform#*/}; name=deppc-$(VERSION)-$$GOOS-$$GOARCH; \
		echo "dist/$$name"; \
		mkdir -p dist/$$name; \
		go build -trimpath -ldflags=-s -o dist/$$name/ ./compiler/cmd/deppc ./examples/thesaurus; \
		.ci/notices > dist/$$name/NOTICES.txt; \
		$(or $(PYTHON),python3) examples/python/build_wheel.py $(VERSION) $$platform dist/$$name/deppc$$(go env GOEXE) dist/$$name/NOTICES.txt dist; \
		tar -cf - --exclude='*.go' --exclude=testdata --exclude=eval --exclude=__pycache__ \
			README.md CHANGELOG.md LICENSE docs grammars tagsets examples | tar -xf - -C dist/$$name; \
		if [ $$GOOS = windows ]; then (cd dist && zip -qr $$name.zip $$name); else tar -czf dist/$$name.tar.gz -C dist $$name; fi; \
		rm -r dist/$$name; \
	done

clean:
	rm -rf bin dist
