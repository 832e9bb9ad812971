// Package survey draws results about a whole ontology from an [engine.Survey]:
// the exceptions to each default, and the differences between two versions.
package survey

import (
	"context"
	"errors"
	"slices"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/semantics/engine"
)

// Of surveys the knowledge base of an engine. An engine that cannot do so in one pass is asked query by query.
// It returns [errors.ErrUnsupported] for one that cannot even classify.
func Of(ctx context.Context, e engine.Engine, kb *dl.KB, options engine.SurveyOptions) (engine.Survey, error) {
	if delegator, ok := e.(engine.Delegator); ok && options.Claim != nil {
		var err error
		if e, err = delegator.EngineFor(ctx, claimQuery(dl.Top{}, options)); err != nil {
			return engine.Survey{}, err
		}
	}
	if surveyor, ok := e.(engine.Surveyor); ok {
		return surveyor.Survey(ctx, options)
	}
	if classifier, ok := e.(engine.Classifier); ok {
		return (&querier{ctx: ctx, engine: e, options: options}).survey(classifier, kb)
	}
	return engine.Survey{}, errors.ErrUnsupported
}

// A hierarchy is a taxonomy that can be walked both ways.
type hierarchy struct {
	nodes    []engine.Node
	children [][]int32
	// marks[i] equals walks for the nodes that the latest walk has visited.
	marks []int
	walks int
}

func newHierarchy(taxonomy engine.Taxonomy) *hierarchy {
	h := &hierarchy{nodes: taxonomy.Nodes, children: make([][]int32, len(taxonomy.Nodes)), marks: make([]int, len(taxonomy.Nodes))}
	for i, node := range h.nodes {
		for _, parent := range node.Parents {
			h.children[parent] = append(h.children[parent], int32(i))
		}
	}
	return h
}

// walk returns a node and all that it reaches by steps to nodes that pass a test.
func (h *hierarchy) walk(start int32, steps func(int32) []int32, passes func(int32) bool) []int32 {
	h.walks++
	h.marks[start] = h.walks
	reached := append(make([]int32, 0, 32), start)
	for i := 0; i < len(reached); i++ {
		for _, next := range steps(reached[i]) {
			if h.marks[next] != h.walks && passes(next) {
				h.marks[next] = h.walks
				reached = append(reached, next)
			}
		}
	}
	return reached
}

// above returns a node and its ancestors.
func (h *hierarchy) above(node int32) []int32 {
	return h.walk(node, func(i int32) []int32 { return h.nodes[i].Parents }, func(int32) bool { return true })
}

// below returns the descendants of a node that share something with it, as do all on the way to them.
func (h *hierarchy) below(node int32, shares func(int32) bool) []int32 {
	return h.walk(node, func(i int32) []int32 { return h.children[i] }, shares)[1:]
}

// mostGeneral reports whether no parent of a node shares something with it.
func (h *hierarchy) mostGeneral(node int32, shares func(int32) bool) bool {
	return !slices.ContainsFunc(h.nodes[node].Parents, shares)
}
