package rdf_test

import (
	"math/rand/v2"
	"strconv"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/read/rdf"
)

func TestTermsAgreeWithAMap(t *testing.T) {
	type description struct {
		kind            rdf.Kind
		value, language string
		datatype        rdf.Term
	}
	g, other, r := rdf.NewGraph(), rdf.NewGraph(), rand.New(rand.NewPCG(1, 1))
	known := map[description]rdf.Term{}
	for range 20_000 {
		value, choice := "x:"+strconv.Itoa(r.IntN(2000)), r.IntN(5)
		add := func(g *rdf.Graph) (rdf.Term, description) {
			switch choice {
			case 0:
				return g.IRI(value), description{rdf.IRI, value, "", rdf.None}
			case 1:
				return g.JoinIRI(value[:2], value[2:]), description{rdf.IRI, value, "", rdf.None}
			case 2:
				return g.Literal(value, rdf.None), description{rdf.Literal, value, "", rdf.XSDString}
			case 3:
				return g.Literal(value, rdf.XSDInteger), description{rdf.Literal, value, "", rdf.XSDInteger}
			}
			return g.LangLiteral(value, "EN"), description{rdf.Literal, value, "en", rdf.LangString}
		}
		other.NewBlank()
		foreign, want := add(other)
		require.Equal(t, known[want], g.Find(&other.Terms, foreign))
		if known[want] == rdf.None {
			known[want] = rdf.Term(g.NumTerms())
		}
		term, _ := add(g)
		require.Equal(t, known[want], term)
		require.Equal(t, want, description{g.Kind(term), g.Value(term), g.Language(term), g.Datatype(term)})
	}
}

func TestDocumentsStayApart(t *testing.T) {
	g := rdf.NewGraph()
	name := g.IRI("x:g")
	for _, path := range []string{"a", "empty", "b"} {
		if d := g.NewDocument(&dl.Source{Path: path}); path != "empty" {
			d.Add(d.Blank("x"), rdf.Type, d.Blank("x"), 1)
			d.SetGraph(name)
			d.Add(name, rdf.Type, name, 2)
		}
	}
	assert.Equal(t, g.Triples[0].S, g.Triples[0].O)
	assert.NotEqual(t, g.Triples[0].S, g.Triples[2].S)
	for i, want := range []string{"a:1", "a:2", "b:1", "b:2"} {
		assert.Equal(t, want, g.Pos(i).Where())
		assert.Equal(t, []rdf.Term{rdf.None, name}[i%2], g.GraphName(i))
	}
}

// The cases are from RFC 3986, section 5.4.
func TestResolve(t *testing.T) {
	for reference, want := range map[string]string{
		"g:h": "g:h", "g": "http://a/b/c/g", "./g/.": "http://a/b/c/g/", "/g": "http://a/g", "//g": "http://g",
		"?y": "http://a/b/c/d;p?y", "#s": "http://a/b/c/d;p?q#s", "": "http://a/b/c/d;p?q", "..": "http://a/b/",
		"../../../g": "http://a/g", "g..": "http://a/b/c/g..", "g?y/../x": "http://a/b/c/g?y/../x",
	} {
		assert.Equal(t, want, rdf.Resolve("http://a/b/c/d;p?q", reference), reference)
	}
}
