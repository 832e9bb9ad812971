package browse

// The types in this file are what the page's script reads. web/model.js declares them again, in JSDoc.
// Terms, entries, concepts and defaults name each other by their indexes.

// The script gets one object, with the fields of both surveyData and notesData.
type (
	surveyData struct {
		Terms    []term
		Entries  []entry
		Concepts []phrase
		Defaults []rule
	}
	notesData struct {
		Notes
		Findings []finding `json:"findings"`
	}
)

// Notes are what the page says of the knowledge base as a whole.
type Notes struct {
	Title     string `json:"title"`
	Semantics string `json:"semantics"`
	// Ignored has the first of the IgnoredCount axioms and imports that were left out, and could change a result.
	Ignored      []Citation `json:"ignored,omitempty"`
	IgnoredCount int        `json:"ignoredCount"`
	Warnings     []string   `json:"warnings,omitempty"`
	// Unchecked says which checks of lint were not made.
	Unchecked []string `json:"unchecked,omitempty"`
	// Linted is false if none was.
	Linted bool `json:"linted"`
}

// A Citation is an axiom with its file and line.
type Citation struct {
	Text  string `json:"text"`
	Where string `json:"where"`
}

// A Finding is one of lint.
type Finding struct {
	Check   string     `json:"check"`
	Where   string     `json:"where"`
	Message string     `json:"message"`
	Advice  string     `json:"advice"`
	Axioms  []Citation `json:"axioms,omitempty"`
	// Brief is set if its axioms have not been looked for.
	Brief bool `json:"brief,omitempty"`
}

// A finding links its axioms to the defaults.
type finding struct {
	Finding
	// At has the defaults of the statement that it stands at, unless others share the line.
	At []int32 `json:"at,omitempty"`
	// Defaults has, for each axiom, the index of its first default, or [engine.NoDefault].
	Defaults []int32 `json:"defaults,omitempty"`
}

// A term is a named class or individual.
type term struct {
	ID       string   `json:"id"`
	Label    string   `json:"label,omitempty"`
	Synonyms []string `json:"synonyms,omitempty"`
	Obsolete bool     `json:"obsolete,omitempty"`
}

// An entry is a row of the tree: some equivalent classes, one empty class, or an individual that is an exception. The first two are ⊤ and ⊥.
type entry struct {
	Terms      []int32 `json:"terms"`
	Parents    []int32 `json:"parents,omitempty"`
	Individual bool    `json:"individual,omitempty"`
	Inexact    bool    `json:"inexact,omitempty"`
	// Strict has the concepts, other than classes, that hold strictly of it and of none of its parents.
	Strict    []int32      `json:"strict,omitempty"`
	ByDefault []conclusion `json:"byDefault,omitempty"`
	Contested []conclusion `json:"contested,omitempty"`
	Lost      []loss       `json:"lost,omitempty"`
}

// A conclusion is a concept and the default that gives it, which may be [engine.NoDefault].
type conclusion [2]int32

// A loss is an [engine.LostDefault].
type loss struct {
	Default   int32   `json:"default"`
	Contested bool    `json:"contested,omitempty"`
	Strictly  bool    `json:"strictly,omitempty"`
	Against   []int32 `json:"against,omitempty"`
}

// A phrase is a text in pieces. Each is a string, or the index of a term.
type phrase []any

// A rule is a default.
type rule struct {
	Phrase phrase `json:"phrase"`
	// Written is the statement as it stands in its file, if that is in our syntax.
	Written string `json:"written,omitempty"`
	Where   string `json:"where"`
	Rank    int    `json:"rank,omitempty"`
}
