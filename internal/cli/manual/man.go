package manual

import (
	"fmt"
	"reflect"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"
)

// Page returns the man page, in roff. A flag that most commands have alike is described once.
func Page(app *cli.App, version string) string {
	var page strings.Builder
	fmt.Fprintf(&page, ".TH %s 1 \"\" \"%s %s\" \"User Commands\"\n.nh\n.ad l\n", strings.ToUpper(app.Name), app.Name, version)
	fmt.Fprintf(&page, ".SH NAME\n%s \\- %s\n", app.Name, roff(app.Usage))
	fmt.Fprintf(&page, ".SH SYNOPSIS\n.nf\n%s\n.fi\n", roff(app.UsageText))
	fmt.Fprintf(&page, ".SH DESCRIPTION\n%s\n", roff(app.Description))
	writeFlags(&page, flagsOf(app.Flags))

	commands := commandsOf(app)
	shared := sharedFlags(commands)
	page.WriteString(".SH COMMANDS\n")
	for _, command := range commands {
		fmt.Fprintf(&page, ".SS %s\n%s.\n", roff(command.Name+" "+command.ArgsUsage), roff(strings.ToUpper(command.Usage[:1])+command.Usage[1:]))
		if command.Description != "" {
			fmt.Fprintf(&page, ".PP\n%s\n", roff(command.Description))
		}
		writeFlags(&page, slices.DeleteFunc(flagsOf(command.Flags), func(f flag) bool { return f.among(shared) }))
	}
	page.WriteString(".SH SHARED FLAGS\nFlags may stand before or after the files.\n")
	writeFlags(&page, shared)
	page.WriteString(".SH ENVIRONMENT\n.TP\n.B MULTIPREF_LIBCLINGO\nthe file of libclingo, if the system does not find it\n" +
		".TP\n.B NO_COLOR\nturns colour off\n.SH SEE ALSO\n.BR clingo (1),\nand the manual in /usr/share/doc/multipref\n")
	return page.String()
}

func (f flag) among(flags []flag) bool {
	return slices.ContainsFunc(flags, func(other flag) bool { return reflect.DeepEqual(f, other) })
}

func sharedFlags(commands []*cli.Command) []flag {
	return slices.DeleteFunc(flagsOf(commands[0].Flags), func(f flag) bool {
		count := 0
		for _, command := range commands {
			if f.among(flagsOf(command.Flags)) {
				count++
			}
		}
		return 3*count < 2*len(commands)
	})
}

func writeFlags(page *strings.Builder, flags []flag) {
	for _, f := range flags {
		fmt.Fprintf(page, ".TP\n\\fB%s\\fR \\fI%s\\fR\n%s\n", roff(strings.Join(f.spellings, ", ")), f.placeholder, roff(f.usage))
		if f.fallback != "" {
			fmt.Fprintf(page, "(default: %s)\n", roff(f.fallback))
		}
	}
}

// roff escapes text, so that it is no request and can be copied into a shell.
func roff(text string) string {
	var escaped strings.Builder
	for i, r := range text {
		switch {
		case r == '.' && (i == 0 || text[i-1] == '\n'):
			escaped.WriteString(`\&.`)
		case r == '-':
			escaped.WriteString(`\-`)
		case r == '\\':
			escaped.WriteString(`\e`)
		case r == '\'':
			escaped.WriteString(`\(aq`)
		case r > '~':
			fmt.Fprintf(&escaped, `\[u%04X]`, r)
		default:
			escaped.WriteRune(r)
		}
	}
	return escaped.String()
}
