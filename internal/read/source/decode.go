package source

import (
	"encoding/binary"
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/unicode/norm"

	"github.com/multipref/multipref/dl"
)

const (
	byteOrderMark = "\ufeff"
	// headSize is how much of a file is looked at to tell what it is.
	headSize = 1024
)

// Decode turns the unpacked bytes of a file into its text. Its error is a [dl.Diagnostic].
func Decode(path, raw string) (*dl.Source, dl.Diagnostics, error) {
	src := &dl.Source{Path: path}
	if message, advice := foreignFile(raw); message != "" {
		return nil, nil, dl.Diagnostic{Pos: dl.Pos{Source: src}, Message: message, Advice: advice}
	}
	if wide, unit := wideEncoding(raw); wide != nil {
		if len(raw)%unit != 0 {
			return nil, nil, dl.Diagnostic{Pos: dl.Pos{Source: src}, Message: "the file is cut short in the middle of a character", Advice: "download or copy it again"}
		}
		raw = convert(wide, raw)
	}
	raw = fromEBCDIC(raw)
	for strings.HasPrefix(raw, byteOrderMark) {
		raw = raw[len(byteOrderMark):]
	}
	// Old editors end a file with Ctrl-Z, and some file systems pad it with zeros.
	src.Text = unixLineEnds(strings.TrimRight(raw, "\x00\x1a"))
	if strings.IndexByte(src.Text[:min(len(src.Text), headSize)], 0) >= 0 {
		return nil, nil, dl.Diagnostic{Pos: dl.Pos{Source: &dl.Source{Path: path}}, Message: "this is a binary file, not text", Advice: "save it as UTF-8 text"}
	}
	warnings, err := toUTF8(src)
	if err != nil {
		return nil, nil, err
	}
	if isWebPage(src.Text) {
		return nil, nil, dl.Diagnostic{
			Pos:     dl.Pos{Source: src},
			Message: "this is an HTML page" + pageTitle(src.Text) + ", not an ontology",
			Advice:  "a download probably saved an error or preview page; download the raw file again",
		}
	}
	src.Text = composed(unfenced(src.Text))
	return src, warnings, nil
}

// unfenced removes the Markdown fence that was copied with an example. The lines keep their numbers.
func unfenced(text string) string {
	const fence = "```"
	inner, closed := strings.CutSuffix(strings.TrimRight(text, " \n"), "\n"+fence)
	if start := strings.IndexByte(inner, '\n'); closed && start >= 0 && strings.HasPrefix(text, fence) {
		return inner[start:] + "\n"
	}
	return text
}

// composed returns text in normal form C. It passes over ASCII, which is nearly all of a large file, eight bytes at a time.
func composed(text string) string {
	const stretch = 256
	for i := 0; i < len(text); {
		if i+8 <= len(text) && binary.LittleEndian.Uint64([]byte(text[i:i+8]))&0x8080808080808080 == 0 {
			i += 8
			continue
		}
		// ASCII combines with what follows it, but never with what precedes it.
		end := min(i+stretch, len(text))
		for end < len(text) && text[end] >= utf8.RuneSelf {
			end++
		}
		if !norm.NFC.IsNormalString(text[max(i-1, 0):end]) {
			return norm.NFC.String(text)
		}
		i = end
	}
	return text
}

// wideEncoding returns the form of UTF-16 or UTF-32 that raw is in, and the size of its units.
// Without a byte-order mark, the zero bytes of a first character in ASCII give it away.
func wideEncoding(raw string) (encoding.Encoding, int) {
	if len(raw) < 2 {
		return nil, 0
	}
	zeros := ""
	for _, b := range []byte(raw[:min(len(raw), 4)]) {
		zeros += string('0' + min(b, 1))
	}
	switch {
	case strings.HasPrefix(raw, "\xff\xfe\x00\x00") || zeros == "1000":
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM), 4
	case strings.HasPrefix(raw, "\x00\x00\xfe\xff") || zeros == "0001":
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM), 4
	case strings.HasPrefix(raw, "\xff\xfe") || strings.HasPrefix(zeros, "101"):
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), 2
	case strings.HasPrefix(raw, "\xfe\xff") || strings.HasPrefix(zeros, "01"):
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM), 2
	}
	return nil, 0
}

func convert(from encoding.Encoding, raw string) string {
	text, _ := from.NewDecoder().String(raw) // these decoders replace what they cannot read, and never fail
	return text
}

// unixLineEnds leaves a stray carriage return alone, since a literal may hold one.
func unixLineEnds(text string) string {
	if strings.IndexByte(text, '\r') < 0 {
		return text
	}
	text = strings.ReplaceAll(strings.ReplaceAll(text, "\r\r\n", "\n"), "\r\n", "\n")
	if strings.Count(text, "\r") >= strings.Count(text, "\n") {
		text = strings.ReplaceAll(text, "\r", "\n")
	}
	return text
}

// toUTF8 reads whatever is not UTF-8 in the encoding that the file declares, or else in Windows-1252.
func toUTF8(src *dl.Source) (dl.Diagnostics, error) {
	raw := src.Text
	declared := declaredEncoding(raw)
	legacy := legacyEncoding(declared)
	if utf8.ValidString(raw) && (legacy == nil || !onlyLooksLikeUTF8(raw, legacy)) {
		return nil, nil
	}
	if legacy != nil {
		src.Text = convert(legacy, raw)
		if lost := strings.IndexRune(src.Text, utf8.RuneError); lost >= 0 {
			return dl.Diagnostics{{Pos: At(src, lost), Message: fmt.Sprintf("this is no character of the encoding %q", declared), Advice: "check the encoding that the file declares"}}, nil
		}
		return nil, nil
	}
	first := 0
	for {
		r, size := utf8.DecodeRuneInString(raw[first:])
		if r == utf8.RuneError && size == 1 {
			break
		}
		first += size
	}
	at := At(src, first)
	switch {
	case !isUnicodeOrASCII(declared):
		return nil, dl.Diagnostic{Pos: dl.Pos{Source: src, Line: 1}, Message: fmt.Sprintf("the encoding %q cannot be read", declared), Advice: "save the file as UTF-8"}
	case !utf8.FullRuneInString(raw[first:]) && (first+1 < len(raw) || utf8.RuneCountInString(raw) < len(raw)):
		return nil, dl.Diagnostic{Pos: at, Message: "the file is cut short in the middle of a character", Advice: "download or copy it again"}
	}
	src.Text = mendBytes(raw)
	return dl.Diagnostics{{Pos: at, Message: "this is not UTF-8, and was read as Windows-1252", Advice: "save the file as UTF-8"}}, nil
}

// mendBytes decodes stray bytes as Windows-1252. A file that was pasted
// together from both encodings keeps the characters that are UTF-8.
func mendBytes(raw string) string {
	var text strings.Builder
	text.Grow(len(raw) + len(raw)/8)
	for raw != "" {
		r, size := utf8.DecodeRuneInString(raw)
		if r == utf8.RuneError && size == 1 {
			r = charmap.Windows1252.DecodeByte(raw[0])
		}
		text.WriteRune(r)
		raw = raw[size:]
	}
	return text.String()
}

// At returns the position of a byte offset. It counts lines from the start, so it is for diagnostics.
func At(src *dl.Source, offset int) dl.Pos {
	before := src.Text[:min(offset, len(src.Text))]
	line := before[strings.LastIndexByte(before, '\n')+1:]
	return dl.Pos{Source: src, Line: int32(strings.Count(before, "\n") + 1), Column: int32(utf8.RuneCountInString(line) + 1)}
}

// Lines finds the lines of offsets that mostly rise, as a reader meets them.
type Lines struct {
	Source *dl.Source

	offset, before int // there are so many line ends before that offset
}

// At returns the line of a byte offset, without a column.
func (l *Lines) At(offset int) dl.Pos {
	if offset >= l.offset {
		l.before += strings.Count(l.Source.Text[l.offset:offset], "\n")
	} else {
		l.before -= strings.Count(l.Source.Text[offset:l.offset], "\n")
	}
	l.offset = offset
	return dl.Pos{Source: l.Source, Line: int32(l.before + 1)}
}
