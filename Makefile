VERSION ?= 0.1.0
RELEASED = 70c7f7967a7fa89d5db28f4003252e1fb4249d1e
# urfave_cli_no_docs leaves out a Markdown library whose set-up would slow every start.
GOBUILD = go build -trimpath -tags urfave_cli_no_docs -ldflags "-X main.version=$(VERSION)"

.PHONY: build demo test race lint api bench libclingo clean

build:
	$(GOBUILD) -o bin/multipref ./cmd/multipref

libclingo:
	@scripts/install-libclingo

# Exit code 1 is the verdict "not entailed", which is the right answer here.
demo: libclingo build
	bin/multipref check examples/employees.yaml --query "T(Employee⊓Student) ⊑ Young"; test $$? -eq 1
	bin/multipref typical examples/employees.yaml --concept "Employee ⊓ Student"

test: libclingo
	go test $(TESTFLAGS) ./...

# The detector slows everything, so this goes without the corpus, and with -short for the tests that heed it.
# It would also wait a second at the end of each process, of which the tests of the command start hundreds.
race: libclingo
	packages=$$(scripts/concurrent-packages) && \
		MULTIPREF_CORPUS= GORACE=atexit_sleep_ms=0 go test -race -short $(TESTFLAGS) $$packages

lint:
	go vet ./...
	golangci-lint run ./...
	tsc --project internal/browse/web

api:
	scripts/check-api $(RELEASED)

bin/released/multipref:
	rm -rf bin/released && mkdir -p bin/released/_source
	git archive $(RELEASED) | tar -x -C bin/released/_source
	cd bin/released/_source && $(GOBUILD) -buildvcs=false -o ../multipref ./cmd/multipref
	rm -rf bin/released/_source

bench: libclingo build bin/released/multipref
	go run ./bench $(BENCH)

clean:
	rm -rf bin dist

include packaging/package.mk
