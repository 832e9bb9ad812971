package multipref_test

import (
	"io"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/multipref/multipref"
	"github.com/multipref/multipref/internal/workload"
)

// These benchmarks are for profiling. The figures in the docs come from "make bench".

func BenchmarkLoad(b *testing.B) {
	w := workload.Taxonomy(100000)
	for b.Loop() {
		_, err := load(b, w.Text, multipref.Options{})
		require.NoError(b, err)
	}
}

func BenchmarkCheck(b *testing.B) {
	w := workload.Taxonomy(100000)
	r, err := load(b, w.Text, multipref.Options{})
	require.NoError(b, err)
	for i := 0; b.Loop(); i++ {
		_, err := r.Check(b.Context(), w.Queries[i%len(w.Queries)])
		require.NoError(b, err)
	}
}

func BenchmarkClassifyGeneOntology(b *testing.B) {
	files := []string{inCorpus(b, "go.ofn.gz")}
	for b.Loop() {
		r, err := multipref.Load(b.Context(), files, multipref.Options{})
		require.NoError(b, err)
		taxonomy, err := r.Classify(b.Context(), multipref.ClassifyOptions{})
		require.NoError(b, err)
		_, err = taxonomy.WriteTo(io.Discard)
		require.NoError(b, err)
	}
}
