package ckrew

import (
	"maps"
	"path/filepath"
	"slices"
	"strings"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/read/format"
	"github.com/multipref/multipref/internal/read/rdf"
)

// A structure is what the triples say outright about contexts and modules.
type structure struct {
	isCKR bool
	at    dl.Pos // of the first triple that shows it

	contexts                  map[rdf.Term]dl.Pos
	modules                   map[rdf.Term]*module
	contextOrder, moduleOrder []rdf.Term
	// links has the triples that order the contexts.
	links []int
	// describes marks the files that speak of contexts or modules, and owners gives the parts that each file belongs to.
	describes []bool
	owners    [][]rdf.Term
}

type module struct {
	at dl.Pos
	// It is declared a ckr:Module, used by ckr:hasModule, and found as a file or graph.
	declared, used, found bool
	statements            []*dl.Statement
}

// upper is the owner of the global knowledge.
const upper = rdf.None

// A part is some triples, and the modules or the global context that they belong to.
type part struct {
	owners  []rdf.Term
	triples []int
}

func (r *reader) noteModule(name rdf.Term, triple int) *module {
	if r.modules[name] == nil {
		r.modules[name] = &module{at: r.g.Pos(triple)}
		r.moduleOrder = append(r.moduleOrder, name)
	}
	return r.modules[name]
}

func (r *reader) noteContext(name rdf.Term, triple int) {
	if _, ok := r.contexts[name]; !ok {
		r.contexts[name] = r.g.Pos(triple)
		r.contextOrder = append(r.contextOrder, name)
	}
}

func (r *reader) survey() {
	r.contexts, r.modules, r.describes = map[rdf.Term]dl.Pos{}, map[rdf.Term]*module{}, make([]bool, len(r.files))
	restrictions := map[rdf.Term]bool{}
	for _, t := range r.g.Triples {
		if t.P == r.onProperty && t.O == r.hasModule {
			restrictions[t.S] = true
		}
	}
	for n, f := range r.files {
		for i := f.From; i < f.To; i++ {
			t := r.g.Triples[i]
			describes := r.surveyTriple(t, i, restrictions) || r.g.GraphName(i) == r.global
			r.describes[n] = r.describes[n] || describes
			needsContexts := t.P == r.hasEvalObject || t.P == r.hasEvalMeta || t.O == r.defeasibleCovers || t.O == r.defeasibleTime
			if !r.isCKR && (describes || needsContexts) {
				r.isCKR, r.at = true, r.g.Pos(i)
			}
		}
	}
}

// surveyTriple reports whether a triple speaks of contexts or modules.
func (r *reader) surveyTriple(t rdf.Triple, i int, restrictions map[rdf.Term]bool) bool {
	switch {
	case t.P == r.hasModule && r.g.Kind(t.O) == rdf.Literal:
		r.b.Fail(r.g.Pos(i), "write its IRI", "a module cannot be the text %.40q", r.g.Value(t.O))
	case t.P == r.hasModule:
		r.noteContext(t.S, i)
		r.noteModule(t.O, i).used = true
	case r.isLink(t) && r.g.Kind(t.O) == rdf.Literal:
		r.b.Fail(r.g.Pos(i), "write its IRI", "a context cannot be the text %.40q", r.g.Value(t.O))
	case r.isLink(t):
		r.links = append(r.links, i)
	case t.P == r.hasValue && restrictions[t.S]:
		r.noteModule(t.O, i).used = true
	case t.P == rdf.Type && t.O == r.context:
		r.noteContext(t.S, i)
	case t.P == rdf.Type && t.O == r.module:
		r.noteModule(t.S, i).declared = true
	default:
		return t.O == r.context && !strings.HasPrefix(r.g.Value(t.S), format.CKR)
	}
	return true
}

func stem(path string) string {
	name := strings.TrimSuffix(filepath.Base(path), ".gz")
	return strings.TrimSuffix(name, filepath.Ext(name))
}

// deal splits the triples into parts.
func (r *reader) deal() (parts []*part) {
	byName := map[string][]rdf.Term{}
	for _, m := range r.moduleOrder {
		name := dl.Name(r.g.Value(m)).Local()
		byName[name] = append(byName[name], m)
	}
	r.owners = make([][]rdf.Term, len(r.files))
	for n := range r.files {
		r.owners[n] = r.ownerByName(n, byName)
	}
	named := slices.Clone(r.owners)
	graphs := map[rdf.Term]*part{}
	for n, f := range r.files {
		r.owners[n] = r.inherited(n, named)
		own := &part{owners: r.owners[n]}
		parts = append(parts, own)
		for i := f.From; i < f.To; i++ {
			p := own
			if name := r.g.GraphName(i); name != rdf.None {
				if graphs[name] == nil {
					graphs[name] = &part{owners: []rdf.Term{r.ownerOfGraph(name, i)}}
					parts = append(parts, graphs[name])
				}
				p = graphs[name]
			}
			p.triples = append(p.triples, i)
		}
		if f.Foreign && !slices.Equal(own.owners, []rdf.Term{upper}) {
			r.b.Fail(dl.Pos{Source: f.Source}, "convert it to Turtle or RDF/XML", "the axioms of a module must be in RDF")
		}
	}
	return parts
}

// partsByTriple tells the modules and the global context apart, since CKRew's files give axioms of different modules the same name.
func (r *reader) partsByTriple(parts []*part) []int32 {
	byTriple := make([]int32, len(r.g.Triples))
	for _, p := range parts {
		for _, i := range p.triples {
			byTriple[i] = int32(p.owners[0])
		}
	}
	return byTriple
}

func (r *reader) ownerOfGraph(name rdf.Term, triple int) rdf.Term {
	if name == r.global {
		return upper
	}
	r.noteModule(name, triple).found = true
	return name
}

// ownerByName returns what a file is by itself: a module, the global context, or nothing if it is only imported.
func (r *reader) ownerByName(n int, modules map[string][]rdf.Term) []rdf.Term {
	f := r.files[n]
	name, at := stem(f.Source.Path), dl.Pos{Source: f.Source}
	switch matches := modules[name]; {
	case f.From == f.To && !f.Foreign && matches == nil, r.describes[n] && matches == nil:
		return []rdf.Term{upper}
	case len(matches) > 1:
		r.b.Fail(at, "rename one, or use TriG", "this file is named after two modules, <%s> and <%s>", r.g.Value(matches[0]), r.g.Value(matches[1]))
	case len(matches) == 1:
		r.modules[matches[0]].found = true
		return matches
	case !f.Given || len(f.ImportedBy) > 0:
		return nil
	case !f.Foreign && r.g.GraphName(f.From) != rdf.None:
	default:
		// Taking it for global knowledge would turn a slip in its name into wrong answers.
		advice := "give the global file too, name a module's file after it, and import any other from the global file"
		r.b.Fail(at, format.DidYouMean(name, slices.Sorted(maps.Keys(modules)), advice), "this file is named after no module: %s is unknown", name)
	}
	return []rdf.Term{upper}
}

// inherited returns the owners of a file, which for an import are those of the files that import it.
func (r *reader) inherited(n int, named [][]rdf.Term) (owners []rdf.Term) {
	for queue, i := []int{n}, 0; i < len(queue); i++ {
		if owners = append(owners, named[queue[i]]...); named[queue[i]] != nil {
			continue
		}
		for _, importer := range r.files[queue[i]].ImportedBy {
			if !slices.Contains(queue, importer) {
				queue = append(queue, importer)
			}
		}
	}
	if slices.Sort(owners); len(owners) == 0 || owners[0] == upper {
		return []rdf.Term{upper}
	}
	return slices.Compact(owners)
}
