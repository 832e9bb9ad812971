package parallel

import (
	"fmt"
	"runtime/debug"
)

// Guard runs work, and turns a panic, which is a fault of ours, into an error.
// Every goroutine that the library starts needs it, since the host program cannot recover a panic there.
func Guard(work func() error) (err error) {
	defer func() {
		if fault := recover(); fault != nil {
			err = fmt.Errorf("internal error, please report it: %v\n%s", fault, debug.Stack())
		}
	}()
	return work()
}
