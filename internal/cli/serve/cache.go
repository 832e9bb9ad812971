package serve

import (
	"context"
	"crypto/sha256"
	"io"
	"os"
	"path/filepath"
	"slices"
	"time"

	"golang.org/x/sys/unix"

	"github.com/multipref/multipref"
	"github.com/multipref/multipref/internal/cli/job"
)

// A cache keeps the knowledge bases that were used last, until their files change.
type cache struct {
	capacity int
	entries  []*entry // the latest last
}

type entry struct {
	key    job.Key
	kb     *multipref.KnowledgeBase
	stamps []*stamp
}

// open returns the knowledge base, and whether it was loaded already.
func (c *cache) open(ctx context.Context, source job.Source) (*multipref.KnowledgeBase, bool, error) {
	key := source.Key()
	if i := slices.IndexFunc(c.entries, func(e *entry) bool { return e.key == key }); i >= 0 {
		e := c.entries[i]
		c.entries = slices.Delete(c.entries, i, i+1)
		if !slices.ContainsFunc(e.stamps, (*stamp).changed) {
			c.entries = append(c.entries, e)
			return e.kb, true, nil
		}
	}
	started := time.Now()
	kb, err := source.Open(ctx)
	if err != nil {
		return nil, false, err
	}
	e := &entry{key: key, kb: kb}
	for _, path := range watched(kb, source) {
		e.stamps = append(e.stamps, newStamp(path, started))
	}
	c.entries = append(c.entries, e)
	c.entries = slices.Delete(c.entries, 0, max(len(c.entries)-c.capacity, 0))
	return kb, false, nil
}

// watched returns the files that were read and, if imports may be missing, the folders in which those could turn up.
func watched(kb *multipref.KnowledgeBase, source job.Source) []string {
	paths := kb.Files()
	if source.Options.IgnoreMissingImports {
		for _, file := range kb.Files() {
			paths = append(paths, filepath.Dir(file))
		}
		if source.Text != nil {
			paths = append(paths, filepath.Clean(source.Folder))
		}
	}
	slices.Sort(paths)
	return slices.Compact(paths)
}

// coarsestClock is the longest step of a file system's time stamps. Two writes
// within one step get the same stamp, so a file that young is known by its content too.
const coarsestClock = 2 * time.Second

// A stamp tells whether a file is still what was read.
type stamp struct {
	path   string
	status status
	// content is nil once the status alone can be trusted.
	content []byte
	// overtaken is set if the file was written while it was being read.
	overtaken bool
}

// A status is the zero value for a file that is not there.
type status struct {
	inode             uint64
	size              int64
	modified, changed int64
	kind              uint32
}

func statusOf(path string) status {
	var s unix.Stat_t
	if unix.Stat(path, &s) != nil {
		return status{}
	}
	return status{s.Ino, s.Size, s.Mtim.Nano(), s.Ctim.Nano(), uint32(s.Mode) & unix.S_IFMT} //nolint:unconvert // 16 bits on macOS
}

func (s status) young() bool {
	return (s.kind == unix.S_IFREG || s.kind == unix.S_IFDIR) && time.Since(time.Unix(0, s.changed)).Abs() < coarsestClock
}

func newStamp(path string, readingStarted time.Time) *stamp {
	s := &stamp{path: path, status: statusOf(path)}
	s.overtaken = s.status == status{} || readingStarted.UnixNano() < s.status.changed && s.status.changed <= time.Now().UnixNano()
	if s.status.young() {
		s.content = digest(path)
	}
	return s
}

func (s *stamp) changed() bool {
	young := s.status.young()
	if s.overtaken || statusOf(s.path) != s.status || s.content != nil && !slices.Equal(digest(s.path), s.content) {
		return true
	}
	if !young {
		s.content = nil
	}
	return false
}

// digest covers as much of a file as can be read, or the names in a folder.
func digest(path string) []byte {
	hash := sha256.New()
	entries, _ := os.ReadDir(path)
	for _, entry := range entries {
		hash.Write([]byte(entry.Name() + "/"))
	}
	if file, err := os.Open(path); err == nil {
		defer file.Close()
		_, _ = io.Copy(hash, file)
	}
	return hash.Sum(nil)
}
