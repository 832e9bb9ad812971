package main

import (
	"fmt"
	"math"
	"os"

	"github.com/multipref/multipref/internal/workload"
)

// tangleAgainstReleased has a pair of sides for each of ten tangles: this build, and the released one.
func (b *bench) tangleAgainstReleased() row {
	r := row{name: "released: ten tangles", targets: []target{meanFasterBy(10)}}
	for seed := range 10 {
		size := 150 + seed%2*50
		conflicts := size * []int{1, 4, 2}[seed%3]
		in := input{fmt.Sprint("tangle seed ", seed), func() workload.Workload { return workload.SeededTangle(size, conflicts, uint64(seed+1)) }}
		r.sides = append(r.sides, b.profile(in), b.asReleased(b.profile(in)))
	}
	return r
}

// asReleased runs a side with the released command.
func (b *bench) asReleased(ours side) side {
	return func() (process, error) {
		if _, err := os.Stat(b.released); err != nil {
			return process{}, missingError("there is no released command at " + b.released)
		}
		p, err := ours()
		if err == nil {
			p.label, p.command[0] = "released", b.released
		}
		return p, err
	}
}

// meanFasterBy judges pairs of processes by the geometric mean of their ratios. One that was stopped counts with the limit.
func meanFasterBy(times float64) target {
	return func(u []usage) (string, bool) {
		logs := 0.0
		for i := 0; i < len(u); i += 2 {
			logs += math.Log(u[i+1].Time.Seconds() / u[i].Time.Seconds())
		}
		mean := math.Exp(logs / float64(len(u)/2))
		return fmt.Sprintf("%.1f× faster, as a geometric mean (target %g)", mean, times), mean >= times
	}
}

// noSlowerThanReleased sets some work in EL beside the released command's.
func (b *bench) noSlowerThanReleased() (rows []row) {
	// Ratios vary by a quarter from run to run.
	const noise = 1.25
	add := func(name string, ours side) {
		rows = append(rows, compare("released: "+name, ours, b.asReleased(ours), timeWithin(noise)))
	}
	add("diamonds 6", b.check("check", family("diamonds", workload.Diamonds, 6), all))
	add("chains 100", b.check("check", family("chains", workload.Chains, 100), all))
	add("taxonomy 100000", b.check("check", family("taxonomy", workload.Taxonomy, 100000), all))
	add("Gene Ontology query", b.organelles("check"))
	return rows
}
