package solver

// #cgo linux LDFLAGS: -ldl
// #include "bridge.h"
import "C"

import (
	"errors"
	"fmt"
	"os"
	"sync"
	"unsafe"
)

// ErrUnavailable is wrapped by the error for a libclingo that is missing or of an unsupported version.
var ErrUnavailable = errors.New("libclingo 5.4 or a later 5.x is needed")

const installAdvice = "install it with `apt-get install gringo` (Debian, Ubuntu), `dnf install clingo`, `brew install clingo` " +
	"or `conda install -c conda-forge clingo`, or set MULTIPREF_LIBCLINGO to the library's file"

// Version returns the version of libclingo, such as "5.4.1".
func Version() (string, error) { return library() }

var library = sync.OnceValues(func() (string, error) {
	if file := os.Getenv("MULTIPREF_LIBCLINGO"); file != "" {
		return open(file)
	}
	return open("libclingo.so", "libclingo.so.4", "libclingo.so.3",
		"libclingo.dylib", "/opt/homebrew/lib/libclingo.dylib", "/usr/local/lib/libclingo.dylib")
})

// open binds the first of the files that holds a supported libclingo.
func open(files ...string) (string, error) {
	var reason error
	for _, file := range files {
		var version [3]C.int
		var strings cStrings
		err := check(C.mp_open(strings.add(file), &version[0]))
		strings.free()
		text := fmt.Sprintf("%d.%d.%d", version[0], version[1], version[2])
		switch {
		case version[0] != 0 && (version[0] != 5 || version[1] < 4):
			reason = fmt.Errorf("%s is version %s", file, text)
		case err == nil:
			return text, nil
		case reason == nil:
			reason = err
		}
	}
	return "", fmt.Errorf("%w (%w); %s", ErrUnavailable, reason, installAdvice)
}

// check turns the result of a call through the bridge into an error.
func check(message *C.char) error {
	if message == nil {
		return nil
	}
	defer C.free(unsafe.Pointer(message))
	return errors.New("clingo: " + C.GoString(message))
}

// cStrings owns the C copies of the strings in one call.
type cStrings []*C.char

func (s *cStrings) add(text string) *C.char {
	*s = append(*s, C.CString(text))
	return (*s)[len(*s)-1]
}

func (s *cStrings) array(texts []string) (**C.char, C.size_t) {
	array := make([]*C.char, len(texts))
	for i, text := range texts {
		array[i] = s.add(text)
	}
	return unsafe.SliceData(array), C.size_t(len(array))
}

func (s *cStrings) free() {
	for _, text := range *s {
		C.free(unsafe.Pointer(text))
	}
}
