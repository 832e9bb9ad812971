package closure

import (
	"github.com/multipref/multipref/internal/problem"
)

// lexicographic is the closure of Lehmann (1995). A best reading has the most defaults of the highest rank, then of
// the next, and so on: all defaults count towards one criterion.
type lexicographic struct{ *ranking }

func (l lexicographic) Order() problem.Order { return l }

// Score gives a default of infinite rank the lowest. Its antecedent is empty, so every reading keeps it.
func (l lexicographic) Score(d problem.Default) (criterion int32, rank int) {
	return 0, max(l.ranks[d.Index], 0)
}

func (lexicographic) Outweighed(criteria []int32) [][]int { return make([][]int, len(criteria)) }

func (lexicographic) Separable() bool { return true }
