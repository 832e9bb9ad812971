package batch

import (
	"bufio"
	"encoding/csv"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"syscall"

	"github.com/multipref/multipref"
	"github.com/multipref/multipref/dl"
)

// A results file is its own record of progress: a job is done just when a whole line holds its row.
type results struct {
	*os.File
	format Format
	// earlier has the rows that were there already, by the key of their id.
	earlier map[string]earlierRow
	// size is where the last whole line ends.
	size int64
}

type earlierRow struct {
	verdict multipref.Verdict
	query   string // as a cell
	at      dl.Pos
}

// openResults locks the file, and with resume reads it. It changes nothing in it yet.
func openResults(path string, format Format, resume bool) (*results, error) {
	access := os.O_WRONLY
	if resume {
		access = os.O_RDWR
	}
	file, err := os.OpenFile(path, access|os.O_CREATE|os.O_APPEND, 0o666)
	if err != nil {
		return nil, fmt.Errorf("cannot write %s: %w", path, errors.Unwrap(err))
	}
	r := &results{File: file, format: format, earlier: map[string]earlierRow{}}
	switch {
	case !r.regular() && resume:
		err = fmt.Errorf("--resume needs a regular file, which %s is not", path)
	case r.regular() && !lock(file):
		err = fmt.Errorf("another batch is writing %s; give each run or shard its own file", path)
	case resume:
		err = r.read()
	}
	if err != nil {
		file.Close()
		return nil, err
	}
	return r, nil
}

func (r *results) regular() bool {
	info, err := r.Stat()
	return err == nil && info.Mode().IsRegular()
}

// begin drops all but the whole lines that were read.
func (r *results) begin() error {
	if r.regular() {
		if err := r.Truncate(r.size); err != nil {
			return err
		}
	}
	if r.size > 0 {
		return nil
	}
	return r.format.writeHeader(r)
}

func (r *results) read() error {
	reader := bufio.NewReader(r)
	for at := (dl.Pos{Source: &dl.Source{Path: r.Name()}, Line: 1}); ; at.Line++ {
		line, err := reader.ReadString('\n')
		torn := errors.Is(err, io.EOF)
		if err != nil && !torn {
			return err
		}
		text := strings.Trim(line, "\ufeff\r\n\x00")
		if at.Line == 1 {
			if err := r.checkFormat(text, torn, at); err != nil {
				return err
			}
		}
		if torn {
			return nil
		}
		if at.Line == 1 && text == shortHeader {
			r.format = shortCSV
		}
		if text != "" && (r.format == JSON || !isHeader(text)) {
			if err := r.readRow(text, at); err != nil {
				return err
			}
		}
		r.size += int64(len(line))
	}
}

func (r *results) checkFormat(first string, torn bool, at dl.Pos) error {
	const jsonStart = `{"id"`
	fits := map[Format]bool{
		CSV:  isHeader(first) || torn && strings.HasPrefix(csvHeader, first),
		JSON: strings.HasPrefix(first, jsonStart) || torn && strings.HasPrefix(jsonStart, first),
	}
	if fits[r.format] {
		return nil
	}
	for _, other := range []Format{CSV, JSON} {
		if fits[other] {
			return cannotResume(at, fmt.Sprintf("its rows are %s, not %s", other, r.format), "pass --format "+string(other))
		}
	}
	return cannotResume(at, "the file does not hold the results of a batch", "name another file")
}

func (r *results) readRow(text string, at dl.Pos) error {
	key, row := "", earlierRow{at: at}
	if r.format == JSON {
		var parsed Row
		if json.Unmarshal([]byte(text), &parsed) == nil {
			key, row.verdict, row.query = keyOf(parsed.ID), parsed.Verdict, cell(parsed.Query)
		}
	} else if cells, err := csv.NewReader(strings.NewReader(text)).Read(); err == nil && isWhole(cells) {
		key, row.verdict, row.query = cells[idColumn], multipref.Verdict(cells[verdictColumn]), cells[queryColumn]
	}
	if !slices.Contains(verdicts(), row.verdict) {
		return cannotResume(at, "this line is no row of results", "delete it, and its job will run again")
	}
	if first, repeated := r.earlier[key]; repeated {
		return cannotResume(at, fmt.Sprintf("the job %s has a row on line %d too", key, first.at.Line), "delete one")
	}
	r.earlier[key] = row
	return nil
}

// match makes sure that each earlier row answers the task of its id. It returns how many have no task.
func (r *results) match(tasks []Task) (strays int, err error) {
	var faults dl.Diagnostics
	strays = len(r.earlier)
	for _, task := range tasks {
		row, done := r.earlier[keyOf(task.ID)]
		if !done {
			continue
		}
		if strays--; row.query != cell(task.Query) {
			why := fmt.Sprintf("the job %s had another query than it now has on line %d of the manifest", task.ID, task.Line)
			faults = append(faults, cannotResume(row.at, why, "delete this row, and the job will run again")...)
		}
	}
	return strays, faults.Err()
}

func cannotResume(at dl.Pos, why, advice string) dl.Diagnostics {
	return dl.Diagnostics{{Pos: at, Message: "cannot resume: " + why, Advice: advice}}
}

// lock keeps other batches from a file, and is false if one has it already.
// A file system without locks, as some clusters have, is no reason to fail.
func lock(file *os.File) bool {
	err := syscall.Flock(int(file.Fd()), syscall.LOCK_EX|syscall.LOCK_NB)
	return !errors.Is(err, syscall.EWOULDBLOCK)
}
