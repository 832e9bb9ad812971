package manual

import (
	"fmt"
	"strings"

	"github.com/urfave/cli/v2"
)

// Completion returns the completion script for bash, zsh or fish.
func Completion(app *cli.App, shell string) (string, error) {
	var script strings.Builder
	switch shell {
	case "bash":
		bash(&script, app)
	case "zsh":
		zsh(&script, app)
	case "fish":
		fish(&script, app)
	default:
		return "", fmt.Errorf("name the shell, which is bash, zsh or fish, not %q", shell)
	}
	return script.String(), nil
}

// quote makes text one word in all three shells.
func quote(text string) string { return "'" + strings.ReplaceAll(text, "'", `'\''`) + "'" }

// bash leaves files to the shell, which offers them when there is nothing else.
func bash(script *strings.Builder, app *cli.App) {
	fmt.Fprintf(script, `_%s() {
    local word=${COMP_WORDS[COMP_CWORD]} before=${COMP_WORDS[COMP_CWORD-1]} flags= words=
    [[ $word == = ]] && word=
    [[ $before == = ]] && before=${COMP_WORDS[COMP_CWORD-2]}
    case ${COMP_WORDS[1]} in
`, app.Name)
	var names []string
	for _, command := range commandsOf(app) {
		names = append(names, command.Name)
		operands, _ := operandsOf(command)
		flags := flagsOf(command.Flags)
		fmt.Fprintf(script, "    %s)\n        flags=%s words=%s\n        case $before in\n", command.Name, longForms(flags), quote(strings.Join(operands, " ")))
		for _, f := range flags {
			if f.choices != nil {
				fmt.Fprintf(script, "        %s) words=%s ;;\n", strings.Join(f.spellings, "|"), quote(strings.Join(f.choices, " ")))
			}
		}
		script.WriteString("        esac ;;\n")
	}
	fmt.Fprintf(script, `    esac
    ((COMP_CWORD == 1)) && flags=%s words=%s
    [[ $word == -* ]] && words=$flags
    COMPREPLY=($(compgen -W "$words" -- "$word"))
}
complete -o default -F _%s %[3]s
`, longForms(flagsOf(app.Flags)), quote(strings.Join(names, " ")), app.Name)
}

func longForms(flags []flag) string {
	var forms []string
	for _, f := range flags {
		forms = append(forms, f.spellings[0])
	}
	return quote(strings.Join(forms, " "))
}

func zsh(script *strings.Builder, app *cli.App) {
	fmt.Fprintf(script, "#compdef %s\n\n_%[1]s() {\n    if ((CURRENT == 2)); then\n        local -a names=(\n", app.Name)
	for _, command := range commandsOf(app) {
		fmt.Fprintf(script, "            %s\n", quote(command.Name+":"+command.Usage))
	}
	for _, f := range flagsOf(app.Flags) {
		fmt.Fprintf(script, "            %s\n", quote(f.spellings[0]+":"+f.usage))
	}
	script.WriteString("        )\n        _describe command names\n        return\n    fi\n    shift words\n    ((CURRENT--))\n    case $words[1] in\n")
	escape := strings.NewReplacer("[", `\[`, "]", `\]`, ":", `\:`)
	for _, command := range commandsOf(app) {
		fmt.Fprintf(script, "    %s) _arguments", command.Name)
		for _, f := range flagsOf(command.Flags) {
			value := ""
			if f.placeholder != "" {
				value = ":" + f.placeholder + ":" + zshAction(f.choices, f.takesFile)
			}
			for _, spelling := range f.spellings {
				if value != "" {
					spelling += "="
				}
				fmt.Fprintf(script, " \\\n        %s", quote("*"+spelling+"["+escape.Replace(f.usage)+"]"+value))
			}
		}
		fmt.Fprintf(script, " \\\n        %s ;;\n", quote("*:argument:"+zshAction(operandsOf(command))))
	}
	// The script works both as a file in $fpath and when it is sourced.
	fmt.Fprintf(script, "    esac\n}\n\nif [[ $funcstack[1] == _%s ]]; then _%[1]s \"$@\"; else compdef _%[1]s %[1]s; fi\n", app.Name)
}

func zshAction(choices []string, files bool) string {
	switch {
	case choices != nil:
		return "(" + strings.Join(choices, " ") + ")"
	case files:
		return "_files"
	}
	return " "
}

func fish(script *strings.Builder, app *cli.App) {
	top := "complete -c " + app.Name + " -n __fish_use_subcommand"
	fishFlags(script, top, app.Flags)
	for _, command := range commandsOf(app) {
		fmt.Fprintf(script, "%s -f -a %s -d %s\n", top, command.Name, quote(command.Usage))
		within := "complete -c " + app.Name + " -n " + quote("__fish_seen_subcommand_from "+command.Name)
		if choices, files := operandsOf(command); !files {
			fmt.Fprintf(script, "%s -f -a %s\n", within, quote(strings.Join(choices, " ")))
		}
		fishFlags(script, within, command.Flags)
	}
}

func fishFlags(script *strings.Builder, start string, definitions []cli.Flag) {
	for _, f := range flagsOf(definitions) {
		script.WriteString(start)
		for _, spelling := range f.spellings {
			if name, long := strings.CutPrefix(spelling, "--"); long {
				script.WriteString(" -l " + name)
			} else {
				script.WriteString(" -s " + spelling[1:])
			}
		}
		switch {
		case f.takesFile:
			script.WriteString(" -r -F")
		case f.placeholder != "":
			script.WriteString(" -x -a " + quote(strings.Join(f.choices, " ")))
		}
		fmt.Fprintf(script, " -d %s\n", quote(f.usage))
	}
}
