package main

import (
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"sync"

	"github.com/multipref/multipref/internal/workload"
)

// An input is a workload that is generated when first needed.
type input struct {
	name     string
	generate func() workload.Workload
}

func family(name string, generate func(int) workload.Workload, n int) input {
	return input{fmt.Sprint(name, " ", n), sync.OnceValue(func() workload.Workload { return generate(n) })}
}

// A file writes an input to the scratch folder, and returns its path.
type file func() (string, error)

func (b *bench) write(name, text string) (string, error) {
	path := filepath.Join(b.folder, name)
	return path, os.WriteFile(path, []byte(text), 0o600)
}

func (b *bench) generated(in input) file {
	return func() (string, error) {
		w := in.generate()
		return b.write(in.name+" "+w.File, w.Text)
	}
}

func (b *bench) inCorpus(name string) (string, error) {
	if b.corpus == "" {
		return "", missingError("set MULTIPREF_CORPUS to a folder with " + name)
	}
	return filepath.Abs(filepath.Join(b.corpus, name))
}

func (b *bench) unpacked(name string) file {
	return func() (string, error) {
		path, err := b.inCorpus(name + ".gz")
		if err != nil {
			return "", err
		}
		packed, err := os.Open(path)
		if err != nil {
			return "", err
		}
		defer packed.Close()
		reader, err := gzip.NewReader(packed)
		if err != nil {
			return "", err
		}
		text, readErr := io.ReadAll(reader)
		path, err = b.write(name, string(text))
		return path, errors.Join(readErr, err)
	}
}
