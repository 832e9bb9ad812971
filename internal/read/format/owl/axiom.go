package owl

import (
	"fmt"
	"strings"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/read/format"
	"github.com/multipref/multipref/internal/read/source"
)

// A Translator adds the axioms of one source to a builder.
type Translator struct {
	b       *format.Builder
	lines   source.Lines
	resolve func(datatype string, offset int) *format.Term
	failed  bool // the current axiom has a fault
}

// NewTranslator returns a translator for the nodes of a source. It calls resolve only for the
// datatypes of literals in logical axioms, which are few beside those in annotations.
func NewTranslator(b *format.Builder, src *dl.Source, resolve func(datatype string, offset int) *format.Term) *Translator {
	return &Translator{b: b, lines: source.Lines{Source: src}, resolve: resolve}
}

// fail reports the first fault of an axiom.
func (t *Translator) fail(n Node, advice, format string, args ...any) {
	if !t.failed && !t.b.GaveUp() {
		t.b.Fail(source.At(t.lines.Source, n.Offset), advice, format, args...)
	}
	t.failed = true
}

func (t *Translator) unexpected(n Node, wanted string) {
	found := n.Construct
	switch {
	case n.Term != nil:
		found = "<" + string(n.Term.Name) + ">"
	case found == "":
		found = fmt.Sprintf("%.40q", n.Text)
	}
	t.fail(n, "", "expected %s, found %s", wanted, found)
}

// open checks a construct, and returns its proper name and its arguments apart from its annotations.
// The name is "" if the node is no construct, or a faulty one.
func (t *Translator) open(n Node) (construct string, annotations, args []Node) {
	if n.Construct == "" {
		return "", nil, nil
	}
	construct, takes := lookUp(n.Construct)
	count := 0
	for count < len(n.Args) && strings.EqualFold(n.Args[count].Construct, "Annotation") {
		count++
	}
	annotations, args = n.Args[:count], n.Args[count:]
	switch {
	case construct == "":
		t.fail(n, format.DidYouMean(n.Construct, constructNames(), ""), "%.60s is not a construct of OWL here", n.Construct)
	case len(args) < takes.least:
		t.fail(n, "", "%s needs %d arguments, and has %d", construct, takes.least, len(args))
	case len(args) > takes.most:
		t.fail(n, "check that it is closed where it should be", "%s takes %d arguments, and has %d", construct, takes.most, len(args))
	default:
		return construct, annotations, args
	}
	return "", nil, nil
}

// Axiom translates one item of an ontology: an axiom, a declaration or an annotation.
func (t *Translator) Axiom(n Node) {
	t.failed = false
	construct, annotations, args := t.open(n)
	switch construct {
	case "Declaration":
		t.declare(args[0])
	case "AnnotationAssertion":
		t.annotate(n, annotations, args)
	case "Annotation", "SubAnnotationPropertyOf", "AnnotationPropertyDomain", "AnnotationPropertyRange":
	case "DisjointUnion":
		t.add(n, annotations, format.DisjointUnion(t.concept(args[0]), format.Map(args[1:], t.concept))...)
	case "SubDataPropertyOf":
		t.add(n, annotations, format.SubData(t.dataProperty(args[0]), t.dataProperty(args[1]))...)
	case "EquivalentDataProperties":
		t.add(n, annotations, format.EquivalentData(format.Map(args, t.dataProperty))...)
	case "DatatypeDefinition":
		t.b.DefineDatatype(t.datatype(args[0]), t.dataRange(args[1]), t.lines.At(n.Offset), t.marks(annotations))
	default:
		if axiom := t.logical(construct, args); axiom == nil {
			t.unexpected(n, "an axiom")
		} else if len(args) > 1 || constructs[construct].most == 1 || construct == "HasKey" {
			t.add(n, annotations, axiom)
		}
	}
}

func (t *Translator) add(n Node, annotations []Node, axioms ...dl.Axiom) {
	marks := t.marks(annotations)
	for _, axiom := range axioms {
		if !t.failed {
			t.b.Add(axiom, t.lines.At(n.Offset), marks)
		}
	}
}

func (t *Translator) marks(annotations []Node) (marks format.Marks) {
	for _, annotation := range annotations {
		if construct, _, args := t.open(annotation); construct != "" {
			marks.Note(t.term(args[0], "an annotation property").Name, value(args[1]))
		}
	}
	return marks
}

func value(n Node) string {
	if n.Term != nil {
		return string(n.Term.Name)
	}
	return n.Text
}

func (t *Translator) annotate(n Node, annotations, args []Node) {
	property, subject := t.term(args[0], "an annotation property"), t.term(args[1], "a name")
	if axiom := t.b.Typically(property.Name, subject, args[2].Term); axiom != nil {
		marks := t.marks(annotations)
		marks.Defeasible = true
		t.b.Add(axiom, t.lines.At(n.Offset), marks)
	}
	t.b.CheckMisplaced(property.Name, value(args[2]), t.lines.At(n.Offset))
	t.b.Annotate(subject.Name, property.Name, args[2].Text, args[2].Language)
}

func (t *Translator) declare(entity Node) {
	switch construct, _, args := t.open(entity); construct {
	case "Class":
		t.b.DeclareClass(t.term(args[0], "a name"))
	case "ObjectProperty":
		t.b.Role(t.term(args[0], "a name"))
	case "NamedIndividual":
		t.individual(args[0])
	case "DataProperty":
		t.dataProperty(args[0])
	case "AnnotationProperty":
		t.term(args[0], "a name").AnnotationProperty = true
	case "Datatype":
		t.datatype(args[0])
	default:
		t.unexpected(entity, "an entity such as Class(…)")
	}
}

// logical returns the axiom of a construct, or nil if it is none.
func (t *Translator) logical(construct string, args []Node) dl.Axiom {
	switch construct {
	case "SubClassOf":
		return dl.SubClass{Sub: t.concept(args[0]), Super: t.concept(args[1])}
	case "EquivalentClasses":
		return dl.Equivalent{Concepts: format.Map(args, t.concept)}
	case "DisjointClasses":
		return dl.Disjoint{Concepts: format.Map(args, t.concept)}
	case "SubObjectPropertyOf":
		return dl.SubRole{Chain: t.chain(args[0]), Super: t.role(args[1])}
	case "EquivalentObjectProperties":
		return dl.EquivalentRoles{Roles: format.Map(args, t.role)}
	case "DisjointObjectProperties":
		return dl.DisjointRoles{Roles: format.Map(args, t.role)}
	case "InverseObjectProperties":
		return dl.InverseRoles{First: t.role(args[0]), Second: t.role(args[1])}
	case "ObjectPropertyDomain":
		return dl.Domain{Role: t.role(args[0]), Concept: t.concept(args[1])}
	case "ObjectPropertyRange":
		return dl.Range{Role: t.role(args[0]), Concept: t.concept(args[1])}
	case "SameIndividual":
		return dl.Same{Individuals: format.Map(args, t.individual)}
	case "DifferentIndividuals":
		return dl.Different{Individuals: format.Map(args, t.individual)}
	case "ClassAssertion":
		return dl.ClassAssertion{Concept: t.concept(args[0]), Individual: t.individual(args[1])}
	case "ObjectPropertyAssertion", "NegativeObjectPropertyAssertion":
		return dl.RoleAssertion{Role: t.role(args[0]), Subject: t.individual(args[1]), Object: t.individual(args[2]), Negated: construct[0] == 'N'}
	case "DataPropertyAssertion", "NegativeDataPropertyAssertion":
		return format.DataAssertion(t.dataProperty(args[0]), t.individual(args[1]), t.literal(args[2]), construct[0] == 'N')
	case "DataPropertyDomain":
		return format.DataDomain(t.dataProperty(args[0]), t.concept(args[1]))
	case "DataPropertyRange":
		return format.DataRange(t.dataProperty(args[0]), t.dataRange(args[1]))
	case "FunctionalDataProperty":
		return format.FunctionalData(t.dataProperty(args[0]))
	case "DisjointDataProperties":
		return format.DisjointData(format.Map(args, t.dataProperty))
	case "HasKey":
		return t.key(args)
	case "DLSafeRule":
		return t.rule(args)
	case "DescriptionGraphRule":
		return dl.ForeignAxiom{Construct: construct}
	}
	if word, ok := strings.CutSuffix(construct, "ObjectProperty"); ok {
		return format.Characteristic(word, t.role(args[0]))
	}
	return nil
}
