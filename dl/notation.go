package dl

import "strings"

// A Notation is one of the two spellings of concepts and axioms. The zero value prints symbols, but leaves statements as they were written.
type Notation string

// The notations.
const (
	// Symbols is that of description logic, as in C ⊑ ∃r.D.
	Symbols Notation = "symbols"
	// Words is Manchester's, as in C SubClassOf r some D.
	Words Notation = "words"
)

// SetNotation says how a [Printer] with this vocabulary writes. A [Parser] always reads both.
func (v *Vocabulary) SetNotation(notation Notation) { v.notation = notation }

// NotationOf returns Symbols if any of the texts has a symbol, else Words if any has a keyword, and else "".
func NotationOf(texts ...string) (notation Notation) {
	for _, text := range texts {
		symbols, words := spellingsIn(text)
		if symbols {
			return Symbols
		}
		if words {
			notation = Words
		}
	}
	return notation
}

// spellingsIn looks only for what the other notation would write differently.
func spellingsIn(text string) (symbols, words bool) {
	tokens, _ := scan(nil, text)
	for i := range tokens {
		t := &tokens[i]
		symbols = symbols || t.kind == tokenSymbol && strings.ContainsAny(t.text, "⊑≡⊓⊔¬⊤⊥∃∀≤≥∘≠⁻")
		words = words || t.isOperator() && !t.is("o") && !t.is("Self") || t.says("that", "Types", "Facts")
	}
	return symbols, words
}

// admits reports whether a text can be shown as it is.
func (n Notation) admits(text string) bool {
	if n == "" {
		return true
	}
	symbols, words := spellingsIn(text)
	return n == Words && !symbols || n == Symbols && !words
}

func (p Printer) notation() Notation {
	if p.Vocabulary == nil {
		return ""
	}
	return p.Vocabulary.notation
}

func (p Printer) inWords() bool { return p.notation() == Words }

func (p Printer) spelt(symbol, word string) string {
	if p.inWords() {
		return word
	}
	return symbol
}
