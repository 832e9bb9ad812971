package batch

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"github.com/multipref/multipref"
)

// dropUnknown takes the rows with the verdict unknown of some tasks out of the file, so that those run again.
// It writes a copy and renames that, so a kill at any moment loses no other row.
func (r *results) dropUnknown(tasks []Task) error {
	dropped := map[int32]bool{} // by line
	for _, task := range tasks {
		if row := r.earlier[keyOf(task.ID)]; row.verdict == multipref.Unknown {
			dropped[row.at.Line] = true
			delete(r.earlier, keyOf(task.ID))
		}
	}
	if len(dropped) == 0 {
		return nil
	}
	path, err := filepath.EvalSymlinks(r.Name())
	if err != nil {
		return err
	}
	fresh, err := os.CreateTemp(filepath.Dir(path), "."+filepath.Base(path))
	if err != nil {
		return fmt.Errorf("cannot rewrite %s: %w", r.Name(), err)
	}
	size, err := r.copyWithout(fresh, dropped)
	if err == nil {
		lock(fresh) // no other batch knows of it yet
		err = os.Rename(fresh.Name(), path)
	}
	if err != nil {
		return errors.Join(err, fresh.Close(), os.Remove(fresh.Name()))
	}
	old := r.File
	r.File, r.size = fresh, size
	return old.Close()
}

// copyWithout copies the whole lines of the file but for some, and returns the size of the copy.
func (r *results) copyWithout(to *os.File, dropped map[int32]bool) (size int64, err error) {
	info, err := r.Stat()
	if err != nil {
		return 0, err
	}
	in, out := bufio.NewReader(io.NewSectionReader(r, 0, r.size)), bufio.NewWriter(to)
	for number := int32(1); ; number++ {
		line, err := in.ReadString('\n')
		if errors.Is(err, io.EOF) {
			return size, cmp.Or(out.Flush(), to.Chmod(info.Mode().Perm()), to.Sync())
		}
		if err != nil {
			return 0, err
		}
		if !dropped[number] {
			// Flush reports a write that has failed.
			written, _ := out.WriteString(line)
			size += int64(written)
		}
	}
}
