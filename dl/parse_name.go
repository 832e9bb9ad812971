package dl

import (
	"fmt"
	"slices"
	"strings"
)

const anyKind = ^kindForeseen

// mostRemembered is how many words a parser remembers. Finding one among many more takes longer than making its name again.
const mostRemembered = 1024

func (p *Parser) name() Name {
	t := p.peek()
	if !t.isName() {
		p.unexpected("a name")
		return ""
	}
	if t.text == "" {
		p.fail(p.at(t), "", "the label is empty")
		return ""
	}
	p.next++
	if name := p.ownName(t); name != "" {
		return name
	}
	names := p.meanings(t)
	switch {
	case p.err != nil:
		return ""
	case len(names) > 1:
		p.fail(p.at(t), "write one of those instead", "%v fits %d terms: %s", t, len(names), p.listed(names))
		return ""
	case t.kind == tokenLabel && !names[0].own() && p.Vocabulary.imported(t.text) == nil:
		label := Printer{Vocabulary: p.Vocabulary}.Name(names[0])
		p.warn(t, fmt.Sprintf("%v is a synonym, and is read as the term %s", t, label), "write "+label)
		p.checkKnown(t, names[0])
	case p.asking || !names[0].own():
		p.checkKnown(t, names[0])
	}
	return names[0]
}

// ownName returns the name of a word of a knowledge base that means no imported term, and otherwise "".
func (p *Parser) ownName(t *token) Name {
	if t.kind != tokenWord || p.asking {
		return ""
	}
	if name, known := p.own[t.text]; known && p.ownUnder == p.Vocabulary.index.Load() {
		return name
	}
	if p.Vocabulary.imported(t.text) != nil {
		return ""
	}
	if p.own == nil {
		p.own = map[string]Name{}
	}
	if p.ownUnder != p.Vocabulary.index.Load() || len(p.own) == mostRemembered {
		clear(p.own)
	}
	name := OwnName(t.text)
	p.own[t.text], p.ownUnder = name, p.Vocabulary.index.Load()
	return name
}

// meanings returns the terms that a name token may stand for: at least one, unless it fails.
func (p *Parser) meanings(t *token) []Name {
	names := p.lookUp(t)
	if len(names) == 0 {
		prefix, _, _ := strings.Cut(t.text, ":")
		p.fail(p.at(t), didYouMean(p.Vocabulary.nearestPrefix(prefix), p.adviceOnPrefix()), "unknown prefix %q", prefix)
	}
	return names
}

// meaning returns the term of a token that has just one, or else "". It reports nothing.
func (p *Parser) meaning(t *token) Name {
	if !t.isName() {
		return ""
	}
	if names := p.lookUp(t); len(names) == 1 {
		return names[0]
	}
	return ""
}

func (p *Parser) lookUp(t *token) []Name {
	switch t.kind {
	case tokenIRI:
		return []Name{Name(t.text)}
	case tokenPrefixed:
		prefix, local, _ := strings.Cut(t.text, ":")
		if namespace, ok := p.Prefixes[prefix]; ok {
			return []Name{Name(namespace + local)}
		}
		return p.Vocabulary.expansions(prefix, local)
	}
	if names := p.Vocabulary.imported(t.text); names != nil {
		return names
	}
	own := OwnName(t.text)
	if t.kind == tokenLabel && (!p.asking || p.Vocabulary.Kinds(own) == 0) {
		if names := p.Vocabulary.withSynonym(t.text); names != nil {
			return names
		}
	}
	return []Name{own}
}

func (p *Parser) listed(names []Name) string {
	texts := make([]string, len(names))
	for i, name := range names {
		texts[i] = p.Vocabulary.identifier(name)
	}
	return strings.Join(texts, ", ")
}

// checkKnown reports a name that the knowledge base does not have, or has retired.
func (p *Parser) checkKnown(t *token, name Name) {
	term := p.Vocabulary.find(name)
	_, _, obo := name.oboID()
	switch {
	case term.obsolete:
		p.warn(t, fmt.Sprintf("%v is an obsolete term", t), "")
	case term.kinds != 0 || name == OWLThing || name == OWLNothing:
	case p.asking && t.kind == tokenWord:
		p.warn(t, fmt.Sprintf("%v is not in the knowledge base", t), didYouMean(p.Vocabulary.Nearest(t.text, anyKind), ""))
	case p.asking && t.kind == tokenIRI:
		p.warn(t, fmt.Sprintf("%v is not in the knowledge base", t), didYouMean(p.Vocabulary.withLocalName(name), ""))
	case p.asking:
		p.fail(p.at(t), didYouMean(p.Vocabulary.Nearest(name.Local(), anyKind), ""), "%v matches no term of the knowledge base", t)
	case obo && t.kind == tokenPrefixed:
		p.warn(t, fmt.Sprintf("%v is in no imported ontology", t), "")
	}
}

func (p *Parser) warn(t *token, message, advice string) {
	repeated := p.asking && slices.ContainsFunc(p.Warnings, func(d Diagnostic) bool { return d.Message == message })
	if !repeated {
		p.Warnings = append(p.Warnings, Diagnostic{Pos: p.at(t), Message: message, Advice: advice})
	}
}

func didYouMean(nearest, otherwise string) string {
	if nearest == "" {
		return otherwise
	}
	return "did you mean " + nearest + "?"
}

// context parses the "cup:" that a CKR query starts with, if it is there.
func (p *Parser) context() Name {
	first := p.peek()
	if prefix, local, _ := strings.Cut(first.text, ":"); first.kind == tokenPrefixed && p.isContext(prefix, local) {
		// cup:Team(reds) was scanned as one prefixed name.
		colon := first.column + int32(len([]rune(prefix)))
		p.tokens = slices.Replace(p.tokens, 0, 1,
			word(prefix, first.column), symbol(":", colon), word(local, colon+1))
		first = p.peek()
	}
	if !first.isName() || !p.ahead(1).is(":") {
		return ""
	}
	if (first.says(headings...) || first.says(frames...)) && p.Vocabulary.Kinds(p.meanings(first)[0])&KindIndividual == 0 {
		return ""
	}
	name := p.contextName()
	p.expect(":")
	return name
}

func (p *Parser) contextName() Name {
	first := p.peek()
	if !first.isName() {
		p.unexpected("a context")
		return ""
	}
	p.next++
	names := p.meanings(first)
	if p.err != nil {
		return ""
	}
	if i := slices.IndexFunc(names, func(n Name) bool { return p.Vocabulary.Kinds(n)&KindContext != 0 }); i >= 0 {
		return names[i]
	}
	// The meta-knowledge may imply that an individual is a context, which only the semantics can tell.
	if p.Vocabulary.Kinds(names[0])&KindIndividual == 0 {
		p.fail(p.at(first), didYouMean(p.Vocabulary.Nearest(names[0].Local(), KindContext), ""), "unknown context %v", first)
	}
	return names[0]
}

func (p *Parser) isContext(prefix, local string) bool {
	if prefix == "" || len(p.Vocabulary.expansions(prefix, local)) > 0 {
		return false
	}
	return p.Vocabulary.Kinds(p.meanings(&token{kind: tokenWord, text: prefix})[0])&KindContext != 0
}
