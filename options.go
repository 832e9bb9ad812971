package multipref

import (
	"fmt"
	"io"
	"strings"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/read/format"
	"github.com/multipref/multipref/internal/read/load"
	"github.com/multipref/multipref/internal/semantics"
	"github.com/multipref/multipref/internal/semantics/engine"
)

// A Semantics is a way of reading defaults.
type Semantics string

// The semantics.
const (
	Multipref          Semantics = "multipref"
	RationalClosure    Semantics = "rational-closure"
	Lexicographic      Semantics = "lexicographic"
	Inheritance        Semantics = "inheritance"
	RationalEntailment Semantics = "rational-entailment"
	CKR                Semantics = "ckr"
	RDFS               Semantics = "rdfs"
	RDFSInheritance    Semantics = "rdfs-inheritance"
	MinimalEntailment  Semantics = "minimal-entailment"
	SystemW            Semantics = "system-w"
	Relevant           Semantics = "relevant"
	BasicRelevant      Semantics = "basic-relevant"
)

// findSemantics returns the entry of a name, which was written at the given place.
func findSemantics(name string, at dl.Pos) (semantics.Entry, error) {
	entry, found := semantics.Find(strings.ReplaceAll(strings.ToLower(strings.TrimSpace(name)), "_", "-"))
	if found {
		return entry, nil
	}
	known := semantics.Names(func(semantics.Entry) bool { return true })
	advice := format.DidYouMean(name, known, "use one of "+strings.Join(known, ", "))
	if strings.Contains(name, ",") {
		advice = "name one; only compare takes a list"
	}
	return entry, dl.Diagnostics{{Pos: at, Message: fmt.Sprintf("unknown semantics %q", name), Advice: advice}}
}

// A Logic says what becomes of the axioms beyond EL.
type Logic string

// The logics.
const (
	// LogicAuto uses them where they can affect the query, within a fixed budget of work. Past it, the answer is that of LogicEL.
	LogicAuto Logic = "auto"
	// LogicFull uses them, however long that takes.
	LogicFull Logic = "full"
	// LogicEL skips them.
	LogicEL Logic = "el"
)

func (l Logic) forEngine() (engine.Logic, error) {
	switch l {
	case "", LogicAuto:
		return engine.LogicAuto, nil
	case LogicFull:
		return engine.LogicFull, nil
	case LogicEL:
		return engine.LogicEL, nil
	}
	return 0, dl.Diagnostics{{Message: fmt.Sprintf("unknown logic %q", l), Advice: "use auto, full or el"}}
}

// Options adjust reading and reasoning. The zero value gives the defaults.
type Options struct {
	// Semantics overrides the knowledge base's own: that of its semantics key, else CKR if it has contexts, else Multipref.
	Semantics Semantics
	// Reference selects each paper's own method, which is slow, instead of the fast engine.
	Reference bool
	// Logic says what becomes of the axioms beyond EL; "" means LogicAuto.
	Logic Logic
	// Strict turns warnings into errors.
	Strict bool
	// Notation is that of the concepts and axioms in results and messages. With "", concepts are in symbols, and axioms are cited as written.
	Notation dl.Notation

	// Stdin is what the file name "-" stands for.
	Stdin io.Reader
	// InputFormat names the format of the files given. By default it is told from their content.
	InputFormat string
	// Catalog is an XML catalog that says where imported ontologies are.
	Catalog string
	// IgnoreMissingImports makes a missing import a warning.
	IgnoreMissingImports bool

	// MaxSize limits the bytes of an unpacked file; 0 means 2 GiB.
	MaxSize int64
	// MaxNesting limits how deep expressions nest; 0 means 1,000.
	MaxNesting int
	// MaxExpansion limits the bytes that XML entities and YAML aliases expand to; 0 means the default.
	MaxExpansion int64
}

func (o Options) forLoading() load.Options {
	return load.Options{
		Stdin: o.Stdin, Format: o.InputFormat, Catalog: o.Catalog, IgnoreMissingImports: o.IgnoreMissingImports,
		MaxSize: o.MaxSize, MaxNesting: o.MaxNesting, MaxExpansion: o.MaxExpansion, Notation: o.Notation,
	}
}
