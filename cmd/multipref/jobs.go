package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"
	"golang.org/x/sys/unix"

	"github.com/multipref/multipref"
	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/cli/batch"
	"github.com/multipref/multipref/internal/cli/job"
	"github.com/multipref/multipref/internal/cli/report"
	"github.com/multipref/multipref/internal/cli/serve"
	"github.com/multipref/multipref/internal/read/source"
)

// The commands in this file take jobs, each of which names its own knowledge base.

const (
	workerCommandName = "batch-worker"
	maxManifestSize   = 2 << 30
)

// jobFlags returns the shared flags that are defaults for each job.
func jobFlags(formats ...string) []cli.Flag {
	flags := slices.DeleteFunc(sharedFlags(formats), func(flag cli.Flag) bool { return flag.Names()[0] == "verbose" })
	findFlag(flags, "timeout").(*cli.StringFlag).Usage = "give each job at most `DURATION`, such as 30s, and then the verdict unknown"
	return flags
}

func (in *invocation) jobDefaults(c *cli.Context) (job.Job, error) {
	options, optionsErr := in.options(c)
	timeout, timeoutErr := parseDuration(c, "timeout")
	// Opening no files checks the options once, instead of in every job.
	_, openErr := multipref.Open(c.Context, nil, options)
	if faults, ok := errors.AsType[dl.Diagnostics](openErr); ok {
		openErr = errors.New(faults.Error()) // as diagnostics they would be shown in place of the other errors
	}
	semantics := options.Semantics
	options.Semantics, options.Stdin = "", nil
	return job.Job{Source: job.Source{Options: options}, Semantics: semantics, Timeout: timeout}, errors.Join(optionsErr, timeoutErr, openErr)
}

func (in *invocation) batchCommand() *cli.Command {
	return &cli.Command{
		Name: "batch", Usage: "run the jobs of a manifest, and write one row for each", ArgsUsage: "MANIFEST",
		Description: "The manifest has one job a line, with paths relative to itself:\n" +
			`{"id": "a", "files": ["kb.yaml"], "query": "T(A) ⊑ B", "semantics": "multipref"}`,
		Flags: append([]cli.Flag{
			&cli.StringFlag{Name: "output", Aliases: []string{"o"}, TakesFile: true, Usage: "write each row to `FILE` as it finishes"},
			&cli.BoolFlag{Name: "resume", Usage: "keep the rows that the output has, and run the other jobs", DisableDefaultText: true},
			&cli.BoolFlag{Name: "retry-unknown", Usage: "with --resume, also run again the jobs whose row is unknown", DisableDefaultText: true},
			&cli.IntFlag{Name: "jobs", Aliases: []string{"j"}, Value: runtime.GOMAXPROCS(0), Usage: "run `N` jobs at once", DefaultText: "one for each core"},
			&cli.StringFlag{Name: "memory-limit", Usage: "give each job at most `SIZE`, such as 4GiB, and then the verdict unknown"},
			&cli.StringFlag{Name: "shard", Usage: "run only part `K/N` of the manifest, with K from 1 to N"},
		}, jobFlags("csv", "json")...),
		Action: in.batch,
	}
}

func (in *invocation) batch(c *cli.Context) error {
	config, configErr := in.batchConfig(c)
	defaults, defaultsErr := in.jobDefaults(c)
	if err := errors.Join(configErr, defaultsErr); err != nil {
		return err
	}
	tasks, err := in.readManifest(c, defaults)
	if err != nil {
		return err
	}
	if config.Output != "" && isInput(config.Output, c.Args().First(), tasks) {
		return fmt.Errorf("the output %s is an input of the batch; name another file", config.Output)
	}
	barStream := in.stderr
	if config.Output == "" && report.IsTerminal(in.stdout) {
		barStream = io.Discard // the rows show the progress, and a bar would garble them
	}
	bar := startProgress(barStream, "running jobs")
	config.Progress = bar.set
	summary, err := batch.Run(c.Context, tasks, config)
	bar.finish()
	for verdict := range summary.Verdicts {
		in.verdicts[verdict] = true
	}
	if err == nil || errors.Is(err, context.Canceled) {
		fmt.Fprintln(in.stderr, summary)
	}
	return err
}

func (in *invocation) batchConfig(c *cli.Context) (batch.Config, error) {
	config := batch.Config{Jobs: c.Int("jobs"), Output: c.String("output"), Resume: c.Bool("resume"), Stdout: in.stdout, Warn: in.report.Warn}
	config.RetryUnknown = c.Bool("retry-unknown")
	if config.Output == "-" {
		config.Output = ""
	}
	switch {
	case c.NArg() != 1:
		return config, errors.New("batch needs one manifest: name a file, or - for standard input")
	case config.Resume && config.Output == "":
		return config, errors.New("--resume needs --output, the file that has the earlier rows")
	case config.RetryUnknown && !config.Resume:
		return config, errors.New("--retry-unknown needs --resume")
	case config.Jobs < 1:
		return config, errors.New("--jobs must be 1 or more")
	}
	var formatErr, limitErr, shardErr error
	config.Format, formatErr = batchFormat(c)
	config.MemoryLimit, limitErr = parseSize(c, "memory-limit")
	if 0 < config.MemoryLimit && config.MemoryLimit < 1<<20 {
		limitErr = fmt.Errorf("--memory-limit %s is less than any job needs; give a unit, as in 500MiB", c.String("memory-limit"))
	}
	if c.IsSet("shard") {
		config.Shard, shardErr = batch.ParseShard(c.String("shard"))
	}
	self, selfErr := os.Executable()
	config.Worker = []string{self, workerCommandName}
	return config, errors.Join(formatErr, limitErr, shardErr, selfErr)
}

func batchFormat(c *cli.Context) (batch.Format, error) {
	switch extension := strings.ToLower(filepath.Ext(c.String("output"))); {
	case !c.IsSet("format") && slices.Contains([]string{".json", ".jsonl", ".ndjson"}, extension):
		return batch.JSON, nil
	case c.String("format") == "text":
		return batch.CSV, nil
	}
	format, err := oneOf(c, "format", string(batch.CSV), string(batch.JSON))
	return batch.Format(format), err
}

// readManifest shows the faults of all lines before any job runs.
func (in *invocation) readManifest(c *cli.Context, defaults job.Job) ([]batch.Task, error) {
	var manifest *dl.Source
	var warnings dl.Diagnostics
	var err error
	if path := c.Args().First(); path == "-" {
		manifest, warnings, err = source.Read(c.Context, "stdin", in.stdin, maxManifestSize)
	} else {
		manifest, warnings, err = source.Open(c.Context, path, maxManifestSize)
		defaults.Folder = folderOf(path)
	}
	if err != nil {
		return nil, err
	}
	tasks, err := batch.ParseManifest(manifest, defaults)
	if err != nil {
		return nil, err
	}
	if len(tasks) == 0 {
		warnings = append(warnings, dl.Diagnostic{Pos: dl.Pos{Source: manifest}, Message: "the manifest has no jobs"})
	}
	if defaults.Options.Strict && len(warnings) > 0 {
		return nil, warnings
	}
	in.report.Warn(warnings)
	var faults dl.Diagnostics
	for _, task := range tasks {
		own, _ := errors.AsType[dl.Diagnostics](task.Fault)
		faults = append(faults, own...)
	}
	if len(faults) > 0 {
		in.report.Fail(faults)
	}
	return tasks, nil
}

// folderOf returns "" for the current folder, which also stands in for that of a pipe such as <(make-jobs).
func folderOf(path string) string {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return ""
	}
	folder, _ := filepath.Split(path)
	return folder
}

func isInput(output, manifest string, tasks []batch.Task) bool {
	paths := map[string]bool{manifest: true}
	for _, task := range tasks {
		for _, path := range task.Files {
			paths[path] = true
		}
	}
	return isAmong(output, slices.Collect(maps.Keys(paths)))
}

// isAmong reports whether an output is a regular file that one of some paths leads to.
func isAmong(output string, paths []string) bool {
	target, err := os.Stat(output)
	if err != nil || !target.Mode().IsRegular() {
		return false
	}
	for _, path := range paths {
		if info, err := os.Stat(path); err == nil && os.SameFile(info, target) {
			return true
		}
	}
	return false
}

func (in *invocation) workerCommand() *cli.Command {
	return &cli.Command{
		Name: workerCommandName, Usage: "run the jobs that batch hands over", Hidden: true,
		Action: func(c *cli.Context) error { return batch.Work(c.Context, in.stdin, in.stdout) },
	}
}

func (in *invocation) serveCommand() *cli.Command {
	return &cli.Command{
		Name: "serve", Usage: "answer JSON Lines requests on standard input",
		Description: "A request is a job as for batch, and its key \"op\" may name another command than check:\n" +
			`{"id": 1, "op": "typical", "files": ["kb.yaml"], "concept": "Bird"}`,
		Flags:  append([]cli.Flag{&cli.IntFlag{Name: "cache", Value: 16, Usage: "keep the `N` knowledge bases that were used last"}}, jobFlags("json")...),
		Action: in.serve,
	}
}

func (in *invocation) serve(c *cli.Context) error {
	defaults, defaultsErr := in.jobDefaults(c)
	_, formatErr := oneOf(c, "format", "json")
	switch err := errors.Join(defaultsErr, formatErr); {
	case err != nil:
		return err
	case c.Args().Present():
		return errors.New(`serve takes no files; each request names its own, under "files"`)
	case c.Int("cache") < 0:
		return errors.New("--cache cannot be negative")
	}
	ctx, stop := context.WithCancel(c.Context)
	defer stop()
	go whenUnread(in.stdout, stop)
	return serve.Run(ctx, serve.Config{Defaults: defaults, Cache: c.Int("cache"), Version: ownVersion()}, in.stdin, in.stdout)
}

// whenUnread calls stop if w is a pipe and its reader goes, so that a long query does not outlive a killed client.
func whenUnread(w io.Writer, stop func()) {
	file, ok := w.(*os.File)
	if !ok {
		return
	}
	if info, err := file.Stat(); err != nil || info.Mode()&os.ModeNamedPipe == 0 {
		return
	}
	// With no events asked for, poll returns only on an error or a hang-up.
	watched := []unix.PollFd{{Fd: int32(file.Fd())}}
	for {
		if _, err := unix.Poll(watched, -1); !errors.Is(err, unix.EINTR) {
			break
		}
	}
	if watched[0].Revents&(unix.POLLERR|unix.POLLHUP) != 0 {
		stop()
	}
}
