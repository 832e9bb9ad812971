package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"strings"
	"sync"

	"github.com/multipref/multipref/internal/workload"
)

// loosenedGO is the Gene Ontology with a percentage of its inclusions as defaults.
func (b *bench) loosenedGO(percent float64) func() (workload.Workload, error) {
	return sync.OnceValues(func() (workload.Workload, error) {
		path, err := b.unpacked("go.ofn")()
		if err != nil {
			return workload.Workload{}, err
		}
		text, err := os.ReadFile(path)
		if err != nil {
			return workload.Workload{}, err
		}
		return workload.Loosen(string(text), percent, 1), nil
	})
}

// closureRows sets the closures that lexicographic closure includes against it. No verdict is known beforehand, so
// the check is that inclusion.
func (b *bench) closureRows() (rows []row) {
	in := b.loosenedGO(15)
	for _, name := range []string{"system-w", "relevant", "basic-relevant"} {
		var weaker, stronger []bool
		under := func(semantics string, verdicts *[]bool) side {
			return func() (process, error) {
				w, err := in()
				if err != nil {
					return process{}, err
				}
				kb, kbErr := b.write("GO 15 "+w.File, w.Text)
				list, listErr := b.write("GO 15.txt", strings.Join(w.Queries, "\n"))
				check := func(output string, _ int) (err error) {
					*verdicts, err = readVerdicts(output, len(w.Queries))
					return errors.Join(err, checkIncluded(weaker, stronger, w.Queries))
				}
				command := []string{b.binary, "check", kb, "--queries", list, "--format", "json", "--semantics", semantics}
				return process{semantics, command, check}, errors.Join(kbErr, listErr)
			}
		}
		rows = append(rows, compare(name+": GO 15%", under(name, &weaker), under("lexicographic", &stronger), timeWithin(3)))
	}
	return rows
}

func readVerdicts(output string, count int) (entailed []bool, err error) {
	lines := json.NewDecoder(strings.NewReader(output))
	for range count {
		var result struct{ Query, Verdict string }
		if err := lines.Decode(&result); err != nil {
			return nil, fmt.Errorf("a verdict is missing: %w", err)
		}
		if result.Verdict != "entailed" && result.Verdict != "not-entailed" {
			return nil, fmt.Errorf("the verdict %s for %s", result.Verdict, result.Query)
		}
		entailed = append(entailed, result.Verdict == "entailed")
	}
	return entailed, nil
}

// checkIncluded has nothing to check until both sides have run.
func checkIncluded(weaker, stronger []bool, queries []string) error {
	for i := range min(len(weaker), len(stronger)) {
		if weaker[i] && !stronger[i] {
			return fmt.Errorf("only the weaker semantics entails %s", queries[i])
		}
	}
	return nil
}
