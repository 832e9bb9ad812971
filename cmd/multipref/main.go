// Command multipref reasons over ontologies with exceptions. It reads flags and
// prints; the reasoning is the library's.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"runtime/debug"
	"syscall"

	"github.com/urfave/cli/v2"

	"github.com/multipref/multipref"
	"github.com/multipref/multipref/internal/base/hugepage"
	"github.com/multipref/multipref/internal/base/spell"
	"github.com/multipref/multipref/internal/cli/report"
)

func main() { os.Exit(process()) }

func process() int {
	// Nearly all that we allocate lives until exit, so frequent collections would find little.
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(300)
	}
	hugepage.AdviseHeap()
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	defer stop()
	// A second signal then ends the process at once.
	context.AfterFunc(ctx, stop)
	return run(ctx, os.Args, os.Stdin, os.Stdout, os.Stderr)
}

// An invocation is one run of the command.
type invocation struct {
	stdin          io.Reader
	stdout, stderr io.Writer
	report         *report.Reporter
	// verdicts has every outcome so far, for the exit code.
	verdicts map[multipref.Verdict]bool
}

func run(ctx context.Context, args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	in := &invocation{stdin, stdout, stderr, report.New(stdout, stderr), map[multipref.Verdict]bool{}}
	app := in.app()
	args, err := flagsFirst(app, args)
	if err == nil {
		narrow(app, args)
		err = app.RunContext(ctx, args)
	}
	if err = errors.Join(err, in.report.Err()); err != nil {
		in.fail(err)
	}
	return in.exitCode()
}

// narrow leaves the app only the command that is run, since the cli package spends a tenth of a short run
// on laying out the help of the others. The commands without flags need them all, for the manual and completion.
func narrow(app *cli.App, args []string) {
	if len(args) < 2 {
		return
	}
	if command := app.Command(args[1]); command != nil && len(command.Flags) > 0 {
		app.Commands = []*cli.Command{command}
	}
}

func (in *invocation) app() *cli.App {
	app := &cli.App{
		Name:      "multipref",
		Usage:     "reason over ontologies with exceptions",
		UsageText: `multipref COMMAND FILE... [flags]` + "\n" + `multipref check kb.yaml --query "T(Employee ⊓ Student) ⊑ Young"`,
		Description: "Exit codes: 0 entailed or done, 1 not entailed, 2 bad usage or input,\n" +
			"3 inconsistent knowledge base, 4 a limit was reached.",
		Commands: []*cli.Command{
			in.checkCommand(), in.typicalCommand(), in.instancesCommand(), in.subclassesCommand(), in.searchCommand(),
			in.diffCommand(), in.exportCommand(), in.classifyCommand(), in.rankCommand(),
			in.compareCommand(), in.explainCommand(), in.lintCommand(), in.exceptionsCommand(), in.materializeCommand(), in.emitCommand(),
			in.reportCommand(),
			in.batchCommand(), in.serveCommand(), in.completionCommand(), in.manPageCommand(), in.workerCommand(),
		},
		Flags:  []cli.Flag{&cli.BoolFlag{Name: "version", Usage: "show the versions of multipref and clingo", DisableDefaultText: true}},
		Reader: in.stdin, Writer: in.stdout, ErrWriter: in.stderr,
		DisableSliceFlagSeparator: true,
		ExitErrHandler:            func(*cli.Context, error) {},
		OnUsageError:              usageError,
		Action:                    in.noCommand,
	}
	for _, command := range app.Commands {
		command.OnUsageError, command.HideHelpCommand = usageError, true
	}
	return app
}

func usageError(c *cli.Context, err error, _ bool) error {
	return fmt.Errorf("%w; see %s --help", err, c.Command.HelpName)
}

func (in *invocation) noCommand(c *cli.Context) error {
	if c.Bool("version") {
		return in.showVersion()
	}
	if !c.Args().Present() {
		c.App.Writer = c.App.ErrWriter
		return errors.Join(cli.ShowAppHelp(c), errors.New("no command given"))
	}
	var names []string
	for _, command := range c.App.VisibleCommands() {
		names = append(names, command.Name)
	}
	if nearest := spell.Nearest(c.Args().First(), names); nearest != "" {
		return fmt.Errorf("unknown command %q; did you mean %s?", c.Args().First(), nearest)
	}
	return fmt.Errorf("unknown command %q; see multipref --help", c.Args().First())
}

func (in *invocation) fail(err error) {
	in.report.Fail(err)
	in.verdicts[multipref.VerdictOf(err)] = true
}

func (in *invocation) exitCode() int {
	switch {
	case in.verdicts[multipref.Error]:
		return 2
	case in.verdicts[multipref.Inconsistent]:
		return 3
	case in.verdicts[multipref.Unknown]:
		return 4
	case in.verdicts[multipref.NotEntailed]:
		return 1
	}
	return 0
}
