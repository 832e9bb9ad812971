package yaml

import (
	"context"
	"slices"
	"strings"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/base/lazy"
	"github.com/multipref/multipref/internal/read/format"
)

type translator struct {
	shaper
	ctx    context.Context
	b      *format.Builder
	parser dl.Parser
}

// TranslateAll translates the YAML documents of a knowledge base, and declares their names.
func TranslateAll(ctx context.Context, b *format.Builder, documents []*Document) {
	scalars := 0
	for _, d := range documents {
		parser := dl.Parser{Vocabulary: b.KB.Vocabulary, Prefixes: d.Prefixes}
		for _, s := range d.sections {
			scalars += foresee(&parser, s.value)
		}
	}
	b.KB.Vocabulary.Grow(scalars) // few axioms bring more than one new name, and room that stays unused is not resident
	if len(documents) == 0 {
		return
	}
	kb, warnings, faults := *b.KB, b.Warnings, b.Faults
	for {
		for _, d := range documents {
			d.Translate(ctx, b)
		}
		if ctx.Err() != nil {
			return
		}
		statements := written(b.KB)
		if !b.KB.Vocabulary.DeclareDataProperties(statements) {
			b.Report(b.KB.Vocabulary.Adopt(statements))
			return
		}
		// The 7 of age(ann, 7) was read as an individual, before age proved to be a data property.
		*b.KB, b.Warnings, b.Faults = kb, warnings, faults
	}
}

// foresee shows each scalar to the parser, so that Bird and ex:Bird are one term in whichever order they come. It returns their number.
func foresee(parser *dl.Parser, n *node) (scalars int) {
	if n.isScalar() {
		parser.Foresee(n.text)
		return 1
	}
	for i := range n.items {
		scalars += foresee(parser, &n.items[i])
	}
	return scalars
}

// Translate parses the axioms of one document. It takes [TranslateAll] to declare their names.
func (d *Document) Translate(ctx context.Context, b *format.Builder) {
	b.Report(d.faults)
	kb := b.KB
	b.AddPrefixes(d.Prefixes)
	t := &translator{shaper{d.src, b.Report}, ctx, b, dl.Parser{Vocabulary: kb.Vocabulary, Prefixes: d.Prefixes, MaxNesting: b.Limits.Nesting}}
	for _, s := range d.sections {
		switch s.key {
		case "roles":
			t.declare(t.names(s.value), dl.KindRole)
		case "meta":
			kb.Meta = t.statements(kb.Meta, s.key, s.value)
		case "contexts":
			t.contexts(s.value)
		case "modules":
			t.modules(s.value)
		default:
			kb.Statements = t.statements(kb.Statements, s.key, s.value)
		}
	}
	b.Warnings = append(b.Warnings, t.parser.Warnings...)
}

// written returns the statements that come from YAML documents.
func written(kb *dl.KB) []*dl.Statement {
	statements := make([]*dl.Statement, 0, len(kb.Statements))
	for s := range format.Statements(kb) {
		if !s.Imported {
			statements = append(statements, s)
		}
	}
	return statements
}

// statements appends the axioms that are listed under a key.
func (t *translator) statements(to []*dl.Statement, key string, value *node) []*dl.Statement {
	to = slices.Grow(to, len(value.items))
	if value.kind != list || len(value.items) < manyItems {
		return t.appendItems(to, key, value)
	}
	for i, parsed := range t.parseAhead(key, value.items) {
		if parsed != nil {
			to = append(to, parsed)
		} else {
			to = t.appendItems(to, key, &value.items[i])
		}
	}
	return to
}

func (t *translator) appendItems(to []*dl.Statement, key string, value *node) []*dl.Statement {
	for item := range items(value) {
		if t.b.GaveUp() || len(to)%1024 == 0 && t.ctx.Err() != nil {
			break
		}
		axiom, rank := item, (*node)(nil)
		if joined := rejoined(item); joined != nil {
			axiom = joined
		} else if item.kind == mapping {
			axiom, rank = t.ranked(item)
		}
		if axiom == nil || axiom.isEmpty() {
			continue
		}
		to = t.appendAxioms(to, key, axiom, rank)
	}
	return to
}

// ranked takes apart an item with the keys axiom and rank.
func (t *translator) ranked(item *node) (axiom, rank *node) {
	if isMisreadAxiom(item) {
		t.fail(item, quoteIt, "YAML reads this as a mapping, because it starts with { or holds a colon and a space")
		return nil, nil
	}
	faults := len(t.b.Faults)
	for key, value := range t.fields(item, "axiom", "rank") {
		if key == "axiom" {
			axiom = value
		} else if !value.isEmpty() {
			rank = value
		}
	}
	if rank != nil && (axiom == nil || axiom.isEmpty()) && faults == len(t.b.Faults) {
		t.fail(item, "write axiom: on the line of the dash, and rank: under it without a dash", "this rank belongs to no axiom")
	}
	return axiom, rank
}

// isMisreadAxiom reports whether a mapping was meant as an axiom, like "C ⊑ D: why" or "{a}".
func isMisreadAxiom(item *node) bool {
	if len(item.items) != 2 {
		return false
	}
	key, value := &item.items[0], &item.items[1]
	inBraces := item.column < key.column
	return strings.ContainsAny(key.text, " (⊑≡") || inBraces && key.kind == plain && value.isEmpty()
}

// appendAxioms appends the statements of one item. Those of an item that has several are each cited by themselves.
func (t *translator) appendAxioms(to []*dl.Statement, key string, item, rank *node) []*dl.Statement {
	text, at := t.text(item, "an axiom"), t.at(item)
	if text == "" {
		return to
	}
	axioms, err := t.parser.Axioms(text, at)
	if err != nil {
		t.report(adviseOnList(err, item))
		return to
	}
	for _, axiom := range axioms {
		s := t.statement(key, axiom, at, rank)
		if len(axioms) == 1 {
			s.Text = text
		}
		to = append(to, s)
	}
	return to
}

func (t *translator) statement(key string, axiom dl.Axiom, at dl.Pos, rank *node) *dl.Statement {
	s := dl.NewStatement(axiom, at, key == "defeasible" || key == "persistent")
	s.Persistent = key == "persistent"
	if s.Defeasible && key == "strict" {
		t.b.Warn(at, "move it under defeasible:", "this axiom stands under strict:, but T( ) on its left makes it a default")
	}
	if rank != nil {
		if s.Rank = t.b.Rank(t.text(rank, "a rank"), t.at(rank)); !s.Defeasible {
			t.fail(rank, "move the axiom under defeasible:, or remove the rank", "only a default has a rank")
		}
	}
	return s
}

var strayDash = lazy.Regexp(` -([^0-9]|$)`) // and no negative number

// adviseOnList recognises the axioms that YAML has run together, or left with their dash or key.
func adviseOnList(err error, item *node) error {
	faults, text := format.Faults(err), item.text
	switch {
	case item.kind != plain:
	case strings.IndexAny(text, "-–—•") == 0 || strayDash().MatchString(text) || strings.Count(text, "⊑") > 1:
		faults[0].Advice = "give each axiom a line that starts with a dash (-) and a space, indented like the one before"
	case strings.HasPrefix(strings.ToLower(text), "axiom:"):
		faults[0].Advice = "put a space after the colon"
	}
	return faults
}

// name resolves a scalar that is one name. YAML may have taken the quotes off a label.
func (t *translator) name(n *node) (dl.Class, bool) {
	text, at := t.text(n, "a name"), t.at(n)
	if !n.isScalar() {
		return dl.Class{}, false
	}
	name, err := t.parser.Name(text, at)
	switch {
	case err == nil:
	case n.kind == plain && strings.Contains(text, ","):
		err = dl.Diagnostic{Pos: at, Message: "expected one name", Advice: "put a list in brackets, as in [a, b]"}
	case !strings.Contains(text, ":"):
		name, err = t.parser.Name(asLabel(text), at)
	}
	t.report(err)
	return dl.Class{Pos: at, Name: name}, err == nil
}

func (t *translator) names(value *node) []dl.Class {
	var names []dl.Class
	for item := range items(value) {
		if name, ok := t.name(item); ok {
			names = append(names, name)
		}
	}
	return names
}

func (t *translator) declare(names []dl.Class, kind dl.Kind) {
	for _, n := range names {
		t.b.KB.Vocabulary.Declare(n.Name, kind)
		t.b.Listed[n.Name] = true
	}
}

// entries calls visit for each entry of contexts or modules. It declares their names only at
// the end, since each new IRI makes the vocabulary index itself again.
func (t *translator) entries(value *node, kind dl.Kind, visit func(name dl.Class, body *node)) {
	var names []dl.Class
	enter := func(key, body *node) {
		if name, ok := t.name(key); ok {
			names = append(names, name)
			visit(name, body)
		}
	}
	for item := range items(value) {
		if item.isScalar() {
			enter(item, &node{})
			continue
		}
		for key, body := range t.pairs(item, exact) {
			enter(key, body)
		}
	}
	t.declare(names, kind|dl.KindIndividual)
}

func (t *translator) contexts(value *node) {
	kb := t.b.KB
	first := len(kb.Contexts)
	t.entries(value, dl.KindContext, func(name dl.Class, body *node) {
		c := dl.Context{Name: name.Name, Pos: name.Pos}
		if body.kind != mapping {
			c.Statements = t.statements(nil, "axioms", body)
			body = &node{}
		}
		for key, value := range t.fields(body, "classes", "modules", "within", "after", "axioms", "defeasible", "persistent") {
			switch key {
			case "classes":
				c.Classes = t.names(value)
			case "modules":
				c.Modules = t.names(value)
			case "within":
				c.Within = t.names(value)
			case "after":
				c.After = t.names(value)
			default:
				c.Statements = t.statements(c.Statements, key, value)
			}
		}
		kb.Contexts = append(kb.Contexts, c)
	})
	for _, c := range kb.Contexts[first:] {
		t.declare(c.Classes, dl.KindClass)
	}
}

// moduleKeys are those of a module that is written like a context, and not as a list.
func moduleKeys() []string { return []string{"axioms", "defeasible", "persistent"} }

func hasKeyOf(n *node, keys []string) bool {
	for i := 0; n.kind == mapping && i < len(n.items); i += 2 {
		if slices.Contains(keys, strings.ToLower(n.items[i].text)) {
			return true
		}
	}
	return false
}

func (t *translator) modules(value *node) {
	t.entries(value, dl.KindModule, func(name dl.Class, body *node) {
		m := dl.Module{Name: name.Name, Pos: name.Pos}
		if !hasKeyOf(body, moduleKeys()) {
			m.Statements = t.statements(nil, "axioms", body)
			body = &node{}
		}
		for key, value := range t.fields(body, moduleKeys()...) {
			m.Statements = t.statements(m.Statements, key, value)
		}
		t.b.KB.Modules = append(t.b.KB.Modules, m)
	})
}
