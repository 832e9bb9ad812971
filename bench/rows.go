package main

import (
	"fmt"

	"github.com/multipref/multipref/internal/workload"
)

// A row is some processes that are measured side by side.
type row struct {
	name    string
	sides   []side
	targets []target
}

// A side prepares one process of a row.
type side func() (process, error)

func compare(name string, ours, other side, targets ...target) row {
	return row{name, []side{ours, other}, targets}
}

func (b *bench) rows() []row {
	var rows []row
	againstAsprin := func(in input, times float64) {
		goal := fasterBy(times)
		if installed("asprin") != nil {
			goal = speedUp // the reference engine stands in, and is much faster than asprin
		}
		rows = append(rows, compare("asprin: "+in.name, b.check("multipref", in, 1), b.asprin(in, asInThePaper), goal))
	}
	againstAsprin(family("wide", workload.Wide, 8), 50)
	againstAsprin(family("copies", workload.Copies, 8), 20)
	againstAsprin(family("chains", workload.Chains, 10), 20)
	againstAsprin(family("diamonds", workload.Diamonds, 6), 200)
	tree := family("taxonomy", workload.Taxonomy, 3000)
	againstAsprin(tree, 100)
	rows = append(rows, compare("asprin: the same, as emitted", b.check("multipref", tree, 1), b.asprin(tree, asEmitted), speedUp))

	growth := func(name string, generate func(int) workload.Workload, n int, more ...target) {
		large, small := family(name, generate, 10*n), family(name, generate, n)
		rows = append(rows, compare("growth: "+name, b.check(large.name, large, all), b.check(small.name, small, all),
			append([]target{timeWithin(15), memoryWithin(12)}, more...)...))
	}
	growth("diamonds", workload.Diamonds, 100)
	growth("taxonomy", workload.Taxonomy, 10000)
	growth("contexts", workload.Contexts, 500, underGiB(2))
	growth("context tree", workload.ContextTree, 100)
	for _, shape := range workload.Shapes() {
		growth("CKR "+shape.Name, func(n int) workload.Workload { return shape.Workload(20, n) }, 500)
	}

	large, small := family("taxonomy", workload.Taxonomy, 100000), family("taxonomy", workload.Taxonomy, 1000)
	million := family("taxonomy", workload.Taxonomy, 1_000_000)
	rows = append(rows, compare("growth: a million classes", b.check(million.name, million, all), b.check(large.name, large, all), timeWithin(12), underGiB(1)))
	under := func(semantics string, in input) side { return b.check(semantics, in, all, "--semantics", semantics) }
	graph := input{"rdfs", func() workload.Workload {
		text, queries, entailed := workload.RDFS(1_000_000, 10_000, 1000, 1000)
		return workload.Workload{File: "graph.ttl", Text: text, Queries: queries, Entailed: entailed}
	}}
	rows = append(rows,
		compare("classify: Gene Ontology", b.classifyGO(), b.konclude(), fasterBy(15), memoryWithin(0.5)),
		compare("queries: taxonomy 100000", b.check("1,000 queries", large, all), b.check("one", large, 1), timeWithin(3)),
		compare("rational-closure", under("rational-closure", family("taxonomy", workload.DrownedTaxonomy, 100000)), under("multipref", large), timeWithin(3)),
		compare("lexicographic", under("lexicographic", large), under("multipref", large), timeWithin(3)),
		compare("inheritance", under("inheritance", small), under("rational-closure", family("taxonomy", workload.DrownedTaxonomy, 1000)), timeWithin(50)),
		compare("rdfs: a million triples", under("rdfs", graph), b.rapper("turtle", b.generated(graph)), timeWithin(2)),
		compare("reading: pato-base.owl", b.reading(), b.rapper("rdfxml", b.unpacked("pato-base.owl")), timeWithin(2)),
		compare("explain: Gene Ontology", b.organelles("explain"), b.organelles("check"), timeWithin(2)),
		compare("lint: taxonomy 100000", b.command("lint", b.generated(large), 0, 1), b.command("classify", b.generated(large), 0), timeWithin(10)),
	)
	rows = append(rows, b.closureRows()...)
	rows = append(rows, b.surveyRows()...)
	rows = append(rows, b.expressiveRows()...)
	rows = append(rows, b.presumptionRows()...)
	rows = append(rows, b.entailmentRows()...)
	rows = append(rows, b.noSlowerThanReleased()...)
	rows = append(rows, b.tangleAgainstReleased())
	for _, n := range []int{50, 100, 150, 200} {
		for _, conflicts := range []int{n, 4 * n} {
			in := family("tangle", func(n int) workload.Workload { return workload.Tangle(n, conflicts) }, n)
			rows = append(rows, row{name: fmt.Sprintf("tangle %d, %d conflicts", n, conflicts), sides: []side{b.check("check", in, all), b.profile(in)}})
		}
	}
	return rows
}
