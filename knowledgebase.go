package multipref

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"sync"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/read/load"
	"github.com/multipref/multipref/internal/semantics"
	"github.com/multipref/multipref/internal/semantics/engine"
)

// A KnowledgeBase is a set of files that have been read. It is safe for concurrent use.
type KnowledgeBase struct {
	input   *load.Input
	options Options
	logic   engine.Logic

	mutex    sync.Mutex
	prepared map[string]*preparation
}

// A preparation is a reasoner that is built once, by the first call that is not cancelled.
type preparation struct {
	turn     chan struct{} // a lock that a waiter can give up on
	reasoner *Reasoner
	err      error
}

// Load reads files into one knowledge base, and prepares it under one semantics.
func Load(ctx context.Context, files []string, options Options) (*Reasoner, error) {
	kb, err := Open(ctx, files, options)
	if err != nil {
		return nil, err
	}
	return kb.Under(ctx, "")
}

// Open reads files, and all that they import, into one knowledge base.
func Open(ctx context.Context, files []string, options Options) (*KnowledgeBase, error) {
	return open(ctx, options, func() (*load.Input, error) { return load.Files(ctx, files, options.forLoading()) })
}

// OpenText is [Open] for one document in memory. The name appears in messages, and imports are relative to its folder.
func OpenText(ctx context.Context, name, text string, options Options) (*KnowledgeBase, error) {
	return open(ctx, options, func() (*load.Input, error) { return load.Text(ctx, name, text, options.forLoading()) })
}

func open(ctx context.Context, options Options, read func() (*load.Input, error)) (*KnowledgeBase, error) {
	if options.Semantics != "" {
		if _, err := findSemantics(string(options.Semantics), dl.Pos{}); err != nil {
			return nil, err
		}
	}
	logic, err := options.Logic.forEngine()
	if err != nil {
		return nil, err
	}
	if !slices.Contains([]dl.Notation{"", dl.Symbols, dl.Words}, options.Notation) {
		return nil, dl.Diagnostics{{Message: fmt.Sprintf("unknown notation %q", options.Notation), Advice: "use symbols or words"}}
	}
	input, err := abandonable(ctx, read)
	if err != nil {
		return nil, err
	}
	return &KnowledgeBase{input: input, options: options, logic: logic, prepared: map[string]*preparation{}}, nil
}

// Files returns every file that was read, imports and catalogs included.
func (kb *KnowledgeBase) Files() []string { return kb.input.Paths() }

// Stated returns the semantics that the options or else the files ask for, or "".
func (kb *KnowledgeBase) Stated() Semantics {
	name, _ := kb.input.Semantics()
	name = cmp.Or(string(kb.options.Semantics), name)
	if entry, err := findSemantics(name, dl.Pos{}); err == nil {
		name = entry.Name
	}
	return Semantics(name)
}

// Under returns the reasoner for a semantics, or for the knowledge base's own if that is "". Each is prepared once.
func (kb *KnowledgeBase) Under(ctx context.Context, name Semantics) (*Reasoner, error) {
	entry, err := kb.choose(ctx, name)
	if err != nil {
		return nil, err
	}
	return kb.prepareOnce(ctx, entry.Name, entry)
}

func (kb *KnowledgeBase) prepareOnce(ctx context.Context, key string, entry semantics.Entry) (*Reasoner, error) {
	kb.mutex.Lock()
	p := kb.prepared[key]
	if p == nil {
		p = &preparation{turn: make(chan struct{}, 1)}
		kb.prepared[key] = p
	}
	kb.mutex.Unlock()

	select {
	case p.turn <- struct{}{}:
		defer func() { <-p.turn }()
	case <-ctx.Done():
		return nil, ctx.Err()
	}
	if p.reasoner == nil && p.err == nil {
		reasoner, err := abandonable(ctx, func() (*Reasoner, error) { return kb.prepare(ctx, entry) })
		if err != nil && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		p.reasoner, p.err = reasoner, err
	}
	return p.reasoner, p.err
}

func (kb *KnowledgeBase) choose(ctx context.Context, name Semantics) (semantics.Entry, error) {
	name = cmp.Or(name, kb.options.Semantics)
	if name != "" {
		return findSemantics(string(name), dl.Pos{})
	}
	if stated, at := kb.input.Semantics(); stated != "" {
		return findSemantics(stated, at)
	}
	contexts, err := kb.hasContexts(ctx)
	if err != nil {
		return semantics.Entry{}, err
	}
	name = Multipref
	if contexts {
		name = CKR
	}
	return findSemantics(string(name), dl.Pos{})
}

func (kb *KnowledgeBase) hasContexts(ctx context.Context) (bool, error) {
	return abandonable(ctx, func() (bool, error) {
		axioms, _, err := kb.input.KBContext(ctx)
		return err == nil && isCKR(axioms), err
	})
}

func isCKR(kb *dl.KB) bool { return len(kb.Contexts)+len(kb.Modules)+len(kb.Meta) > 0 }
