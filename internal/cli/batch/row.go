package batch

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"io"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/multipref/multipref"
	"github.com/multipref/multipref/internal/cli/job"
)

// A Row is the result of a job. docs/batch.md defines its measures.
type Row struct {
	ID      job.ID            `json:"id"`
	Verdict multipref.Verdict `json:"verdict"`

	LoadTime   Seconds `json:"load_seconds"`
	GroundTime Seconds `json:"ground_seconds"`
	SolveTime  Seconds `json:"solve_seconds"`
	QueryTime  Seconds `json:"query_seconds"`
	PeakMemory int64   `json:"peak_memory_bytes"`

	Semantics multipref.Semantics `json:"semantics"`
	Query     string              `json:"query"`
	Vacuous   bool                `json:"vacuous"`
	Error     string              `json:"error"`
	Warnings  []string            `json:"warnings"`
	multipref.Exactness

	ReadTime Seconds         `json:"read_seconds"`
	Files    []string        `json:"files"`
	Meta     json.RawMessage `json:"meta"`
}

// Seconds is a time, to the microsecond.
type Seconds float64

func secondsOf(d time.Duration) Seconds { return Seconds(d.Microseconds()) / 1e6 }

func (s Seconds) String() string { return strconv.FormatFloat(float64(s), 'f', 6, 64) }

func (s Seconds) duration() time.Duration { return time.Duration(s * Seconds(time.Second)) }

// rowOf returns the row of a job that has not run.
func rowOf(j job.Job) Row {
	row := Row{ID: j.ID, Semantics: j.Semantics, Query: j.Query, Warnings: []string{}, Exactness: multipref.Exactness{Exact: true}}
	row.Files = append([]string{}, j.StatedFiles...)
	if len(j.Meta) > 0 {
		row.Meta = j.Meta
	}
	return row
}

func (r Row) failed(verdict multipref.Verdict, why string) Row {
	r.Verdict, r.Vacuous, r.Error = verdict, false, why
	if verdict != multipref.Inconsistent {
		r.Exactness = multipref.Exactness{Exact: true}
	}
	return r
}

// A Format is a way of writing rows. In each, a row is one line.
type Format string

// The formats.
const (
	CSV  Format = "csv"
	JSON Format = "json"
	// shortCSV continues a file whose header ends with the warnings. A row that is not exact says so among
	// those, and reading counts as loading.
	shortCSV Format = "short csv"
)

const (
	shortHeader = "id,verdict,load_seconds,ground_seconds,solve_seconds,query_seconds,peak_memory_bytes,semantics,query,vacuous,error,warnings"
	csvHeader   = shortHeader + ",exact,ignored,read_seconds,files,meta"
	// The columns that resuming reads.
	idColumn, verdictColumn, queryColumn = 0, 1, 8
)

func (f Format) writeHeader(w io.Writer) (err error) {
	if f == CSV {
		_, err = io.WriteString(w, csvHeader+"\n")
	}
	return err
}

// write calls Write once, so that a kill can tear only the last line.
func (f Format) write(w io.Writer, r Row) error {
	if f == JSON {
		return job.WriteLine(w, r)
	}
	var line bytes.Buffer
	err := csv.NewWriter(&line).WriteAll([][]string{f.cells(r)})
	if err == nil {
		_, err = line.WriteTo(w)
	}
	return err
}

func (f Format) cells(r Row) []string {
	if f == shortCSV {
		r.LoadTime += r.ReadTime
	}
	if f == shortCSV && !r.Exact {
		r.Warnings = append(slices.Clip(r.Warnings), r.Caveat())
	}
	cells := []string{
		cell(r.ID.Text()), string(r.Verdict),
		r.LoadTime.String(), r.GroundTime.String(), r.SolveTime.String(), r.QueryTime.String(), strconv.FormatInt(r.PeakMemory, 10),
		cell(string(r.Semantics)), cell(r.Query), strconv.FormatBool(r.Vacuous), cell(r.Error), cell(strings.Join(r.Warnings, "\n")),
	}
	if f == shortCSV {
		return cells
	}
	ignored := make([]string, len(r.Ignored))
	for i, c := range r.Ignored {
		ignored[i] = c.Where() + ": " + c.Axiom
	}
	return append(cells, strconv.FormatBool(r.Exact), cell(strings.Join(ignored, "\n")),
		r.ReadTime.String(), cell(strings.Join(r.Files, "\n")), cell(metaText(r.Meta)))
}

// metaText returns a string without its quotes, nothing for null, and any other value as JSON.
func metaText(meta json.RawMessage) string {
	var text string
	if json.Unmarshal(meta, &text) != nil {
		return string(meta)
	}
	return text
}

func isHeader(line string) bool { return line == csvHeader || line == shortHeader }

// isWhole reports whether a row has the cells of either header. Parts that were joined may have both kinds.
func isWhole(cells []string) bool {
	commas := len(cells) - 1
	return commas == strings.Count(csvHeader, ",") || commas == strings.Count(shortHeader, ",")
}

// cell keeps a text on one line, and puts an apostrophe before one that a spreadsheet
// would run as a formula. It does so for '=a too, to keep that apart from =a.
func cell(text string) string {
	text = strings.ReplaceAll(strings.ReplaceAll(text, "\r", ""), "\n", " | ")
	if strings.IndexAny(strings.TrimLeft(text, "' \u00a0"), "=+-@\t＝＋－＠") == 0 {
		return "'" + text
	}
	return text
}
