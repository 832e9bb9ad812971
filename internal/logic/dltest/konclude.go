package dltest

import (
	"bytes"
	"context"
	"encoding/xml"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/stretchr/testify/require"

	"github.com/multipref/multipref/dl"
)

// Konclude crashes or hangs on about one small input in a hundred. It has hung if it takes longer than this.
const koncludeLimit = 5 * time.Second

// countsValues finds what Konclude is not asked about. It allows three truth values, and two values of a functional property.
var countsValues = regexp.MustCompile(`Data(Min|Max)Cardinality\([1-9]`)

// A Classification is the taxonomy that Konclude has found.
type Classification struct {
	Consistent bool
	// parents has each class's equivalents too.
	parents map[dl.Name][]dl.Name
}

// Subsumes reports whether one class is in another.
func (c Classification) Subsumes(super, sub dl.Name) bool {
	above := []dl.Name{sub, dl.OWLThing}
	for i := 0; i < len(above); i++ {
		for _, parent := range c.parents[above[i]] {
			if !slices.Contains(above, parent) {
				above = append(above, parent)
			}
		}
	}
	return slices.Contains(above, super) || slices.Contains(above, dl.OWLNothing)
}

// koncludeSettings turn its saturation off, with which version 0.7.0 finds models for ≥2 g.⊤ where g has a functional superrole.
// Its classifier cannot do without, so a taxonomy is the less reliable answer.
func koncludeSettings() string {
	var settings strings.Builder
	for _, option := range []string{"ConceptSaturation", "IndividualSaturation", "NominalSaturation", "IndividualsBackendCacheLoading"} {
		fmt.Fprintf(&settings, `<Set key="Konclude.Calculation.Optimization.%s"><Literal>false</Literal></Set>`, option)
	}
	return `<?xml version="1.0"?><RequestMessage xmlns="http://www.owllink.org/owllink#">` + settings.String() + `</RequestMessage>`
}

// konclude runs a command of Konclude on an ontology. It skips the test if that is not installed.
func konclude(t testing.TB, command, ontology string) (output []byte, consistent, ok bool) {
	t.Helper()
	if _, err := exec.LookPath("Konclude"); err != nil {
		t.Skip("Konclude is not on PATH")
	}
	if countsValues.MatchString(ontology) {
		return nil, false, false
	}
	folder := t.TempDir()
	require.NoError(t, os.WriteFile(filepath.Join(folder, "input.ofn"), []byte(ontology), 0o600))
	require.NoError(t, os.WriteFile(filepath.Join(folder, "settings.xml"), []byte(koncludeSettings()), 0o600))
	ctx, cancel := context.WithTimeout(t.Context(), koncludeLimit)
	defer cancel()
	process := exec.CommandContext(ctx, "Konclude", command, "-w", "2", "-i", "input.ofn", "-o", "output")
	if command == "consistency" {
		process.Args = slices.Insert(process.Args, 2, "-c", "settings.xml")
	}
	process.Dir = folder
	log, err := process.CombinedOutput()
	if err != nil {
		return nil, false, false
	}
	if bytes.Contains(log, []byte("is inconsistent")) {
		return nil, false, true
	}
	require.NotContains(t, string(log), "{error}", ontology)
	output, err = os.ReadFile(filepath.Join(folder, "output"))
	require.NoError(t, err)
	return output, true, true
}

// KoncludeAllows reports whether some axioms have a model, and whether Konclude has answered at all.
func KoncludeAllows(t testing.TB, axioms []dl.Axiom) (consistent, ok bool) {
	t.Helper()
	var statements []*dl.Statement
	for _, axiom := range axioms {
		statements = append(statements, &dl.Statement{Axiom: axiom})
	}
	_, consistent, ok = konclude(t, "consistency", OWL(statements))
	return consistent, ok
}

// KoncludeClassifies returns the taxonomy of an ontology in functional syntax, and whether Konclude has answered at all.
func KoncludeClassifies(t testing.TB, ontology string) (c Classification, ok bool) {
	t.Helper()
	output, consistent, ok := konclude(t, "classification", ontology)
	if !consistent {
		return c, ok
	}
	return parseTaxonomy(t, output), true
}

func parseTaxonomy(t testing.TB, text []byte) Classification {
	type axiom struct {
		Class []struct {
			IRI         string `xml:"IRI,attr"`
			Abbreviated string `xml:"abbreviatedIRI,attr"`
		}
	}
	var taxonomy struct{ SubClassOf, EquivalentClasses []axiom }
	require.NoError(t, xml.Unmarshal(text, &taxonomy))
	name := func(a axiom, i int) dl.Name {
		class := a.Class[i%len(a.Class)]
		return dl.Name(class.IRI + strings.Replace(class.Abbreviated, "owl:", "http://www.w3.org/2002/07/owl#", 1))
	}
	parents := map[dl.Name][]dl.Name{}
	for _, a := range taxonomy.SubClassOf {
		parents[name(a, 0)] = append(parents[name(a, 0)], name(a, 1))
	}
	for _, a := range taxonomy.EquivalentClasses {
		for i := range a.Class {
			parents[name(a, i)] = append(parents[name(a, i)], name(a, i+1))
		}
	}
	c := Classification{parents: parents}
	c.Consistent = !c.Subsumes(dl.OWLNothing, dl.OWLThing)
	return c
}
