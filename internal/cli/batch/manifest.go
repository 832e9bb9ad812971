package batch

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/cli/job"
)

// A Task is a line of a manifest, which is owed one row.
type Task struct {
	// Job has an id that no other task of the manifest has.
	job.Job
	Line int
	// Fault, unless nil, is why the line cannot be run.
	Fault error
}

// ParseManifest returns a task for each line that is not blank, however bad it is.
func ParseManifest(manifest *dl.Source, defaults job.Job) ([]Task, error) {
	if strings.HasPrefix(strings.TrimSpace(manifest.Text), "[") && !strings.Contains(manifest.Text, "\n{") {
		return nil, dl.Diagnostics{{
			Pos: dl.Pos{Source: manifest}, Message: "the manifest is a JSON array, not JSON Lines",
			Advice: "write one job a line, as jq -c '.[]' does",
		}}
	}
	var tasks []Task
	lines := map[string]int{} // by the key of the id
	at := dl.Pos{Source: manifest}
	for line := range strings.Lines(manifest.Text) {
		if at.Line++; job.IsBlank(line) {
			continue
		}
		task := parseTask(line, at, defaults)
		if first, used := lines[keyOf(task.ID)]; used {
			task.Fault = dl.Diagnostics{{Pos: at, Message: fmt.Sprintf("the id %s is that of line %d too", task.ID, first), Advice: "give each job its own"}}
			task.ID = ""
		} else if task.ID != "" {
			lines[keyOf(task.ID)] = task.Line
		}
		tasks = append(tasks, task)
	}
	for i, task := range tasks {
		if task.ID == "" {
			name := "line:" + strconv.Itoa(task.Line)
			for lines[name] != 0 {
				name += "_"
			}
			tasks[i].ID = job.NewID(name)
		}
	}
	return tasks, nil
}

func parseTask(line string, at dl.Pos, defaults job.Job) Task {
	j, err := job.Parse(line, at, defaults)
	fault := func(message, advice string) error { return dl.Diagnostics{{Pos: at, Message: message, Advice: advice}} }
	switch {
	case err != nil:
	case j.Op != job.Check:
		err = fault(fmt.Sprintf("batch only checks queries, and cannot do %q", j.Op), "send such jobs to multipref serve")
	case j.Query == "":
		err = fault(`the job has no "query"`, "")
	case j.Context != "":
		err = fault(`a check takes no "context"`, `a query names its context first, as in "cup: Team(reds)"`)
	case j.Presumably:
		err = fault(`a check takes no "presumably"`, `a query starts with the word, as in "presumably Flies(tweety)"`)
	case len(j.Files) == 0 && j.Text == nil:
		err = fault(`the job has no "files"`, "")
	}
	if j.ID.Text() == "" {
		j.ID = ""
	}
	return Task{j, int(at.Line), err}
}

// keyOf is the same for ids that a CSV file cannot tell apart, such as 1 and "1".
func keyOf(id job.ID) string { return cell(id.Text()) }

// A Shard is one of several parts of a manifest. The zero value is all of it.
type Shard struct{ index, count int }

// ParseShard reads K/N, with K from 1 to N.
func ParseShard(text string) (Shard, error) {
	before, after, _ := strings.Cut(text, "/")
	k, kErr := strconv.Atoi(strings.TrimSpace(before))
	n, nErr := strconv.Atoi(strings.TrimSpace(after))
	if kErr != nil || nErr != nil || k < 1 || k > n {
		return Shard{}, fmt.Errorf("--shard must be K/N with K from 1 to N, such as 1/4, not %q", text)
	}
	return Shard{k - 1, n}, nil
}

// of deals the tasks out like cards. That needs nothing but their order, spreads
// a run of hard jobs, and moves no job when more are appended.
func (s Shard) of(tasks []Task) []Task {
	if s.count == 0 {
		return slices.Clone(tasks)
	}
	var dealt []Task
	for i, task := range tasks {
		if i%s.count == s.index {
			dealt = append(dealt, task)
		}
	}
	return dealt
}
