package owx_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/read/format/formattest"
)

func ontology(body string) string {
	return `<!DOCTYPE Ontology [<!ENTITY e "http://e/">]>
<Ontology xmlns="http://www.w3.org/2002/07/owl#" ontologyIRI="http://e/o"><Prefix name="e" IRI="&e;"/>
` + body + "</Ontology>"
}

func TestNames(t *testing.T) {
	kb := formattest.Read(t, ontology(`<DisjointClasses><Class IRI="#A"/><Class IRI="/B"/><Class IRI="&e;C"/><Class abbreviatedIRI="e:D"/></DisjointClasses>
		<AnnotationAssertion><AnnotationProperty abbreviatedIRI="rdfs:label"/><AbbreviatedIRI>e:D</AbbreviatedIRI><Literal>d &amp; e</Literal></AnnotationAssertion>`))
	for _, name := range []dl.Name{"http://e/o#A", "http://e/o/B", "http://e/C", "http://e/D"} {
		require.Equal(t, dl.KindClass, kb.Vocabulary.Kinds(name), name)
	}
	require.Equal(t, "d & e", kb.Vocabulary.Label("http://e/D"))
}

func TestFaults(t *testing.T) {
	formattest.Refuses(t, ontology(`<SubClassOf><Class IRI="A"/></SubClassOf><SubclasOf/>`), "in:3:1", "needs 2", "did you mean SubClassOf?")
	formattest.Refuses(t, ontology(`<SubClassOf><Class iri="A"/></SubClassOf>`), "in:3:13", "has no name")
	formattest.Refuses(t, ontology(`<Declaration><Class IRI="A"/></Declaration><Import>a:b</Import>`), "before the axioms")
}
