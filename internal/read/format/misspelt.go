package format

import (
	"fmt"
	"iter"
	"slices"
	"strings"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/base/spell"
	"github.com/multipref/multipref/internal/read/rdf"
)

// A vocabulary is a namespace with all its words.
type vocabulary struct {
	prefix, namespace string
	words             []string
}

var (
	ourVocabulary = vocabulary{"mp", Multipref, []string{"typicallySubClassOf", "typicallySubPropertyOf", "defeasible", "rank", "semantics"}}
	vocabularies  = []vocabulary{
		ourVocabulary,
		{"rdfs", RDFS, strings.Fields(`label comment subClassOf subPropertyOf domain range seeAlso isDefinedBy member
			Class Resource Literal Datatype Container ContainerMembershipProperty`)},
		{"rdf", RDF, strings.Fields(`type first rest nil value subject predicate object Property Statement List Seq Bag Alt
			langString dirLangString PlainLiteral XMLLiteral HTML JSON CompoundLiteral language direction langRange reifies`)},
		{"owl", OWL, strings.Fields(`annotatedSource annotatedProperty annotatedTarget deprecated versionInfo versionIRI imports
			priorVersion backwardCompatibleWith incompatibleWith disjointWith propertyDisjointWith disjointUnionOf equivalentClass
			equivalentProperty inverseOf propertyChainAxiom sameAs differentFrom hasKey members distinctMembers intersectionOf unionOf
			complementOf oneOf onProperty onProperties onClass onDataRange onDatatype datatypeComplementOf withRestrictions
			someValuesFrom allValuesFrom hasValue hasSelf cardinality minCardinality maxCardinality qualifiedCardinality
			minQualifiedCardinality maxQualifiedCardinality sourceIndividual assertionProperty targetIndividual targetValue
			topObjectProperty bottomObjectProperty topDataProperty bottomDataProperty real rational Thing Nothing Class Restriction
			DataRange Ontology Axiom Annotation NamedIndividual ObjectProperty DatatypeProperty AnnotationProperty OntologyProperty
			FunctionalProperty InverseFunctionalProperty TransitiveProperty SymmetricProperty AsymmetricProperty ReflexiveProperty
			IrreflexiveProperty DeprecatedClass DeprecatedProperty AllDifferent AllDisjointClasses AllDisjointProperties
			NegativePropertyAssertion`)},
	}
)

// IsMisspelt reports whether an IRI has no meaning, but looks meant as a word of RDF, RDFS, OWL or ours.
func IsMisspelt(iri string) bool {
	_, misspelt := correction(iri)
	return misspelt
}

// Misspelt returns the warning about an IRI that [IsMisspelt].
func Misspelt(iri string, at dl.Pos) dl.Diagnostic {
	advice, _ := correction(iri)
	if strings.Contains(iri, ":") {
		iri = "<" + iri + ">"
	}
	return dl.Diagnostic{Pos: at, Message: iri + " is not in the vocabulary that it resembles, and has no meaning of its own", Advice: advice}
}

// correction tells whether an IRI is misspelt, and what to write instead.
func correction(iri string) (advice string, misspelt bool) {
	if v, word, ok := inVocabulary(iri); ok {
		// rdf:_1 is a member of a container, and urn:multipref:kb#A a term of a YAML file.
		if slices.Contains(v.words, word) || strings.HasPrefix(word, "_") || strings.Contains(word, "#") && !saysWordOf(v, word) {
			return "", false
		}
		return v.correctWord(strings.TrimLeft(word, "#")), true
	}
	if saysDefeasible(dl.Name(iri)) {
		return "", false
	}
	start := strings.LastIndexAny(iri, "#/:") + 1
	for _, v := range vocabularies {
		// A namespace may have lost its last character, and so its end.
		if word, ok := strings.CutPrefix(iri, v.namespace[:len(v.namespace)-1]); ok && slices.Contains(v.words, word) {
			return v.correctNamespace(word), true
		}
		if slices.Contains(v.words, iri[start:]) && v.resembles(iri[:start]) {
			return v.correctNamespace(iri[start:]), true
		}
	}
	return correctionToOurs(iri[start:])
}

// correctionToOurs finds the words that can only be meant as ours, in whichever namespace they stand.
func correctionToOurs(word string) (advice string, misspelt bool) {
	const defeasible = "defeasible"
	if len(word) < len(defeasible)-2 {
		return "", false
	}
	if strings.EqualFold(word[:3], "def") && spell.Within(2, word, defeasible) && !strings.EqualFold(word, "defensible") {
		return "write " + defeasible, true
	}
	if strings.EqualFold(word[:1], "t") {
		for _, ours := range ourVocabulary.words[:2] {
			if spell.Within(2, word, ours) {
				return ourVocabulary.correctNamespace(ours), true
			}
		}
	}
	return "", false
}

func inVocabulary(iri string) (v vocabulary, word string, ok bool) {
	for _, v := range vocabularies {
		if word, ok := strings.CutPrefix(iri, v.namespace); ok {
			return v, word, true
		}
	}
	return vocabulary{}, "", false
}

// saysWordOf finds urn:multipref:#rank, whose namespace has one character too many.
func saysWordOf(v vocabulary, rest string) bool {
	word, ok := strings.CutPrefix(rest, "#")
	return ok && slices.Contains(v.words, word)
}

func (v vocabulary) resembles(namespace string) bool {
	bare := func(iri string) string {
		_, rest, _ := strings.Cut(iri, ":")
		return strings.Trim(strings.TrimPrefix(strings.TrimPrefix(rest, "//"), "www."), "#/:")
	}
	return spell.Within(2, bare(namespace), bare(v.namespace)) || v.namespace == Multipref && strings.Contains(strings.ToLower(namespace), "multipref")
}

func (v vocabulary) correctNamespace(word string) string {
	return fmt.Sprintf("write %s:%s, with the prefix %s: for <%s>", v.prefix, word, v.prefix, v.namespace)
}

// correctWord looks for the word in the other vocabularies, and for a similar one in its own and then in all.
func (v vocabulary) correctWord(word string) string {
	for _, other := range vocabularies {
		if slices.Contains(other.words, word) {
			return other.correctNamespace(word)
		}
	}
	for _, other := range append([]vocabulary{v}, vocabularies...) {
		if nearest := spell.Nearest(word, other.words); nearest != "" {
			return "did you mean " + other.prefix + ":" + nearest + "?"
		}
	}
	if v.namespace == Multipref {
		return "the words of mp: are " + strings.Join(v.words, ", ")
	}
	return "check its prefix"
}

// MisspeltTerms yields the misspelt predicates and types of a graph, each with the place of its first use.
func MisspeltTerms(g *rdf.Graph) iter.Seq2[string, dl.Pos] {
	return func(yield func(string, dl.Pos) bool) {
		seen, annotatedProperty := make([]bool, g.NumTerms()), g.FindIRI(OWL+"annotatedProperty")
		for i, t := range g.Triples {
			term := t.P
			if t.P == rdf.Type || t.P == annotatedProperty {
				term = t.O
			}
			if seen[term] {
				continue
			}
			seen[term] = true
			if g.Kind(term) == rdf.IRI && IsMisspelt(g.Value(term)) && !yield(g.Value(term), g.Pos(i)) {
				return
			}
		}
	}
}

// CheckGraphSpelling warns of the [MisspeltTerms] of a graph. It leaves those
// in a standard's own namespace to the mapping to OWL, which ignores their triples and says so.
func (b *Builder) CheckGraphSpelling(g *rdf.Graph) {
	for iri, at := range MisspeltTerms(g) {
		if _, word, ok := inVocabulary(iri); ok && !strings.Contains(word, "#") {
			b.misspelt[dl.Name(iri)] = true
		}
		b.warnOfMisspelt(dl.Name(iri), at)
	}
}

// warnOfMisspelt warns once of a misspelt IRI. It does nothing for "".
func (b *Builder) warnOfMisspelt(iri dl.Name, at dl.Pos) {
	if iri != "" && !b.misspelt[iri] {
		b.misspelt[iri] = true
		b.Warnings = append(b.Warnings, Misspelt(string(iri), at))
	}
}
