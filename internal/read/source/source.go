// Package source turns the bytes of a file into the text that readers scan.
//
// It is the one place that knows how files are saved: gzip, byte-order marks,
// UTF-16 and UTF-32, legacy code pages, line ends and decomposed accents. Every
// reader gets UTF-8 in normal form C, with "\n" for a line end.
package source

import (
	"bufio"
	"compress/gzip"
	"context"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/base/hugepage"
)

const (
	gzipMagic = "\x1f\x8b"
	// largestPiece is the most that is read at once from a stream of unknown size.
	largestPiece = 16 << 20
	// trustedRatio bounds the memory that is reserved on the word of a gzip trailer.
	trustedRatio = 64
)

var errTooLarge = errors.New("too large")

// Open reads and decodes a file that unpacks to at most maxSize bytes.
// Its error is a [dl.Diagnostic], or the context's.
func Open(ctx context.Context, path string, maxSize int64) (*dl.Source, dl.Diagnostics, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, nil, fault(path, err, maxSize)
	}
	defer file.Close()
	raw, err := readFile(ctx, file, maxSize)
	return finish(ctx, path, raw, err, maxSize)
}

// Head returns the text of the first bytes of a file, up to the end of a line if they have one, and whether that is
// all of it. It returns nil if the file cannot be read.
func Head(ctx context.Context, path string, size int64) (src *dl.Source, whole bool) {
	file, err := os.Open(path)
	if err != nil {
		return nil, false
	}
	defer file.Close()
	r, err := unpacked(bufio.NewReader(file))
	if err != nil {
		return nil, false
	}
	raw, err := readPiece(ctx, r, make([]byte, 4096), size)
	if wide, _ := wideEncoding(raw); err == nil && wide == nil {
		end := strings.LastIndexByte(raw, '\n')
		if end < 0 { // one long line, as JSON often is
			end = strings.LastIndexAny(raw, " ,")
		}
		raw = raw[:end+1]
	}
	src, _, _ = Decode(path, raw)
	return src, err != nil
}

// Read is [Open] for a stream, which messages call name.
func Read(ctx context.Context, name string, r io.Reader, maxSize int64) (*dl.Source, dl.Diagnostics, error) {
	raw, err := readAll(ctx, r, 0, maxSize)
	return finish(ctx, name, raw, err, maxSize)
}

func finish(ctx context.Context, name, raw string, err error, maxSize int64) (*dl.Source, dl.Diagnostics, error) {
	if ctx.Err() != nil {
		return nil, nil, ctx.Err()
	}
	if err != nil {
		return nil, nil, fault(name, err, maxSize)
	}
	return Decode(name, raw)
}

// readFile allocates the text of a file once, and refuses one that is too large without filling the memory.
func readFile(ctx context.Context, file *os.File, maxSize int64) (string, error) {
	info, err := file.Stat()
	if err != nil || !info.Mode().IsRegular() {
		return readAll(ctx, file, 0, maxSize)
	}
	size := info.Size()
	stated, packed := statedSize(file, size)
	switch {
	case !packed && size > maxSize:
		return "", errTooLarge
	case !packed:
		return readAll(ctx, file, size, maxSize)
	}
	if stated <= min(size*trustedRatio, maxSize) {
		if raw, err := readAll(ctx, io.NewSectionReader(file, 0, size), stated, stated); !errors.Is(err, errTooLarge) {
			return raw, err
		}
	}
	measured, err := measure(ctx, io.NewSectionReader(file, 0, size), stated, maxSize)
	if err != nil {
		return "", err
	}
	return readAll(ctx, file, measured, maxSize)
}

// statedSize returns the unpacked size that a gzip file ends with. It is only a hint: it wraps
// at 4 GiB, covers just the last of several members, and is noise in a file that is cut short.
func statedSize(file *os.File, size int64) (stated int64, packed bool) {
	var magic [2]byte
	var trailer [4]byte
	if _, err := file.ReadAt(magic[:], 0); err != nil || string(magic[:]) != gzipMagic {
		return 0, false
	}
	_, _ = file.ReadAt(trailer[:], size-4) // without one, the hint is 0
	return int64(binary.LittleEndian.Uint32(trailer[:])), true
}

// measure unpacks a file without keeping it. It stops early if both the stated size and a large sample put it past the limit.
func measure(ctx context.Context, file *io.SectionReader, stated, maxSize int64) (int64, error) {
	r, err := unpacked(bufio.NewReader(file))
	for total := int64(0); err == nil; {
		var n int64
		n, err = io.CopyN(io.Discard, r, largestPiece)
		consumed, _ := file.Seek(0, io.SeekCurrent)
		switch total += n; {
		case total > maxSize, err == nil && stated > maxSize && total/consumed*file.Size() > maxSize:
			return 0, errTooLarge
		case errors.Is(err, io.EOF):
			return total, nil
		case err == nil:
			err = ctx.Err()
		}
	}
	return 0, err
}

// unpacked reads through gzip if the stream is packed.
func unpacked(r *bufio.Reader) (io.Reader, error) {
	if magic, _ := r.Peek(len(gzipMagic)); string(magic) == gzipMagic {
		return gzip.NewReader(r)
	}
	return r, nil
}

// readAll reads a stream to its end.
func readAll(ctx context.Context, r io.Reader, expected, maxSize int64) (string, error) {
	buffered := bufio.NewReaderSize(r, int(min(max(expected, 4096), 64<<10)))
	r, err := unpacked(buffered)
	if err != nil {
		return "", err
	}
	// Text beyond the expected size is kept in pieces, so that nothing is copied until it is known to fit.
	var pieces []string
	buffer := make([]byte, buffered.Size())
	for total, size := int64(0), max(expected+1, 4096); ; size = min(total, largestPiece) {
		piece, err := readPiece(ctx, r, buffer, min(size, maxSize-total)+1)
		pieces, total = append(pieces, piece), total+int64(len(piece))
		switch {
		case total > maxSize:
			return "", errTooLarge
		case errors.Is(err, io.EOF):
			return strings.Join(pieces, ""), nil
		case err != nil:
			return "", err
		}
	}
}

func readPiece(ctx context.Context, r io.Reader, buffer []byte, size int64) (string, error) {
	var piece strings.Builder
	hugepage.Grow(&piece, int(size))
	for left := size; left > 0; {
		if err := ctx.Err(); err != nil {
			return "", err
		}
		n, err := r.Read(buffer[:min(int64(len(buffer)), left)])
		piece.Write(buffer[:n])
		if left -= int64(n); err != nil {
			return piece.String(), err
		}
	}
	return piece.String(), nil
}

// fault explains why a file could not be read.
func fault(path string, err error, maxSize int64) dl.Diagnostic {
	d := dl.Diagnostic{Pos: dl.Pos{Source: &dl.Source{Path: path}}}
	var pathErr *fs.PathError
	switch {
	case errors.Is(err, errTooLarge):
		d.Message, d.Advice = "the file holds more than "+Size(maxSize), "raise the limit with --max-size"
	case errors.Is(err, io.ErrUnexpectedEOF):
		d.Message, d.Advice = "the gzip file is cut short", "download or copy it again"
	case errors.Is(err, fs.ErrNotExist):
		d.Message = "no such file"
	case errors.As(err, &pathErr):
		d.Message = "cannot read it: " + pathErr.Err.Error()
	case strings.HasPrefix(err.Error(), "gzip:") || strings.HasPrefix(err.Error(), "flate:"):
		d.Message, d.Advice = "the gzip file is damaged ("+err.Error()+")", "download or copy it again"
	default:
		d.Message = "cannot read it: " + err.Error()
	}
	return d
}

// Size writes a number of bytes in the largest unit that divides it.
func Size(bytes int64) string {
	unit := "bytes"
	for _, larger := range []string{"KiB", "MiB", "GiB"} {
		if bytes == 0 || bytes%1024 != 0 {
			break
		}
		bytes, unit = bytes/1024, larger
	}
	return fmt.Sprintf("%d %s", bytes, unit)
}
