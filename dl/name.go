package dl

import (
	"fmt"
	"net/url"
	"strings"
)

// A Name is the IRI of a class, role, individual, context or module. An
// anonymous individual has a name that starts with "_:".
type Name string

const (
	// ownNamespace holds the terms that a knowledge base introduces by a bare word or label.
	ownNamespace = "urn:multipref:kb#"
	oboNamespace = "http://purl.obolibrary.org/obo/"
	owlNamespace = "http://www.w3.org/2002/07/owl#"
)

// The names that OWL gives a fixed meaning.
const (
	OWLThing      Name = owlNamespace + "Thing"
	OWLNothing    Name = owlNamespace + "Nothing"
	OWLTopRole    Name = owlNamespace + "topObjectProperty"
	OWLBottomRole Name = owlNamespace + "bottomObjectProperty"
)

// OwnName returns the name of the term that a word introduces when it means no imported term.
func OwnName(word string) Name {
	unsafe := func(r rune) bool {
		return !isWordRune(r) && (r <= ' ' || strings.ContainsRune("\"#%/:<>?[\\]^`{|}\x7f", r))
	}
	if !strings.ContainsFunc(word, unsafe) {
		return Name(ownNamespace + word)
	}
	var iri strings.Builder
	iri.WriteString(ownNamespace)
	for _, r := range word {
		if unsafe(r) {
			fmt.Fprintf(&iri, "%%%02X", r)
		} else {
			iri.WriteRune(r)
		}
	}
	return Name(iri.String())
}

func (n Name) own() bool { return strings.HasPrefix(string(n), ownNamespace) }

// Local returns the last part of the IRI, which for an [OwnName] is its word.
func (n Name) Local() string {
	local := string(n[strings.LastIndexAny(string(n), "#/:")+1:])
	if word, err := url.PathUnescape(local); err == nil {
		return word
	}
	return local
}

// oboID splits an OBO Foundry IRI into its ID space and number, as in GO:0005634.
func (n Name) oboID() (space, id string, ok bool) {
	local, ok := strings.CutPrefix(string(n), oboNamespace)
	if !ok || strings.ContainsAny(local, "#/") {
		return "", "", false
	}
	return strings.Cut(local, "_")
}

// NamedConcept returns the concept that a name stands for: a [Class], or ⊤ or ⊥ for OWL's names of those.
func NamedConcept(name Name, pos Pos) Concept {
	switch name {
	case OWLThing:
		return Top{pos}
	case OWLNothing:
		return Bottom{pos}
	}
	return Class{pos, name}
}

// Kind is a set of the ways in which a name is used.
type Kind uint8

// The kinds of name.
const (
	KindClass Kind = 1 << iota
	KindRole
	KindIndividual
	KindContext
	KindModule
	KindDataProperty

	// kindForeseen lets a name be found before its use is known.
	kindForeseen Kind = 1 << 7
)

// noun names the first kind of a set, with its article.
func (k Kind) noun() string {
	switch {
	case k&KindClass != 0:
		return "a class"
	case k&KindRole != 0:
		return "a role"
	case k&KindDataProperty != 0:
		return "a data property"
	}
	return "an individual"
}
