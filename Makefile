VERSION ?= 0.1.0
# urfave_cli_no_docs leaves out a Markdown library whose set-up would slow every start.
GOBUILD = go build -trimpath -tags urfave_cli_no_docs -ldflags "-X main.version=$(VERSION)"

.PHONY: build demo test race lint bench libclingo clean

build:
	$(GOBUILD) -o bin/multipref ./cmd/multipref

libclingo:
	@scripts/install-libclingo

# Exit code 1 is the verdict "not entailed", which is the right answer here.
demo: libclingo build
	bin/multipref check examples/employees.yaml --query "T(Employee⊓Student) ⊑ Young"; test $$? -eq 1
	bin/multipref typical examples/employees.yaml --concept "Employee ⊓ Student"

test: libclingo
	go test ./...

# The shared core, with the tests that compare the two multipref engines. "go test -race ./..." takes some minutes.
race: libclingo
	go test -race . ./solver ./prefs ./internal/logic/el ./internal/semantics/multipref

lint:
	go vet ./...
	golangci-lint run ./...

bench: libclingo build
	go run ./bench $(BENCH)

clean:
	rm -rf bin dist

include packaging/package.mk
