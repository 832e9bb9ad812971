package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
)

// writeOutput has write fill the file of --output, or else standard output.
func (r *request) writeOutput(write func(io.Writer) error) error {
	path := r.flags.String("output")
	if path == "" || path == "-" {
		return write(r.stdout)
	}
	err := replaceFile(path, func(w io.Writer) error { return cmp.Or(write(w), r.ctx.Err()) })
	if fault, ok := errors.AsType[*fs.PathError](err); ok {
		return fmt.Errorf("cannot write %s: %w", path, fault.Err)
	}
	return err
}

// replaceFile writes through a temporary file, so that a failure leaves the old file whole.
func replaceFile(path string, write func(io.Writer) error) error {
	old, statErr := os.Stat(path)
	if statErr == nil && !old.Mode().IsRegular() {
		// A device or a pipe must not be replaced.
		return fill(path, os.O_WRONLY, write)
	}
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	temporary := filepath.Join(filepath.Dir(path), "."+filepath.Base(path)+fmt.Sprintf(".%08x", rand.Uint32()))
	defer os.Remove(temporary)
	if err := fill(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, write); err != nil {
		return err
	}
	if statErr == nil {
		if err := os.Chmod(temporary, old.Mode().Perm()); err != nil {
			return err
		}
	}
	return os.Rename(temporary, path)
}

func fill(path string, flags int, write func(io.Writer) error) error {
	file, err := os.OpenFile(path, flags, 0o666)
	if err != nil {
		return err
	}
	return cmp.Or(write(file), file.Close())
}
