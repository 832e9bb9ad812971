package rdfs

import (
	"context"
	"slices"

	"github.com/multipref/multipref/internal/read/rdf"
	"github.com/multipref/multipref/internal/semantics/engine"
)

// NewInheritance prepares the inheritance closure: the rational closure of the
// graph with a default added from p to q wherever the defaults on the paths
// from p to q yield it by themselves.
//
// The added defaults never make a term empty. Two conclusions that clash have
// paths to each other, so they were ranked together and not both drawn.
func NewInheritance(ctx context.Context, g *rdf.Graph, config engine.Config) (*Engine, error) {
	e, err := New(ctx, g, config)
	if err != nil {
		return nil, err
	}
	e.completion, e.ranking, err = complete(ctx, e.ranking, e.facts)
	if err != nil {
		return nil, err
	}
	return e, nil
}

// A completion finds the defaults that the paper's procedure InheritanceCompletion
// adds. It leaves out those that change no answer, which are nearly all:
//
//   - A node of rank 0 has every conclusion already, and an empty one too. Its
//     added defaults would be shortcuts at level 0, and gone at level 1.
//   - A node with one strict parent and nothing else has that parent's rank and conclusions.
//   - A default is redundant if strict edges lead to its object from another's.
//
// Only the defaults above p bear on p, and those all have a path from p. So
// the defaults to be ranked can depend on q alone, and all the q that the same
// defaults lead to share one ranking.
type completion struct {
	base *ranking
	// reaching[q] is the set of the defaults whose object has a path to q.
	reaching []defaultSet
}

// complete returns the ranking of the completed graph.
func complete(ctx context.Context, base *ranking, f *facts) (*completion, *ranking, error) {
	ranks, err := base.ranks(ctx)
	if err != nil {
		return nil, nil, err
	}
	c := &completion{base: base}
	var subjects []node
	for x, rank := range ranks {
		if base.keys[x].sort <= property && rank != 0 && rank != infinite && !base.followsParent(node(x)) {
			subjects = append(subjects, node(x))
		}
	}
	if subjects == nil {
		return c, base, nil
	}
	c.reaching, err = reachingDefaults(ctx, base, ranks, f)
	if err != nil {
		return nil, nil, err
	}
	more, err := c.additions(ctx, subjects)
	if err != nil {
		return nil, nil, err
	}
	completed, err := newNetwork(slices.Concat(base.statements, more), f.used).rank(ctx, nil)
	return c, completed, err
}

// A group is the nodes that the same defaults lead to.
type group struct {
	defaults defaultSet
	// subjects lists the nodes from which defaults lead into the group.
	subjects []node
}

// groups returns the groups, and each node's.
func (c *completion) groups(ctx context.Context, s *search, subjects []node) (groups, of []*group, err error) {
	r, bySet := c.base, map[defaultSet]*group{}
	of = make([]*group, r.size())
	for x, set := range c.reaching {
		if bySet[set] == nil {
			bySet[set] = &group{defaults: set}
			groups = append(groups, bySet[set])
		}
		of[x] = bySet[set]
	}
	for _, p := range subjects {
		if ctx.Err() != nil {
			return nil, nil, ctx.Err()
		}
		strictly := len(s.fromNeighbours(p, r.up, r.at(always)).all(r.up, r.at(always)))
		s.follow(r.up.row(p), noNode, r.at(0))
		for _, q := range s.all(r.up, r.at(0))[strictly:] {
			g := of[q]
			listed := g.subjects != nil && g.subjects[len(g.subjects)-1] == p
			if r.keys[q].sort == r.keys[p].sort && !listed {
				g.subjects = append(g.subjects, p)
			}
		}
	}
	return groups, of, nil
}

func (c *completion) additions(ctx context.Context, subjects []node) ([]statement, error) {
	r := c.base
	s := r.search()
	defer s.release()
	groups, groupOf, err := c.groups(ctx, s, subjects)
	if err != nil {
		return nil, err
	}
	var more []statement
	for _, g := range groups {
		if g.subjects == nil {
			continue
		}
		local, err := r.rank(ctx, g.defaults.has)
		if err != nil {
			return nil, err
		}
		for _, p := range g.subjects {
			if ctx.Err() != nil {
				return nil, ctx.Err()
			}
			k := r.keys[p]
			v := local.at(local.rankOf(s, p))
			for _, q := range s.fromNeighbours(p, r.up, v).all(r.up, v) {
				back := s.back[q]
				redundant := back.to == noNode || back.defaultID == noDefault && groupOf[back.to] == g
				if groupOf[q] == g && r.keys[q].sort == k.sort && !redundant {
					more = append(more, statement{k.term, r.keys[q].term, k.sort.typical(), added})
				}
			}
		}
	}
	return more, nil
}

// expand replaces each added default by the stated triples that it was drawn from.
func (c *completion) expand(ctx context.Context, statements []statement) ([]statement, error) {
	var stated []statement
	for _, d := range statements {
		if d.at != added {
			stated = append(stated, d)
			continue
		}
		local, err := c.base.rank(ctx, c.reaching[c.base.find(d.o, d.relation.sort())].has)
		if err != nil {
			return nil, err
		}
		p := local.prover(ctx, nil)
		p.tracing = true
		p.proves(pattern{s: d.s, o: d.o, relation: d.relation})
		stated = append(stated, p.trace...)
		if err := p.close(); err != nil {
			return nil, err
		}
	}
	return distinct(stated), nil
}
