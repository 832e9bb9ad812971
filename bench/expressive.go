package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/multipref/multipref/internal/taxonomy/taxonomytest"
)

// expressiveRows measure reasoning beyond EL.
func (b *bench) expressiveRows() []row {
	var auto, el []answer
	exactShare := func([]usage) (string, bool) {
		exact := len(slices.DeleteFunc(slices.Clone(auto), func(a answer) bool { return !a.Exact }))
		return fmt.Sprintf("%d of %d exact (target 90%%)", exact, cellQueryCount), 10*exact >= 9*cellQueryCount
	}
	return []row{
		compare("beyond EL: pizza", b.classifyPizza(), b.koncludeOnPizza(), timeWithin(3)),
		compare("beyond EL: cells", b.cells("auto", &auto, &el), b.cells("el", &el, &auto), timeWithin(3), exactShare),
	}
}

func (b *bench) classifyPizza() side {
	return func() (process, error) {
		path, err := b.unpacked("pizza.ofn")()
		return process{"multipref", []string{b.binary, "classify", path, "-o", b.ourTaxonomy()}, exitsWith(0)}, err
	}
}

// koncludeOnPizza runs after us. We must find no subsumption that it does not, and may miss one, since we skip enumerations.
func (b *bench) koncludeOnPizza() side {
	return func() (process, error) {
		path, err := b.unpacked("pizza.ofn")()
		theirs := filepath.Join(b.folder, "konclude.owx")
		return process{"Konclude", []string{"Konclude", "classification", "-w", "2", "-i", path, "-o", theirs}, func(string, int) error {
			defer os.Remove(theirs)
			extra, missing, err := taxonomytest.Differences(b.ourTaxonomy(), theirs)
			if len(extra) > 0 || len(missing) > 1 {
				return fmt.Errorf("we find %q, and miss %q", extra, missing)
			}
			return err
		}}, errors.Join(installed("Konclude"), err)
	}
}

const cellQueryCount = 200

// cellDefaults are in EL, so that both sides read them. The ontologies are not.
const cellDefaults = `defeasible:
  - T(CL:0000000) ⊑ ∃BFO:0000051.GO:0005634   # a cell has a nucleus
  - T(CL:0000232) ⊑ ¬∃BFO:0000051.GO:0005634  # an erythrocyte has none
  - T(CL:0000000) ⊑ ∃RO:0002215.GO:0051301    # a cell can divide
  - T(CL:0000540) ⊑ ¬∃RO:0002215.GO:0051301   # a neuron cannot
  - T(CL:0000540) ⊑ ∃BFO:0000051.GO:0030424   # and has an axon
`

// cellQueries asks about classes that are spread evenly over the Cell Ontology: for each conclusion of the defaults,
// and, in every fourth query, for a parent that is stated.
func cellQueries(ontology string) (queries []string, err error) {
	stated := regexp.MustCompile(`(?m)^SubClassOf\(obo:CL_(\d+) obo:CL_(\d+)\)$`).FindAllStringSubmatch(ontology, -1)
	if len(stated) < cellQueryCount {
		return nil, errors.New("the Cell Ontology has too few inclusions")
	}
	conclusions := []string{"∃BFO:0000051.GO:0005634", "∃RO:0002215.GO:0051301", "∃BFO:0000051.GO:0030424"}
	for i := range cellQueryCount {
		inclusion := stated[i*len(stated)/cellQueryCount]
		if i%4 == len(conclusions) {
			queries = append(queries, fmt.Sprintf("CL:%s ⊑ CL:%s", inclusion[1], inclusion[2]))
		} else {
			queries = append(queries, fmt.Sprintf("T(CL:%s) ⊑ %s", inclusion[1], conclusions[i%4]))
		}
	}
	return queries, nil
}

// cellInputs returns the files and queries as arguments. The Cell Ontology's imports are not in the corpus, and
// no verdict is exact while one is missing, so they are taken out.
func (b *bench) cellInputs() (arguments []string, err error) {
	path, err := b.unpacked("cl-edit.ofn")()
	if err != nil {
		return nil, err
	}
	text, readErr := os.ReadFile(path)
	queries, queryErr := cellQueries(string(text))
	cells, cellErr := b.write("cl-edit.ofn", regexp.MustCompile(`(?m)^Import\(.*$`).ReplaceAllString(string(text), ""))
	defaults, defaultErr := b.write("cells.yaml", cellDefaults)
	list, listErr := b.write("cells.txt", strings.Join(queries, "\n"))
	arguments = []string{defaults, cells, "--queries", list}
	for _, name := range []string{"ro.owl", "pato.obo", "go.obo"} {
		path, err := b.unpacked(name)()
		if err != nil {
			return nil, err
		}
		arguments = append(arguments, path)
	}
	return arguments, errors.Join(readErr, queryErr, cellErr, defaultErr, listErr)
}

type answer struct {
	Query, Verdict string
	Exact          bool
}

// cells runs the queries under one logic. The strict ones are entailed, and two exact verdicts must agree.
func (b *bench) cells(logic string, ours, others *[]answer) side {
	check := func(output string, _ int) error {
		*ours = make([]answer, cellQueryCount)
		lines := json.NewDecoder(strings.NewReader(output))
		for i := range *ours {
			a := &(*ours)[i]
			if err := lines.Decode(a); err != nil {
				return fmt.Errorf("a verdict is missing: %w", err)
			}
			possible := a.Verdict == "entailed" || a.Verdict == "not-entailed" && strings.HasPrefix(a.Query, "T(")
			disputed := *others != nil && a.Exact && (*others)[i].Exact && a.Verdict != (*others)[i].Verdict
			if !possible || disputed {
				return fmt.Errorf("wrong verdict %s for %s", a.Verdict, a.Query)
			}
		}
		return nil
	}
	return func() (process, error) {
		arguments, err := b.cellInputs()
		return process{"--logic " + logic, append([]string{b.binary, "check", "--format", "json", "--logic", logic}, arguments...), check}, err
	}
}
