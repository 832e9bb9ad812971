package yaml

import (
	"slices"
	"strings"

	"github.com/multipref/multipref/internal/base/lazy"
)

// colonKeywords are the words that Manchester's syntax ends with a colon, in lower case.
var colonKeywords = strings.Fields(`subclassof equivalentto disjointwith disjointunionof subpropertyof subpropertychain inverseof
	domain range characteristics type types facts sameas differentfrom
	functional inversefunctional transitive symmetric asymmetric reflexive irreflexive
	disjointclasses equivalentclasses disjointproperties equivalentproperties sameindividual differentindividuals`)

func endsWithColonKeyword(text string) bool {
	return slices.Contains(colonKeywords, strings.ToLower(text[strings.LastIndexAny(text, " )")+1:]))
}

var connective = lazy.Regexp(`(?i)\b(and|or|not|that|some|only|value|min|max|exactly|self|o|inverse)\b|[⊓⊔¬∃∀≤≥∘⁻{,:<']`)

// rejoined returns the axiom "A SubClassOf: B" that YAML has read as a key with a value, or nil if the item is none.
func rejoined(item *node) *node {
	if item.kind != mapping || len(item.items) != 2 {
		return nil
	}
	key, value := &item.items[0], &item.items[1]
	if key.kind != plain || !value.isScalar() || value.isEmpty() || !endsWithColonKeyword(key.text) {
		return nil
	}
	text := value.text
	if value.kind == quoted {
		if connective().MatchString(text) {
			return nil // it may be a label or a concept
		}
		text = asLabel(text) // YAML has taken its quotes off
	}
	return &node{line: key.line, column: key.column, text: key.text + ": " + text}
}

func asLabel(text string) string {
	return "'" + strings.NewReplacer(`\`, `\\`, `'`, `\'`).Replace(text) + "'"
}
