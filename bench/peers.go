package main

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/multipref/multipref/internal/taxonomy/taxonomytest"
)

func installed(command string) error {
	if _, err := exec.LookPath(command); err != nil {
		return missingError(command + " is not on PATH")
	}
	return nil
}

// The paper finds specificity with Krötzsch's rules for subsumption, which try
// every class. The program that we emit tries only the distinguished ones.
const (
	asInThePaper = "inst_sc(Q,Q,Q) :- subClass(Q,_).\n"
	asEmitted    = ""
)

// asprin lists every preferred answer set of our program, with more rules, for a
// workload's first query. Where it is not installed, our reference engine does the same.
func (b *bench) asprin(in input, rules string) side {
	if installed("asprin") != nil {
		return b.check("no asprin, so --engine reference", in, 1, "--engine", "reference")
	}
	return func() (process, error) {
		kb, kbErr := b.generated(in)()
		more, err := b.write("more.lp", rules)
		if err = errors.Join(kbErr, err); err != nil {
			return process{}, err
		}
		w, program := in.generate(), filepath.Join(b.folder, "program.lp")
		err = exec.Command(b.binary, "emit", kb, "--query", w.Queries[0], "--dialect", "asprin", "-o", program).Run()
		return process{"asprin", []string{"asprin", program, more, "0", "--quiet=1", "--sign-def=pos"}, func(output string, _ int) error {
			if !strings.Contains(output, "OPTIMUM FOUND") {
				return errors.New("no preferred answer set")
			}
			if strings.Contains(output, "counterexample") == w.Entailed[0] {
				return errors.New("wrong verdict")
			}
			return nil
		}}, err
	}
}

func (b *bench) ourTaxonomy() string { return filepath.Join(b.folder, "ours.ofn") }

// konclude classifies the Gene Ontology. It runs after us, and its taxonomy must equal ours.
func (b *bench) konclude() side {
	return func() (process, error) {
		path, err := b.unpacked("go.ofn")()
		theirs := filepath.Join(b.folder, "konclude.owx")
		command := []string{"Konclude", "classification", "-w", "2", "-i", path, "-o", theirs}
		return process{"Konclude", command, func(string, int) error {
			defer os.Remove(theirs)
			return taxonomytest.Same(b.ourTaxonomy(), theirs)
		}}, errors.Join(installed("Konclude"), err)
	}
}

// rapper only parses a file, and counts its triples.
func (b *bench) rapper(syntax string, input file) side {
	return func() (process, error) {
		path, err := input()
		return process{"rapper", []string{"rapper", "-q", "-c", "-i", syntax, path}, exitsWith(0)}, errors.Join(installed("rapper"), err)
	}
}
