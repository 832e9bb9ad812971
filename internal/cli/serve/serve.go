// Package serve answers JSON Lines requests, one answer for each and in their order.
//
// A request is a job (package job) that names its knowledge base in full, so
// the protocol has no state: a client can restart the server at any time. The
// cache, which keeps knowledge bases until their files change, only saves time.
package serve

import (
	"bufio"
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/multipref/multipref"
	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/cli/job"
	"github.com/multipref/multipref/internal/read/source"
)

const defaultMaxLine = 1 << 30

// Config sets up a server.
type Config struct {
	// Defaults holds for each request unless that says otherwise.
	Defaults job.Job
	// Cache is how many knowledge bases stay loaded.
	Cache int
	// MaxLine limits the bytes of a request; 0 means 1 GiB.
	MaxLine int
	// Version is the answer to the operation "version".
	Version string
}

type server struct {
	Config
	cache      cache
	operations map[string]operation
}

// Run answers the requests of in until that or the context ends. A bad request is no error of Run.
func Run(ctx context.Context, config Config, in io.Reader, out io.Writer) error {
	s := &server{config, cache{capacity: config.Cache}, operations()}
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	lines := make(chan line)
	go readLines(ctx, in, cmp.Or(config.MaxLine, defaultMaxLine), lines)
	for {
		select {
		case <-ctx.Done():
			return ctx.Err()
		case l, more := <-lines:
			if !more || l.readErr != nil {
				return cmp.Or(l.readErr, ctx.Err())
			}
			if err := s.answer(ctx, l, out); err != nil {
				return err
			}
		}
	}
}

// A failure is the answer to a request that has no result. It has the keys of a failed check.
type failure struct {
	Query         string                       `json:"query,omitempty"`
	Semantics     multipref.Semantics          `json:"semantics,omitempty"`
	Verdict       multipref.Verdict            `json:"verdict"`
	Vacuous       bool                         `json:"vacuous"`
	Warnings      [0]string                    `json:"warnings"`
	Exact         bool                         `json:"exact"`
	Inconsistency *multipref.InconsistentError `json:"inconsistency,omitempty"`
	Error         string                       `json:"error"`
}

func (s *server) answer(ctx context.Context, l line, out io.Writer) error {
	j, err := job.Parse(l.text, l.at, s.Defaults)
	if l.refusal != "" {
		err = dl.Diagnostic{Pos: l.at, Message: l.refusal}
	}
	var result any
	if err == nil {
		result, err = s.perform(ctx, j)
	}
	if err != nil {
		f := failure{Query: j.Query, Semantics: j.Semantics, Verdict: multipref.VerdictOf(err), Exact: true, Error: j.Describe(err)}
		f.Inconsistency, _ = errors.AsType[*multipref.InconsistentError](err)
		result = f
	}
	return writeWithID(out, j.ID, result)
}

// writeWithID writes a result, which is an object with some keys, with the id as its first key.
func writeWithID(out io.Writer, id job.ID, result any) error {
	var text bytes.Buffer
	text.WriteString(`{"id":` + cmp.Or(string(id), "null"))
	brace := text.Len()
	if err := job.WriteLine(&text, result); err != nil {
		return err
	}
	text.Bytes()[brace] = ','
	_, err := text.WriteTo(out)
	return err
}

type line struct {
	text string
	at   dl.Pos
	// refusal says why the line cannot be a request, whatever its text.
	refusal string
	readErr error
}

// readLines runs by itself, because a read cannot be cancelled.
func readLines(ctx context.Context, in io.Reader, limit int, lines chan<- line) {
	defer close(lines)
	reader, at := bufio.NewReaderSize(in, 64<<10), dl.Pos{Source: &dl.Source{Path: "stdin"}}
	for {
		at.Line++
		text, err := readLine(reader, limit)
		l := line{text: strings.TrimPrefix(text, "\ufeff"), at: at}
		switch {
		case err != nil && !errors.Is(err, io.EOF):
			l.readErr = fmt.Errorf("cannot read the requests: %w", err)
		case len(text) > limit:
			l.refusal = "the request is longer than " + source.Size(int64(limit))
		case strings.Contains(text, "\x00"):
			l.refusal = "the request has zero bytes, as UTF-16 does; send UTF-8"
		}
		if l.readErr != nil || l.refusal != "" || !job.IsBlank(l.text) {
			select {
			case lines <- l:
			case <-ctx.Done():
				return
			}
		}
		if err != nil {
			return
		}
	}
}

// readLine reads a whole line, but keeps little more than limit bytes of it.
func readLine(reader *bufio.Reader, limit int) (string, error) {
	var text strings.Builder
	for {
		piece, err := reader.ReadSlice('\n')
		if text.Len() <= limit {
			text.Write(piece)
		}
		if !errors.Is(err, bufio.ErrBufferFull) {
			return text.String(), err
		}
	}
}
