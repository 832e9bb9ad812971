package rdfs_test

import (
	"bytes"
	"fmt"
	"os/exec"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/multipref/multipref/internal/read/rdf/rdftest"
)

func TestSchemaOrg(t *testing.T) {
	text := rdftest.Unpacked(t, "schemaorg-30.ttl.gz") + `
		:Commercial owl:disjointWith :NonProfit .
		schema:LocalBusiness mp:typicallySubClassOf :Commercial, :OpenOnWeekdays .
		schema:Library mp:typicallySubClassOf :NonProfit .
		:bodleian a schema:Library .`
	for _, inheritance := range []bool{false, true} {
		e := prepare(t, text, inheritance)
		assertVerdicts(t, e, "schema:Bakery ~sc :Commercial", "schema:Library ~sc :NonProfit", "not schema:Library ~sc :Commercial",
			":bodleian a schema:Thing", "not :bodleian a :NonProfit")
		if inheritance {
			assertVerdicts(t, e, "schema:Library ~sc :OpenOnWeekdays")
		} else {
			assertVerdicts(t, e, "not schema:Library ~sc :OpenOnWeekdays")
		}
		assert.Len(t, e.Report().Warnings, 1)

		var lines, grouped bytes.Buffer
		require.NoError(t, e.Materialize(t.Context(), &lines, false))
		require.NoError(t, e.Materialize(t.Context(), &grouped, true))
		count := bytes.Count(lines.Bytes(), []byte("\n"))
		for syntax, out := range map[string]*bytes.Buffer{"ntriples": &lines, "turtle": &grouped} {
			if _, err := exec.LookPath("rapper"); err != nil {
				t.Skip("rapper is not installed")
			}
			rapper := exec.CommandContext(t.Context(), "rapper", "-c", "-i", syntax, "-", "urn:base")
			rapper.Stdin = out
			said, err := rapper.CombinedOutput()
			require.NoError(t, err, "%s", said)
			assert.Contains(t, string(said), fmt.Sprintf("returned %d triples", count))
		}
	}
}
