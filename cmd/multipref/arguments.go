package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"github.com/multipref/multipref/internal/base/spell"
)

// flagsFirst puts the command first, then its flags, then the files. The cli
// package would take a flag after a file for another file.
func flagsFirst(app *cli.App, args []string) ([]string, error) {
	var all []cli.Flag
	for _, command := range app.Commands {
		all = append(all, command.Flags...)
	}
	var flags, names, operands []string
	for rest := args[1:]; len(rest) > 0; rest = rest[1:] {
		arg := rest[0]
		if arg == "--" {
			operands = append(operands, rest[1:]...)
			break
		}
		if arg == "-" || !strings.HasPrefix(arg, "-") {
			operands = append(operands, arg)
			continue
		}
		name, _, hasValue := strings.Cut(strings.TrimLeft(arg, "-"), "=")
		flag, known := findFlag(all, name).(cli.DocGenerationFlag)
		if known {
			// The cli package refuses a flag that is given in both its forms.
			arg = strings.Replace(arg, name, flag.Names()[0], 1)
		}
		flags = append(flags, arg)
		names = append(names, name)
		if known && flag.TakesValue() && !hasValue {
			if len(rest) == 1 {
				return nil, fmt.Errorf("the flag %s needs a value", rest[0])
			}
			flags = append(flags, rest[1])
			rest = rest[1:]
		}
	}
	if len(operands) == 0 {
		return args, nil
	}
	command := app.Command(operands[0])
	if command == nil {
		return append(args[:1:1], operands...), nil
	}
	if slices.Contains(names, "help") || slices.Contains(names, "h") {
		return []string{args[0], command.Name, "--help"}, nil
	}
	for _, name := range names {
		if findFlag(command.Flags, name) == nil {
			return nil, unknownFlag(command, name)
		}
	}
	return slices.Concat(args[:1], operands[:1], flags, []string{"--"}, operands[1:]), nil
}

func findFlag(flags []cli.Flag, name string) cli.Flag {
	if i := slices.IndexFunc(flags, func(flag cli.Flag) bool { return slices.Contains(flag.Names(), name) }); i >= 0 {
		return flags[i]
	}
	return nil
}

func unknownFlag(command *cli.Command, name string) error {
	var known []string
	for _, flag := range command.Flags {
		known = append(known, flag.Names()[0])
	}
	advice := "see multipref " + command.Name + " --help"
	if nearest := spell.Nearest(name, known); nearest != "" {
		advice = "did you mean --" + nearest + "?"
	}
	return fmt.Errorf("%s has no flag --%s; %s", command.Name, name, advice)
}
