package load

import (
	"path/filepath"
)

// identity returns the same text for all paths to one file.
func identity(path string) string {
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute
	}
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		return resolved
	}
	return path
}

// include makes a file part of the input, after all that it imports.
func (l *loader) include(f *file) {
	if f.included {
		return
	}
	f.included = true
	l.in.warnings = append(l.in.warnings, f.warnings...)
	for _, wanted := range f.document.Header().Imports {
		imported, err := l.openPath(filepath.Join(filepath.Dir(f.src.Path), wanted.Target), "")
		if l.report(err); imported != nil {
			l.include(imported)
		}
	}
	l.in.files = append(l.in.files, f)
}
