package main

import (
	"errors"
	"fmt"
	"strings"

	"github.com/multipref/multipref/internal/workload"
)

// surveyRows sets the commands that go over all classes against classify. They run on a loosened Gene
// Ontology with one more default and its exception, so that a part of each answer is known.
func (b *bench) surveyRows() []row {
	in := b.loosenedGO(15)
	// run gives a command the version with those defaults, after the one without them if it compares the two.
	run := func(name string, wanted string, flags ...string) side {
		return func() (process, error) {
			w, err := in()
			if err != nil {
				return process{}, err
			}
			older, olderErr := b.write("GO 15 "+w.File, w.Text)
			newer, newerErr := b.write("GO 15 marked.yaml", fmt.Sprintf(
				"imports: [%q]\ndefeasible: [GO:0043226 ⊑ Marked, GO:0005739 ⊑ ¬Marked]\nstrict: [GO:0005739 ⊑ GO:0043226]\n", older))
			command := []string{b.binary, name, newer}
			if name == "diff" {
				command = []string{b.binary, name, older, newer}
			}
			return process{name, append(command, flags...), func(output string, _ int) error {
				if !strings.Contains(output, wanted) {
					return fmt.Errorf("the output lacks %q", wanted)
				}
				return nil
			}}, errors.Join(olderErr, newerErr)
		}
	}
	classify := run("classify", "GO_0005739> ObjectComplementOf(<urn:multipref:kb#Marked>)", "--typical")
	lint := run("lint", "already holds strictly", "--limit", "0")
	loosened := b.loosenedGO(25)
	quarter := func() (string, error) {
		w, err := loosened()
		if err != nil {
			return "", err
		}
		return b.write("GO 25 "+w.File, w.Text)
	}
	million, tenth := b.generated(family("taxonomy", workload.Taxonomy, 1_000_000)), b.generated(family("taxonomy", workload.Taxonomy, 100_000))
	return []row{
		compare("classify --typical: GO 25%", b.classify("typical", quarter, "--typical"), b.classify("strict", quarter), timeWithin(5)),
		compare("classify --typical: growth", b.classify("a million", million, "--typical"), b.classify("100,000", tenth, "--typical"), timeWithin(12)),
		compare("classify --typical: a million classes", b.classify("typical", million, "--typical"), b.classify("strict", million), memoryWithin(2)),
		compare("lint: GO 15%", lint, run("classify", "GO_0005739>"), timeWithin(20)),
		compare("subclasses: GO 15%", run("subclasses", "GO_0005739", "--concept", "¬Marked", "--typical"), classify, timeWithin(2)),
		compare("exceptions: GO 15%", run("exceptions", "by GO:0005739 ⊑ ¬Marked"), classify, timeWithin(2)),
		compare("diff: GO 15%", run("diff", "T(GO_0005739) ⊑ ¬Marked"), classify, timeWithin(3)),
		compare("report: GO 15%", run("report", `"id":"Marked"`), classify, timeWithin(2)),
		compare("report --limit 0: GO 15%", run("report", `"id":"Marked"`, "--limit", "0"), classify),
		compare("report --no-lint: GO 15%", run("report", `"id":"Marked"`, "--no-lint"), classify, timeWithin(2)),
	}
}

// classify checks that a taxonomy is whole, and that it has default conclusions just if it is given flags to ask for them.
func (b *bench) classify(name string, input file, flags ...string) side {
	return func() (process, error) {
		path, err := input()
		return process{name, append([]string{b.binary, "classify", path}, flags...), func(output string, _ int) error {
			if !strings.HasSuffix(output, "\n)\n") {
				return errors.New("the taxonomy is cut short")
			}
			if strings.Contains(output, "urn:multipref:defeasible") != (len(flags) > 0) {
				return errors.New("only --typical is to give default conclusions, and it must")
			}
			return nil
		}}, err
	}
}
