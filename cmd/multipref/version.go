package main

import (
	"fmt"
	"runtime/debug"
	"strings"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/solver"
)

// release is the version that this source is, or leads up to.
const release = "0.1.0"

// version is set by the linker in a build by make.
var version string

func ownVersion() string {
	if version != "" {
		return version
	}
	if info, ok := debug.ReadBuildInfo(); ok {
		return versionOfModule(info.Main.Version)
	}
	return release
}

// versionOfModule reads what go install records: a tag, v0.0.0-TIME-COMMIT before the first tag, or "(devel)".
func versionOfModule(module string) string {
	if untagged, ok := strings.CutPrefix(module, "v0.0.0-"); ok {
		return release + "-dev." + untagged
	}
	if tag, ok := strings.CutPrefix(module, "v"); ok {
		return tag
	}
	return release + "-dev"
}

// showVersion succeeds without libclingo too, but says what to install.
func (in *invocation) showVersion() error {
	clingo, missing := solver.Version()
	if missing != nil {
		clingo = "not available"
	}
	_, err := fmt.Fprintf(in.stdout, "multipref %s\nclingo %s\n", ownVersion(), clingo)
	if missing != nil {
		in.report.Warn([]dl.Diagnostic{{Message: missing.Error()}})
	}
	return err
}
