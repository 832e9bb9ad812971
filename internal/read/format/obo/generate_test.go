package obo_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/multipref/multipref/internal/read/format"
)

// everyTag lists the tags of the grammar (3.2 to 3.5) and is_asymmetric (5.4). It lacks import, which
// OWL API would follow, and the treat-xrefs-as macros, which neither reader expands.
const everyTag = `format-version data-version date saved-by auto-generated-by subsetdef synonymtypedef default-namespace idspace remark
	ontology owl-axioms id is_anonymous name namespace alt_id def comment subset synonym xref builtin property_value is_a intersection_of
	union_of equivalent_to disjoint_from relationship is_obsolete replaced_by consider created_by creation_date domain range
	holds_over_chain is_anti_symmetric is_cyclic is_reflexive is_symmetric is_asymmetric is_transitive is_functional
	is_inverse_functional inverse_of transitive_over equivalent_to_chain disjoint_over expand_assertion_to expand_expression_to
	is_metadata_tag is_class_level instance_of`

// A generator writes one valid OBO file.
type generator struct {
	*rand.Rand
	relations []testRelation

	text     string
	omitted  []string // the axioms that OWL API leaves out, in functional syntax
	synonyms []string // of any scope
}

type testRelation struct {
	id, iri                string
	xrefs                  []string
	transitive, classLevel bool
}

var classIDs = []string{
	"Z:1", "Z:2", "Z:0000003", "Z_Y:4", "Z:pen:7", "Z:a_b", `Z:a\:b`, "Z:1.2-3*", "Z:a/b+c~(d)%#", `Z:\{x\}`, "word", "a/word",
	"http://example.org/a#B", "https://example.org/C_1", "urn:x:y",
}

func generate(seed uint64) *generator {
	g := &generator{Rand: rand.New(rand.NewPCG(seed, 0))}
	for i := range 6 {
		g.relations = append(g.relations, g.newRelation(i))
	}
	stanzas := g.stanzas("Typedef", "seen_in", append(g.common(""), "is_metadata_tag: true", "is_a: noted_in"))
	for _, r := range g.relations {
		stanzas = append(stanzas, g.stanzas("Typedef", r.id, g.typedef(r))...)
	}
	for _, id := range classIDs {
		if g.oneIn(2) {
			stanzas = append(stanzas, g.stanzas("Term", id, g.term())...)
		}
	}
	shuffle(g, stanzas)
	for i := range g.IntN(3) {
		stanzas = append(stanzas, g.stanzas("Instance", fmt.Sprint("I:", i), g.instance(i))...)
	}
	g.text = strings.Join(g.header(), "\n") + "\n\n" + strings.Join(stanzas, "\n")
	return g
}

func (g *generator) oneIn(n int) bool { return g.IntN(n) == 0 }

func pick[T any](g *generator, items ...T) T { return items[g.IntN(len(items))] }

func shuffle[T any](g *generator, items []T) {
	g.Shuffle(len(items), func(i, j int) { items[i], items[j] = items[j], items[i] })
}

// some keeps about one line in three.
func (g *generator) some(lines ...string) []string {
	return slices.DeleteFunc(lines, func(string) bool { return !g.oneIn(3) })
}

func (g *generator) header() []string {
	lines := append(g.some(
		"format-version: 1.4", "data-version: 7", "date: 01:02:2020 03:04", "saved-by: editor", "auto-generated-by: a test",
		`subsetdef: slim "Slim"`, `synonymtypedef: plural "Plural"`, "default-namespace: zoo", `idspace: ex http://example.org/ "Example"`,
		"remark: [Term] is no stanza here", `property_value: Z:note "x" xsd:string`, "own-tag: x",
		`owl-axioms: Prefix(:=<http://e/>)\nOntology(\nSubClassOf(ObjectSomeValuesFrom(:p :A) <`+format.OBO+`Z_1>)\nAnnotationAssertion(rdfs:label :A \"a \\\"b\\\"\")\n)`,
	), "ontology: zoo")
	shuffle(g, lines)
	return lines
}

// stanzas spreads the lines of a frame over one or two stanzas, and gives some a comment.
func (g *generator) stanzas(kind, id string, lines []string) []string {
	shuffle(g, lines)
	parts := slices.Repeat([]string{"[" + kind + "]\nid: " + id + "\n"}, 1+g.IntN(2))
	for _, line := range lines {
		parts[g.IntN(len(parts))] += line + pick(g, "", "", " ! a comment", ` ! "b" {c="d"}`) + "\n"
	}
	return parts
}

func (g *generator) newRelation(i int) testRelation {
	r := testRelation{id: fmt.Sprint("r_", i), transitive: g.oneIn(3), classLevel: i > 0 && g.oneIn(4)}
	other, space := fmt.Sprint("REL:", i), pick(g, "RO", "BFO")
	formal := fmt.Sprint(space, ":", i)
	r.iri = fmt.Sprint(format.OBO, space, "_", i)
	switch g.IntN(5) {
	case 0:
		r.iri = format.OBO + "zoo#" + r.id
	case 1:
		r.xrefs, r.iri = []string{other + ` "a description"`}, fmt.Sprint(format.OBO, "REL_", i)
	case 2:
		r.id, r.xrefs = formal, []string{other}
	default:
		r.xrefs = []string{other, formal, "OLD:" + r.id}
	}
	return r
}

func (g *generator) class() string { return pick(g, classIDs...) }

func (g *generator) relation() testRelation { return pick(g, g.relations...) }

// qualify returns a block with some qualifiers, and perhaps more that annotate the axiom.
func (g *generator) qualify(qualifiers ...string) string {
	qualifiers = append(qualifiers, pick(g, nil, nil, nil, []string{`source="a, {b} \"c\" !"`},
		[]string{`defeasible="true"`}, []string{`defeasible="true"`, `rank="2"`}, []string{`defeasible="false"`})...)
	if len(qualifiers) == 0 {
		return ""
	}
	shuffle(g, qualifiers)
	return " {" + strings.Join(qualifiers, ", ") + "}"
}

func (g *generator) gci() []string {
	if !g.oneIn(4) {
		return nil
	}
	return []string{`gci_relation="` + g.relations[0].id + `"`, `gci_filler="` + g.class() + `"`}
}

func (g *generator) restriction(filler string, qualifiers ...string) string {
	r := g.relation()
	qualifiers = append(qualifiers, g.some(`all_only="`+pick(g, "true", "false")+`"`, `all_some="`+pick(g, "true", "false")+`"`)...)
	for _, key := range []string{"cardinality", "minCardinality", "maxCardinality"} {
		if !r.transitive && g.oneIn(4) {
			qualifiers = append(qualifiers, fmt.Sprintf(`%s="%d"`, key, g.IntN(4)))
		}
	}
	return r.id + " " + filler + g.qualify(qualifiers...)
}

// common returns lines that any frame may have. Unless retired is "", it may become an alt_id.
func (g *generator) common(retired string) []string {
	synonym := fmt.Sprint("synonym ", len(g.synonyms), `, "x" !`)
	g.synonyms = append(g.synonyms, synonym)
	lines := g.some(
		"is_anonymous: false", "name: "+pick(g, "plain", `a\Wb\, \"c\" \{d\} \! e\\f`, "5'-end (é)", `x {source="y"}`), "namespace: zoo",
		`def: "Has [Typedef], \"quotes\" and ! in it." [A:1, B:2 "b"]`, "comment: is_a: Z:1", "subset: slim", "builtin: false",
		`property_value: Z:note "text" xsd:string`, "property_value: Z:note Z:1", "is_obsolete: "+pick(g, "true", "false"),
		"replaced_by: Z:1", "consider: Z:2", "created_by: editor", "creation_date: 2020-02-01T03:04:05Z",
	)
	if retired != "" {
		scope := pick(g, "EXACT", "EXACT plural", "BROAD", "NARROW", "RELATED")
		lines = append(lines, g.some("alt_id: "+retired)...)
		lines = append(lines, fmt.Sprintf("synonym: %q %s [A:1]", synonym, scope))
	}
	return lines
}

func (g *generator) term() []string {
	lines := append(g.common("OLD:1"), g.some(
		"xref: RO:1", "is_a: "+g.class()+g.qualify(g.gci()...), "is_a: owl:Thing", "relationship: seen_in Z:1",
		"relationship: "+g.restriction(g.class(), g.gci()...), "relationship: "+g.restriction(g.class()), "relationship: undeclared Z:98",
		"equivalent_to: Z:98"+g.qualify(g.gci()...), "disjoint_from: Z:99"+g.qualify(g.gci()...),
	)...)
	if g.oneIn(2) {
		genus := "intersection_of: " + g.class()
		lines = append(lines, genus, genus+g.qualify(), "intersection_of: "+g.restriction("Z:98"))
		lines = append(lines, g.some("intersection_of: Z:99", "intersection_of: "+g.restriction("Z:99"))...)
	}
	if g.oneIn(3) {
		lines = append(lines, "union_of: "+g.class()+g.qualify(), "union_of: Z:99"+g.qualify())
	}
	return lines
}

func (g *generator) typedef(r testRelation) []string {
	lines := slices.DeleteFunc(g.common("OLD:2"), func(line string) bool { return strings.HasPrefix(line, "synonym") })
	lines = append(lines, g.some(
		"is_a: "+g.relation().id+g.qualify(), "inverse_of: "+g.relation().id, "equivalent_to: REL:98", "disjoint_from: REL:99",
		"domain: "+g.class()+g.qualify(), "range: "+g.class(), "transitive_over: "+g.relation().id, "disjoint_over: "+g.relation().id,
		"holds_over_chain: "+g.relation().id+" "+g.relation().id+g.qualify(), "relationship: seen_in "+g.relation().id,
		`expand_assertion_to: "?X SubClassOf ?Y" []`, `expand_expression_to: "r some ?Y" []`, "is_metadata_tag: false",
	)...)
	for _, flag := range g.some("anti_symmetric", "cyclic", "reflexive", "symmetric", "asymmetric", "functional", "inverse_functional") {
		lines = append(lines, "is_"+flag+": "+pick(g, "true", "false"))
	}
	for _, xref := range r.xrefs {
		lines = append(lines, "xref: "+xref)
	}
	lines = append(lines, fmt.Sprint("is_transitive: ", r.transitive), fmt.Sprint("is_class_level: ", r.classLevel))

	first, second := g.relation(), g.relation()
	switch g.IntN(4) {
	case 0:
		lines = append(lines, "intersection_of: "+first.id, "intersection_of: "+second.id)
		g.omit("SubObjectPropertyOf(<%s> <%s>) SubObjectPropertyOf(<%[1]s> <%[3]s>)", r.iri, first.iri, second.iri)
	case 1:
		lines = append(lines, "union_of: "+first.id, "union_of: "+second.id)
		g.omit("SubObjectPropertyOf(<%[2]s> <%[1]s>) SubObjectPropertyOf(<%[3]s> <%[1]s>)", r.iri, first.iri, second.iri)
	case 2:
		lines = append(lines, "equivalent_to_chain: "+first.id+" "+second.id)
		const chain = "SubObjectPropertyOf(ObjectPropertyChain(<%s> <%s>) <%s>)"
		if first.transitive {
			g.omit(chain, first.iri, r.iri, r.iri)
		}
		if second.transitive {
			g.omit(chain, r.iri, second.iri, r.iri)
		}
	}
	return lines
}

func (g *generator) instance(i int) []string {
	r := g.relation()
	g.omit("ClassAssertion(<%sZ_1> <%[1]sI_%[2]d>)", format.OBO, i)
	g.omit("ObjectPropertyAssertion(<%s> <%[2]sI_%[3]d> <%[2]sI_9>)", r.iri, format.OBO, i)
	return []string{"instance_of: Z:1", "relationship: " + r.id + " I:9", "relationship: seen_in I:8", "property_value: Z:note I:7", "xref: A:1"}
}

func (g *generator) omit(axioms string, args ...any) {
	g.omitted = append(g.omitted, fmt.Sprintf(axioms, args...))
}
