package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
)

// all asks for every query of a workload.
const all = math.MaxInt

// check runs the first queries of a workload, and holds the verdicts to the known ones.
func (b *bench) check(label string, in input, queries int, flags ...string) side {
	return func() (process, error) {
		w := in.generate()
		want := w.Entailed[:min(queries, len(w.Entailed))]
		kb, kbErr := b.generated(in)()
		list, listErr := b.write(fmt.Sprint(in.name, " ", len(want), ".txt"), strings.Join(w.Queries[:len(want)], "\n"))
		command := append([]string{b.binary, "check", kb, "--queries", list, "--format", "json"}, flags...)
		return process{label, command, func(output string, _ int) error { return checkVerdicts(output, want) }}, errors.Join(kbErr, listErr)
	}
}

func checkVerdicts(output string, want []bool) error {
	lines := json.NewDecoder(strings.NewReader(output))
	for _, entailed := range want {
		var result struct{ Query, Verdict string }
		if err := lines.Decode(&result); err != nil {
			return fmt.Errorf("a verdict is missing: %w", err)
		}
		if result.Verdict != map[bool]string{true: "entailed", false: "not-entailed"}[entailed] {
			return fmt.Errorf("wrong verdict %s for %s", result.Verdict, result.Query)
		}
	}
	return nil
}

// profile decides every property of a tangle. Only the verdict on Settled is known, so only that is checked.
func (b *bench) profile(in input) side {
	return func() (process, error) {
		kb, err := b.generated(in)()
		return process{"typical", []string{b.binary, "typical", kb, "--concept", "X", "--format", "json"}, func(output string, _ int) error {
			var profile struct{ Default []string }
			if err := json.Unmarshal([]byte(output), &profile); err != nil || slices.Contains(profile.Default, "Settled") {
				return err
			}
			return errors.New("wrong verdict for Settled")
		}}, err
	}
}

func exitsWith(codes ...int) func(string, int) error {
	return func(_ string, exitCode int) error {
		if !slices.Contains(codes, exitCode) {
			return fmt.Errorf("exit code %d", exitCode)
		}
		return nil
	}
}

func (b *bench) command(name string, input file, exitCodes ...int) side {
	return func() (process, error) {
		path, err := input()
		return process{name, []string{b.binary, name, path}, exitsWith(exitCodes...)}, err
	}
}

// reading asks what needs no reasoning, so it measures loading and preparing an ontology.
func (b *bench) reading() side {
	return func() (process, error) {
		path, err := b.unpacked("pato-base.owl")()
		return process{"multipref", []string{b.binary, "check", path, "--query", "Thing SubClassOf Thing"}, exitsWith(0)}, err
	}
}

// organelles runs a command on defaults laid over the Gene Ontology.
func (b *bench) organelles(command string) side {
	return func() (process, error) {
		ontology, err := b.inCorpus("go.obo.gz")
		return process{command, []string{b.binary, command, "examples/organelles.yaml", ontology, "--query", "T(chloroplast) ⊑ DoubleMembrane"}, exitsWith(0)}, err
	}
}

func (b *bench) classifyGO() side {
	return func() (process, error) {
		path, err := b.unpacked("go.ofn")()
		return process{"multipref", []string{b.binary, "classify", path, "-o", b.ourTaxonomy()}, exitsWith(0)}, err
	}
}
