package main

import (
	"bytes"
	"errors"
	"os"
	"path/filepath"

	"github.com/multipref/multipref/internal/workload"
)

// entailmentRows measures rational and minimal entailment.
func (b *bench) entailmentRows() []row {
	society := family("society", workload.Society, 1000)
	// Rational entailment takes nothing to be typical, and so entails none of these queries.
	cautious := input{"cautious society", func() workload.Workload {
		w := society.generate()
		w.Entailed = make([]bool, len(w.Entailed))
		return w
	}}
	under := func(semantics string, in input) side { return b.check(semantics, in, all, "--semantics", semantics) }
	return []row{
		compare("minimal-entailment: society 1000", under("minimal-entailment", society), under("rational-entailment", cautious), timeWithin(10)),
		compare("classify: GO, rational-entailment", b.classifyGOUnder("rational-entailment", "multipref"), b.classifyGOUnder("multipref", "rational-entailment"), timeWithin(3)),
	}
}

// classifyGOUnder holds its taxonomy to that under another semantics, once both have been written.
func (b *bench) classifyGOUnder(semantics, other string) side {
	return func() (process, error) {
		path, err := b.unpacked("go.ofn")()
		output := func(name string) string { return filepath.Join(b.folder, "GO under "+name+".ofn") }
		check := func(printed string, exitCode int) error {
			ours, err := os.ReadFile(output(semantics))
			theirs, missing := os.ReadFile(output(other))
			if err == nil && missing == nil && !bytes.Equal(ours, theirs) {
				err = errors.New("the taxonomies differ")
			}
			return errors.Join(err, exitsWith(0)(printed, exitCode))
		}
		return process{semantics, []string{b.binary, "classify", path, "--semantics", semantics, "-o", output(semantics)}, check}, err
	}
}
