package ckrew

import (
	"slices"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/read/format"
	"github.com/multipref/multipref/internal/read/rdf"
)

// isLink reports whether a triple says that one context lies below another.
func (r *reader) isLink(t rdf.Triple) bool { return t.P == r.covers || t.P == r.precedes }

// order gives each link to its lower context. Whether the upper one is a context, the engine finds out.
func (r *reader) order() {
	kb := r.b.KB
	places := map[dl.Name]int{}
	for place, c := range kb.Contexts {
		places[c.Name] = place
	}
	for _, i := range r.links {
		t, at := r.g.Triples[i], r.g.Pos(i)
		lower := r.mapper.Term(t.S).Name
		if _, known := places[lower]; !known {
			if !r.hasClass(t.S) {
				r.b.Fail(at, "declare it a ckr:Context", "unknown context %s", lower.Local())
				continue
			}
			// It is declared by a class of contexts.
			places[lower] = len(kb.Contexts)
			r.declareContext(t.S, at)
		}
		c, upper := &kb.Contexts[places[lower]], dl.Class{Pos: at, Name: r.mapper.Term(t.O).Name}
		if t.P == r.covers {
			c.Within = append(c.Within, upper)
		} else {
			c.After = append(c.After, upper)
		}
	}
}

// refuseDerivedOrder reports the links that stand in a module, and the axioms about the two relations, since neither would count.
func (r *reader) refuseDerivedOrder(parts []*part) {
	for _, p := range parts {
		i := slices.IndexFunc(p.triples, func(i int) bool { return r.isLink(r.g.Triples[i]) })
		if i >= 0 && !slices.Contains(p.owners, upper) {
			r.b.Fail(r.g.Pos(p.triples[i]), "move it to the global file", "a module cannot order the contexts")
		}
	}
	if r.covers == absent && r.precedes == absent {
		return
	}
	for s := range format.Statements(r.b.KB) {
		if name := orderingRole(s.Axiom); name != "" && !isImplicit(s.Axiom) {
			r.b.Fail(s.Pos, "state each link as a triple of its own, in the global RDF file", "ckr:%s cannot be used in an axiom", name.Local())
		}
	}
}

func orderingRole(axiom dl.Axiom) (found dl.Name) {
	dl.WalkAxiom(axiom, func(name dl.Name, _ dl.Kind) {
		if name == format.CKR+"prec-c" || name == format.CKR+"prec-t" {
			found = name
		}
	})
	return found
}

// isImplicit reports whether an axiom says of a relation only what holds anyway: that it is transitive, or links contexts.
func isImplicit(axiom dl.Axiom) bool {
	isContext := func(concept dl.Concept) bool {
		class, ok := concept.(dl.Class)
		return ok && class.Name == format.CKR+"Context"
	}
	switch a := axiom.(type) {
	case dl.Domain:
		return isContext(a.Concept)
	case dl.Range:
		return isContext(a.Concept)
	case dl.SubRole:
		return !slices.ContainsFunc(a.Chain, func(role dl.Role) bool { return role.Name != a.Super.Name || role.Inverse != a.Super.Inverse })
	}
	return false
}
