// Package job reads the JSON objects that are the lines of a batch manifest and
// the requests of serve:
//
//	{"id": "a", "files": ["kb.yaml"], "query": "T(A) ⊑ B", "semantics": "multipref"}
//
// The command line gives the defaults, and a job's own keys override them.
package job

import (
	"context"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"time"

	"github.com/multipref/multipref"
)

// Check is the operation of a job that names none.
const Check = "check"

// DefaultSearchLimit is how many terms a search lists unless it is told.
const DefaultSearchLimit = 20

// A Job is one question about one knowledge base.
type Job struct {
	ID ID
	Op string
	Source
	Semantics multipref.Semantics
	// Timeout is 0 if there is none.
	Timeout time.Duration
	// StatedFiles and Meta are the values of "files" and "meta" as they were written.
	StatedFiles []string
	Meta        json.RawMessage

	Query, Concept, Context string
	// Dialect, Format, Typical and Presumably are the flags of those names.
	Dialect, Format     string
	Typical, Presumably bool

	// The rest is for single operations of serve. Labels is for classify.
	Labels bool
	// Term and MaxMatches, which is nil for the default, are for search.
	Term       string
	MaxMatches *int
	// NewFiles or NewText is the new version, for diff.
	NewFiles []string
	NewText  *string
	// IRI and Destination are for export.
	IRI, Destination string
	// NoLint is for report.
	NoLint bool
}

// An ID is a JSON string or number as it was written, so that no digit of a number is lost. It is "" for none.
type ID string

// NewID returns the id that is a string.
func NewID(text string) ID {
	quoted, _ := json.Marshal(text) // every string can be encoded
	return ID(quoted)
}

// Text returns the id without its quotes.
func (id ID) Text() string {
	var text string
	if json.Unmarshal([]byte(id), &text) != nil {
		return string(id)
	}
	return text
}

// MarshalJSON writes the id as it was read, or null.
func (id ID) MarshalJSON() ([]byte, error) {
	if id == "" {
		return []byte("null"), nil
	}
	return []byte(id), nil
}

// UnmarshalJSON takes a string, a number or null.
func (id *ID) UnmarshalJSON(value []byte) error {
	switch first := value[0]; {
	case first == '"' || first == '-' || '0' <= first && first <= '9':
		*id = ID(value)
	case first != 'n':
		return errors.New("not a string or a number")
	}
	return nil
}

// A Source says where a knowledge base is and how to read it.
type Source struct {
	Files []string
	// Text, unless nil, is the knowledge base itself, whose imports are relative to Folder.
	Text *string
	// Folder is what the relative paths of a job are relative to.
	Folder string
	// Options has no semantics, so that the jobs of all semantics share what was read.
	Options multipref.Options
}

// A Key is the same for sources that read the same files in the same way.
type Key struct {
	content [sha256.Size]byte
	options multipref.Options
}

// Key returns the key of the source.
func (s Source) Key() Key {
	content := fmt.Appendf(nil, "%q", s.Files)
	if s.Text != nil {
		content = fmt.Appendf(content, "%q%s", s.Folder, *s.Text)
	}
	return Key{sha256.Sum256(content), s.Options}
}

// Open reads the knowledge base.
func (s Source) Open(ctx context.Context) (*multipref.KnowledgeBase, error) {
	switch {
	case s.Text != nil:
		return multipref.OpenText(ctx, filepath.Join(s.Folder, "text"), *s.Text, s.Options)
	case len(s.Files) == 0:
		return nil, errors.New(`the job names no knowledge base; add "files", as in "files": ["kb.yaml"]`)
	}
	return multipref.Open(ctx, s.Files, s.Options)
}

// Limit returns a context that ends when the job's time is up.
func (j Job) Limit(ctx context.Context) (context.Context, context.CancelFunc) {
	if j.Timeout == 0 {
		return ctx, func() {}
	}
	return context.WithTimeout(ctx, j.Timeout)
}

// Describe returns the text of an error that ended the job.
func (j Job) Describe(err error) string {
	switch {
	case errors.Is(err, context.DeadlineExceeded):
		return fmt.Sprintf("the time limit of %v was reached", j.Timeout)
	case errors.Is(err, context.Canceled):
		return "interrupted"
	}
	return err.Error()
}

// WriteLine writes a value as one line of JSON, in one call of Write.
func WriteLine(w io.Writer, value any) error {
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	return encoder.Encode(value)
}
