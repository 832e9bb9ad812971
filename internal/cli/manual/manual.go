// Package manual writes the man page and the shell completions from the
// definitions of the commands, so that they always agree with --help.
package manual

import (
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/multipref/multipref/internal/base/lazy"
)

// A flag is what the definition of one says about it.
type flag struct {
	// spellings has the long form first.
	spellings []string
	usage     string
	// placeholder is "" for a flag without a value.
	placeholder, fallback string
	// choices are read from a usage such as "`FORMAT` of the results: text, json" or "`ENGINE`: auto, or reference for …".
	choices   []string
	takesFile bool
}

var (
	quoted = lazy.Regexp("`(.*?)`")
	choice = lazy.Regexp(`(?:^|, )(?:or )?([a-z][a-z0-9/-]*)`)
)

// flagsOf adds --help, which the cli package adds only to the command that runs.
func flagsOf(definitions []cli.Flag) []flag {
	var flags []flag
	for _, definition := range definitions {
		if d, ok := definition.(cli.DocGenerationFlag); ok && d.Names()[0] != "help" {
			flags = append(flags, describe(d))
		}
	}
	return append(flags, flag{spellings: []string{"--help", "-h"}, usage: "show help"})
}

func describe(d cli.DocGenerationFlag) flag {
	f := flag{usage: strings.ReplaceAll(d.GetUsage(), "`", "")}
	for _, name := range d.Names() {
		f.spellings = append(f.spellings, strings.Repeat("-", min(len(name), 2))+name)
	}
	if !d.TakesValue() {
		return f
	}
	f.placeholder, f.fallback = "VALUE", strings.Trim(d.GetDefaultText(), `"`)
	if match := quoted().FindStringSubmatch(d.GetUsage()); match != nil {
		f.placeholder = match[1]
	}
	f.takesFile = f.placeholder == "FILE"
	_, list, _ := strings.Cut(f.usage, ": ")
	for _, match := range choice().FindAllStringSubmatch(list, -1) {
		f.choices = append(f.choices, match[1])
	}
	return f
}

// commandsOf leaves out the command help, which says no more than the flag.
func commandsOf(app *cli.App) (commands []*cli.Command) {
	for _, command := range app.VisibleCommands() {
		if command.Name != "help" {
			commands = append(commands, command)
		}
	}
	return commands
}

// operandsOf reads a usage of arguments such as "FILE..." or "bash|zsh|fish".
func operandsOf(command *cli.Command) (choices []string, files bool) {
	if strings.Contains(command.ArgsUsage, "|") {
		return strings.Split(command.ArgsUsage, "|"), false
	}
	return nil, command.ArgsUsage != ""
}
