package ckrew_test

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/read/load"
	"github.com/multipref/multipref/internal/semantics/ckr"
	"github.com/multipref/multipref/internal/semantics/engine"
)

const prefixes = `@prefix : <http://example.org/zoo#> . @prefix ckr: <http://dkm.fbk.eu/ckr/meta#> .
@prefix owl: <http://www.w3.org/2002/07/owl#> . @prefix rdfs: <http://www.w3.org/2000/01/rdf-schema#> .
`

const (
	birdsFly = `:ax a owl:Axiom ; ckr:hasAxiomType ckr:defeasible ;
  owl:annotatedSource :Bird ; owl:annotatedProperty rdfs:subClassOf ; owl:annotatedTarget :Flies .
`
	importsMeta = "<http://example.org/zoo> a owl:Ontology ; owl:imports <http://dkm.fbk.eu/ckr/meta#> .\n"
	global      = importsMeta + birdsFly + `:Zoo rdfs:subClassOf ckr:Context , [ owl:onProperty ckr:hasModule ; owl:hasValue :animals ] .
:zoo a :Zoo . :guide ckr:hasModule :sights . :owl a :Bird .
`
	animals = ":kiwi a :Bird , [ owl:complementOf :Flies ] ; :eats :worm .\n"
	sights  = `:Seen ckr:hasEvalObject :Flies ; ckr:hasEvalMeta :Zoo ; rdfs:subClassOf :Sight .
:ate ckr:hasEvalObject :eats ; ckr:hasEvalMeta :zoo ; a owl:ObjectProperty ; rdfs:range :Food .
[ ckr:hasEvalObject :Bird ; ckr:hasEvalMeta :Zoo ] rdfs:subClassOf :Listed .
`
)

// write takes pairs of a name and a text, and returns the paths.
func write(t *testing.T, files ...string) (paths []string) {
	folder := t.TempDir()
	for pair := range slices.Chunk(files, 2) {
		text := pair[1]
		if filepath.Ext(pair[0]) != ".ofn" {
			text = prefixes + text
		}
		paths = append(paths, filepath.Join(folder, pair[0]))
		require.NoError(t, os.WriteFile(paths[len(paths)-1], []byte(text), 0o600))
	}
	return paths
}

type repository struct {
	*ckr.Engine
	kb       *dl.KB
	warnings dl.Diagnostics
}

func open(t *testing.T, paths []string) (r repository, err error) {
	input, err := load.Files(t.Context(), paths, load.Options{})
	require.NoError(t, err)
	if r.kb, r.warnings, err = input.KB(); err == nil {
		r.Engine, err = ckr.New(t.Context(), r.kb, engine.Config{})
	}
	return r, err
}

func mustOpen(t *testing.T, paths []string) repository {
	r, err := open(t, paths)
	require.NoError(t, err)
	require.Empty(t, r.Report().Skipped)
	return r
}

func (r repository) instances(t *testing.T, context, class string) (words []string) {
	q, err := (&dl.Parser{Vocabulary: r.kb.Vocabulary}).Query(context+": "+class+"(x)", dl.Pos{})
	require.NoError(t, err)
	names, err := r.Instances(t.Context(), engine.Subject{Concept: q.Axiom.(dl.ClassAssertion).Concept}, q.Context)
	require.NoError(t, err)
	for _, name := range names {
		words = append(words, name.Local())
	}
	return words
}

func TestLayouts(t *testing.T) {
	elsewhere := "@prefix : <http://example.org/other#> .\n"
	for name, paths := range map[string][]string{
		"files":             write(t, "g.n3", global, "animals.n3", animals, "sights.ttl", sights),
		"any order":         write(t, "sights.n3", sights, "animals.n3", animals, "g.n3", global),
		"dataset":           write(t, "all.trig", ":sights {"+sights+"} ckr:global {"+global+"} :animals {"+animals+"}"),
		"another namespace": write(t, "g.n3", global, "animals.n3", elsewhere+animals, "sights.n3", sights),
		"with the schema": write(t, "g.n3", global, "animals.n3", animals, "sights.n3", sights,
			"meta.n3", "<http://dkm.fbk.eu/ckr/meta#> a owl:Ontology . ckr:hasModule rdfs:domain ckr:Context ."),
		"import of a module": write(t, "g.n3", global, "sights.n3", sights,
			"animals.n3", "<urn:a> a owl:Ontology ; owl:imports <urn:more> .", "more.n3", "<urn:more> a owl:Ontology ."+animals)[:3],
	} {
		t.Run(name, func(t *testing.T) {
			r := mustOpen(t, paths)
			require.Equal(t, name == "another namespace", len(r.warnings) > 0, r.warnings)
			require.Equal(t, []string{"kiwi", "owl"}, r.instances(t, "zoo", "Bird"))
			require.Equal(t, []string{"owl"}, r.instances(t, "guide", "Bird"))
			require.Equal(t, []string{"owl"}, r.instances(t, "guide", "Sight"))
			require.Equal(t, []string{"kiwi", "owl"}, r.instances(t, "guide", "Listed"))
			require.Equal(t, []string{"worm"}, r.instances(t, "guide", "Food"))
		})
	}
}

func TestFaults(t *testing.T) {
	for want, paths := range map[string][]string{
		"named after no module: animal is unknown; did you mean animals?": write(t, "g.n3", global, "animal.n3", animals, "sights.n3", sights),
		"give the global file too":                                        write(t, "sights.n3", sights),
		"unknown module sights":                                           write(t, "g.n3", global, "animals.n3", animals),
		"axioms of a module must be in RDF":                               write(t, "g.n3", global, "animals.ofn", "Ontology()"),
		"g.n3:8: unknown context zo;":                                     write(t, "g.n3", global+":zo ckr:prec-c :guide ."),
		"a module cannot order":                                           write(t, "g.n3", global, "animals.n3", ":zoo ckr:prec-t :guide ."),
		"ckr:prec-c cannot be used in an axiom":                           write(t, "g.n3", global+":in rdfs:subPropertyOf ckr:prec-c ."),
		"named after no module: alone":                                    write(t, "alone.n3", strings.Replace(birdsFly, "ckr:defeasible", "ckr:defeasibleTime", 1)),
		"g.n3:8: unknown context :giude; did you mean guide?":             write(t, "g.n3", global+":zoo ckr:prec-c :giude .", "animals.n3", animals, "sights.n3", sights),
		"did you mean hasModule?":                                         write(t, "g.n3", ":c ckr:hasModul :m ."),
		"an eval needs":                                                   write(t, "g.n3", global, "sights.n3", ":Seen ckr:hasEvalObject :Bird ."),
		"DL-Lite":                                                         write(t, "g.n3", importsMeta+birdsFly+":Bird rdfs:subClassOf [ owl:onProperty :eats ; owl:someValuesFrom owl:Thing ] ."),
	} {
		_, err := open(t, paths)
		require.ErrorContains(t, err, want)
	}
}

// The two modules give their defaults the same name, as those of CKRew's demo do.
func TestOrderedContexts(t *testing.T) {
	marked := func(kind, class string) string {
		return strings.NewReplacer("ckr:defeasible", kind, ":Flies", class).Replace(birdsFly)
	}
	r := mustOpen(t, write(t,
		"g.n3", `:Zoo rdfs:subClassOf ckr:Context . ckr:prec-c a owl:TransitiveProperty ; rdfs:domain ckr:Context .
:land ckr:hasModule :laws . :past ckr:hasModule :habits . :owl a :Bird . :Flies owl:disjointWith :Walks .
:zoo a :Zoo ; ckr:prec-c :land . :park a ckr:Context ; ckr:prec-c :land ; ckr:prec-t :past .`,
		"laws.n3", marked("ckr:defeasibleCovers", ":Flies"), "habits.n3", marked("ckr:defeasibleTime", ":Walks")))
	require.Equal(t, []string{"owl"}, r.instances(t, "zoo", "Flies"))
	require.Equal(t, []string{"owl"}, r.instances(t, "park", "Walks"))
	require.Empty(t, r.instances(t, "park", "Flies"))
}

func TestDeclaredModuleWithoutFile(t *testing.T) {
	r := mustOpen(t, write(t, "g.n3", global+":sights a ckr:Module .", "animals.n3", animals))
	require.ErrorContains(t, r.warnings, "the module sights has no file")
}

func TestDefaultsAloneMakeNoCKR(t *testing.T) {
	r := mustOpen(t, write(t, "g.n3", importsMeta+birdsFly))
	require.Len(t, r.kb.Statements, 1)
	require.Empty(t, r.kb.Meta)
}

// The results of the five demos are those that CKRew publishes. That of 10cls.trig is read off its module m0.
func TestDemos(t *testing.T) {
	corpus := os.Getenv("MULTIPREF_CORPUS")
	if corpus == "" {
		t.Skip("MULTIPREF_CORPUS is not set")
	}
	for _, demo := range [][4]string{
		{"eswc12-fb/*", "champions-league-2011", "Winner", "barcelona"},
		{"tourism-demo/*", "volley_fan_01", "PreferredTeam", "andreoli_latina_volley casa_modena_volley itas_diatec_trentino_volley"},
		{"tourism-example-d/*", "cultural_tourist", "Interesting", "market"},
		{"workers-example-d/*", "employees2013", "WorkingNow", "alice bob"},
		{"mr-ckr-example-d/*", "local_2019", "(OnSite ⊓ Electronics)", "bob"},
		{"mr-ckr-example-d/*", "local_2020", "(OnRemote ⊓ Robotics)", "bob"},
		{"mr-ckr-example-d/*", "local_2021", "(OnRemote ⊓ Robotics)", "bob"},
		{"10cls.trig", "c0", "A2", "a18 a2 a4 a7"},
	} {
		paths, err := filepath.Glob(filepath.Join(corpus, "ckrew", demo[0]))
		require.NoError(t, err)
		for range 2 {
			require.Equal(t, strings.Fields(demo[3]), mustOpen(t, paths).instances(t, demo[1], demo[2]), demo[0])
			slices.Reverse(paths)
		}
	}
}
