package source

import (
	"bytes"
	"compress/gzip"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/stretchr/testify/require"
	"golang.org/x/text/unicode/norm"

	"github.com/multipref/multipref/dl"
)

func TestDecode(t *testing.T) {
	for raw, want := range map[string]string{
		"\xef\xbb\xbfa\r\nb":                  "a\nb",
		"```yaml\na\n```\n":                   "\na\n",
		"a\rb\r":                              "a\nb\n",
		"'a\rb'\n\n":                          "'a\rb'\n\n",
		"\xff\xfea\x00\x91\x22":               "a⊑",
		"\xfe\xff\x00a\x22\x91":               "a⊑",
		"a\x00b\x00":                          "ab",
		"\xff\xfe\x00\x00a\x00\x00\x00":       "a",
		"cafe\u0301\x1a":                      "café",
		"<?xml encoding='ISO-8859-2'?>\xb3 a": "<?xml encoding='ISO-8859-2'?>ł a",
	} {
		src, warnings, err := Decode("f", raw)
		require.NoError(t, err)
		require.Empty(t, warnings)
		require.Equal(t, want, src.Text)
	}
}

// The bytes are those that iconv gives.
func TestDeclaredEncodings(t *testing.T) {
	for _, c := range []struct{ name, raw, want string }{
		{"Shift_JIS", "\x94\x4c", "猫"}, {"Windows-31J", "\x94\x4c", "猫"}, {"EUC-JP", "\xc7\xad", "猫"}, {"ISO-2022-JP", "\x1b$BG-\x1b(B", "猫"},
		{"GB2312", "\xc3\xa8", "猫"}, {"GB18030", "\xc3\xa8", "猫"}, {"HZ-GB-2312", "~{C(~}", "猫"}, {"Big5", "\xbf\xdf", "貓"},
		{"EUC-KR", "\xb0\xb3", "개"}, {"KOI8-R", "\xcb\xcf\xd4", "кот"}, {"cp437", "\x82", "é"}, {"latin2", "\xb3", "ł"},
		{"Shift_JIS", "猫", "猫"}, {"ISO-8859-1", "é", "é"}, // saved anew as UTF-8
	} {
		declaration := "<?xml version='1.0' encoding='" + c.name + "'?>"
		src, warnings, err := Decode("f", declaration+c.raw+"<a/>")
		require.NoError(t, err, c.name)
		require.Empty(t, warnings, c.name)
		require.Equal(t, declaration+c.want+"<a/>", src.Text)
	}
	src, _, err := Decode("f", "\x4c\x6f\xa7\x94\x93\x40\x85\x95\x83\x96\x84\x89\x95\x87\x7e\x7d\xc9\xc2\xd4\xf0\xf3\xf7\x7d\x6f\x6e\x15\x51")
	require.NoError(t, err)
	require.Equal(t, "<?xml encoding='IBM037'?>\né", src.Text)
	_, warnings, err := Decode("f", "<?xml encoding='EUC-KR'?>\n\xff ")
	require.NoError(t, err)
	require.ErrorContains(t, warnings, "f:2:1: this is no character")
}

func TestLegacyBytesDrawAWarning(t *testing.T) {
	src, warnings, err := Decode("f", "A ⊑ B\n\x91caf\xe9\x92\n")
	require.NoError(t, err)
	require.Equal(t, "A ⊑ B\n‘café’\n", src.Text)
	require.EqualError(t, warnings, "f:2:1: this is not UTF-8, and was read as Windows-1252; save the file as UTF-8")
}

func TestRefusals(t *testing.T) {
	for raw, want := range map[string]string{
		"A \xe2\x8a":                          "cut short",
		"\xff\xfea\x00b":                      "cut short",
		"PK\x03\x04":                          "zip",
		"\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR": "binary",
		"\n<!-- a --><HTML lang=en>":          "HTML page",
		"version https://git-lfs.github.com":  "git lfs pull",
		"<?xml encoding='Klingon'?>\x82\xa0 ": "klingon",
	} {
		_, _, err := Decode("f", raw)
		require.ErrorContains(t, err, want)
	}
}

func TestSizeLimitAndDamage(t *testing.T) {
	text := strings.Repeat("0123456789abcde\n", 1<<16)
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	_, _ = w.Write([]byte(text))
	require.NoError(t, w.Close())
	var members bytes.Buffer // whose stated size is wrong
	for _, part := range []string{text[:1<<20-100], text[1<<20-100:]} {
		w.Reset(&members)
		_, _ = w.Write([]byte(part))
		require.NoError(t, w.Close())
	}
	path := filepath.Join(t.TempDir(), "f")
	for _, content := range [][]byte{[]byte(text), packed.Bytes(), members.Bytes()} {
		require.NoError(t, os.WriteFile(path, content, 0o644))
		for _, open := range []func(int64) (*dl.Source, dl.Diagnostics, error){
			func(limit int64) (*dl.Source, dl.Diagnostics, error) { return Open(t.Context(), path, limit) },
			func(limit int64) (*dl.Source, dl.Diagnostics, error) {
				return Read(t.Context(), "f", bytes.NewReader(content), limit)
			},
		} {
			for _, limit := range []int64{1 << 20, 1<<63 - 1} {
				src, _, err := open(limit)
				require.NoError(t, err)
				require.True(t, text == src.Text)
			}
			_, _, err := open(1<<20 - 1)
			require.ErrorContains(t, err, "more than 1048575 bytes; raise the limit with --max-size")
		}
		head, whole := Head(t.Context(), path, 40)
		require.False(t, whole)
		require.Equal(t, text[:32], head.Text)
	}
	require.NoError(t, os.WriteFile(path, packed.Bytes()[:packed.Len()/2], 0o644))
	_, _, err := Open(t.Context(), path, 1<<30)
	require.ErrorContains(t, err, "cut short")
	packed.Bytes()[packed.Len()-6]++
	_, _, err = Read(t.Context(), "f", &packed, 1<<30)
	require.ErrorContains(t, err, "damaged")
	_, _, err = Open(t.Context(), t.TempDir(), 1<<30)
	require.ErrorContains(t, err, "is a directory")
}

func TestComposedAgreesWithTheLibrary(t *testing.T) {
	pieces := []string{"e", "\u0301", "é", "⊑", "\u1100", "\u1161", "12345678", strings.Repeat("a", 250), strings.Repeat("é", 125)}
	for seed := range uint64(3000) {
		random, text := rand.New(rand.NewPCG(seed, 0)), ""
		for range random.IntN(8) {
			text += pieces[random.IntN(len(pieces))]
		}
		require.Equal(t, norm.NFC.String(text), composed(text), "seed %d", seed)
	}
}

func TestLinesAgreeWithAt(t *testing.T) {
	src := &dl.Source{Text: "a\n\n⊑b\nc"}
	lines := Lines{Source: src}
	for _, offset := range []int{0, 3, 8, 2, 6, 1} {
		require.Equal(t, At(src, offset).Line, lines.At(offset).Line)
	}
	require.Equal(t, dl.Pos{Source: src, Line: 3, Column: 2}, At(src, 6))
}

func FuzzDecode(f *testing.F) {
	for _, seed := range []string{"\xff\xfea\x00", "\xef\xbb\xbfa\r\n\xe9 ", "<?xml encoding='latin1'?>\xe9", "<?a?><html>"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, raw string) {
		if src, _, err := Decode("f", raw); err == nil {
			require.True(t, utf8.ValidString(src.Text))
		}
	})
}
