// Package workload generates the knowledge bases of the benchmarks, with queries whose answers are known by construction.
package workload

import (
	"fmt"
	"strings"
)

// A Workload is a knowledge base with queries.
type Workload struct {
	// File is the name to save Text under.
	File, Text string
	Queries    []string
	// Entailed has the answer to each query.
	Entailed []bool
}

func (w *Workload) ask(entailed bool, format string, args ...any) {
	w.Queries, w.Entailed = append(w.Queries, fmt.Sprintf(format, args...)), append(w.Entailed, entailed)
}

// A builder writes a knowledge base in YAML.
type builder struct {
	Workload
	axioms, defaults, rest strings.Builder
}

func (b *builder) strict(format string, args ...any) {
	fmt.Fprintf(&b.axioms, "  - "+format+"\n", args...)
}

func (b *builder) typically(rank int, format string, args ...any) {
	if axiom := fmt.Sprintf(format, args...); rank == 0 {
		fmt.Fprintf(&b.defaults, "  - %s\n", axiom)
	} else {
		fmt.Fprintf(&b.defaults, "  - axiom: %s\n    rank: %d\n", axiom, rank)
	}
}

func (b *builder) done() Workload {
	b.File, b.Text = "kb.yaml", "strict:\n"+b.axioms.String()+"defeasible:\n"+b.defaults.String()+b.rest.String()
	return b.Workload
}
