package dl_test

import (
	"math/rand/v2"
	"reflect"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/multipref/multipref/dl"
)

// A tree makes random axioms, with names that look like keywords or need quotes.
type tree struct{ *rand.Rand }

func pick[T any](g tree, options ...T) T { return options[g.IntN(len(options))] }

func (g tree) class() dl.Name {
	return pick(g, dl.OwnName(pick(g, "A", "T", "and", "Self", "Thing", "a b", "it's", `\`, "50%", "1", "Type", "O")), "http://other.org/A", "http://other.org/x.y")
}

func (g tree) individual() dl.Name { return dl.OwnName(pick(g, "a", "not", "x:y")) }

func (g tree) role() dl.Role {
	role := dl.Role{Name: dl.OwnName(pick(g, "r", "t", "o", "some", "inverse", "Inv", "part of")), Inverse: g.IntN(5) == 0}
	if g.IntN(8) == 0 {
		role.In = g.concept(1)
	}
	return role
}

const xsd = "http://www.w3.org/2001/XMLSchema#"

func (g tree) dataProperty() dl.Name { return dl.OwnName(pick(g, "age", "has value", "min", "7")) }

func (g tree) datatype() dl.Name {
	return pick[dl.Name](g, xsd+"integer", xsd+"decimal", xsd+"float", xsd+"double", xsd+"boolean", xsd+"string", xsd+"odd", dl.RDFSLiteral, "http://other.org/Age")
}

func (g tree) literal() dl.Literal {
	text := pick(g, "7", "-7", "+7", "1.5", "1e+3", "2f", "true", "", "a b", `"`, `\n`, "\n", "x\u00a0e\u0301")
	if g.IntN(6) == 0 {
		return dl.Literal{Text: text, Datatype: "http://www.w3.org/1999/02/22-rdf-syntax-ns#langString", Language: "en-gb"}
	}
	return dl.Literal{Text: text, Datatype: g.datatype()}
}

func (g tree) dataRange(depth int) dl.DataRange {
	if depth == 0 || g.IntN(2) == 0 {
		facet := func() dl.Facet {
			return dl.Facet{Name: xsd + pick[dl.Name](g, "minInclusive", "maxExclusive", "pattern", "whiteSpace"), Value: g.literal()}
		}
		return pick[dl.DataRange](g, dl.Datatype{Name: g.datatype()}, dl.Datatype{Name: g.datatype(), Facets: []dl.Facet{facet(), facet()}},
			dl.DataOneOf{Values: []dl.Literal{g.literal()}}, dl.DataOneOf{Values: []dl.Literal{g.literal(), g.literal()}})
	}
	both := []dl.DataRange{g.dataRange(depth - 1), g.dataRange(depth - 1)}
	return pick[dl.DataRange](g, dl.DataNot{Of: both[0]}, dl.DataAnd{Operands: both}, dl.DataOr{Operands: both})
}

func (g tree) concept(depth int) dl.Concept {
	if depth == 0 || g.IntN(4) == 0 {
		return pick[dl.Concept](g, dl.Class{Name: g.class()}, dl.Class{Name: g.class()}, dl.Top{}, dl.Bottom{}, dl.Nominal{Individual: g.individual()})
	}
	if g.IntN(6) == 0 {
		return dl.DataRestriction{Property: g.dataProperty(), AtMost: g.IntN(2) == 0, N: g.IntN(3), Range: g.dataRange(depth)}
	}
	a, b, r := g.concept(depth-1), g.concept(depth-1), g.role()
	return pick[dl.Concept](g, dl.And{Operands: []dl.Concept{a, b}}, dl.Or{Operands: []dl.Concept{a, b, a}}, dl.Not{Of: a},
		dl.Some{Role: r, Filler: a}, dl.Only{Role: r, Filler: a}, dl.AtMost{N: 1, Role: r, Filler: a}, dl.AtLeast{N: 2, Role: r, Filler: a},
		dl.Self{Role: r}, dl.Typical{Of: a}, dl.Eval{Of: a, In: b})
}

func (g tree) axiom() dl.Axiom {
	c, d, r, s, a, b := g.concept(3), g.concept(3), g.role(), g.role(), g.individual(), g.individual()
	return pick[dl.Axiom](g, dl.SubClass{Sub: c, Super: d}, dl.Equivalent{Concepts: []dl.Concept{c, d, c}}, dl.Disjoint{Concepts: []dl.Concept{c, d}},
		dl.SubRole{Chain: []dl.Role{r}, Super: s}, dl.SubRole{Chain: []dl.Role{r, s}, Super: r}, dl.RoleConjunction{Roles: []dl.Role{r, s}, Super: r},
		dl.EquivalentRoles{Roles: []dl.Role{r, s}}, dl.DisjointRoles{Roles: []dl.Role{r, s}}, dl.InverseRoles{First: r, Second: s}, dl.Irreflexive{Role: r},
		dl.Domain{Role: r, Concept: c}, dl.Range{Role: r, Concept: c}, dl.ProductInRole{From: c, To: d, Role: r}, dl.RoleInProduct{Role: r, From: c, To: d},
		dl.ClassAssertion{Concept: c, Individual: a}, dl.RoleAssertion{Role: r, Subject: a, Object: b, Negated: g.IntN(2) == 0},
		dl.SubDataProperty{Sub: g.dataProperty(), Super: g.dataProperty()},
		dl.ClassAssertion{Concept: dl.DataRestriction{Property: g.dataProperty(), N: 1, Range: dl.DataOneOf{Values: []dl.Literal{g.literal()}}}, Individual: a},
		dl.Same{Individuals: []dl.Name{a, b}}, dl.Different{Individuals: []dl.Name{a, b, a}})
}

func TestPrintedAxiomsReadBackTheSame(t *testing.T) {
	for seed := range uint64(10000) {
		axiom := tree{rand.New(rand.NewPCG(seed, 0))}.axiom()
		v := &dl.Vocabulary{}
		v.DeclareAll(axiom)
		v.SetNotation([]dl.Notation{dl.Symbols, dl.Words}[seed%2])
		text := dl.Printer{Vocabulary: v}.Axiom(axiom)
		again, err := (&dl.Parser{Vocabulary: v}).Query(text, dl.Pos{})
		require.NoError(t, err, "seed %d: %s", seed, text)
		require.True(t, reflect.DeepEqual(axiom, again.Axiom), "seed %d: %s\n%#v\n%#v", seed, text, axiom, again.Axiom)
	}
}
