package source

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/simplifiedchinese"
)

// declaredEncoding returns the encoding that an XML declaration names, in lower case, or "".
func declaredEncoding(raw string) string {
	declaration, _, _ := strings.Cut(raw[:min(len(raw), headSize)], "?>")
	_, value, found := strings.Cut(declaration, "encoding")
	if !found || !strings.HasPrefix(strings.TrimSpace(declaration), "<?xml") {
		return ""
	}
	value = strings.TrimLeft(value, " \t\n='\"")
	return strings.ToLower(value[:max(strings.IndexAny(value, `'"`), 0)])
}

// isUnicodeOrASCII reports whether a declared encoding leaves nothing to convert, once UTF-16 and UTF-32 are.
func isUnicodeOrASCII(name string) bool {
	return name == "" || strings.HasPrefix(name, "utf") || strings.HasSuffix(name, "ascii")
}

// legacyEncoding returns the encoding of a name that IANA, browsers or x/text give it, or nil.
func legacyEncoding(name string) encoding.Encoding {
	if isUnicodeOrASCII(name) {
		return nil
	}
	registered, _ := ianaindex.IANA.Encoding(name)
	if registered == charmap.ISO8859_1 {
		return charmap.Windows1252 // as browsers read it
	}
	if registered != nil {
		return registered
	}
	if browsers, _ := htmlindex.Get(name); browsers != nil && browsers != encoding.Replacement {
		return browsers
	}
	bare := strings.NewReplacer("-", "", "_", "", " ", "")
	if bare.Replace(name) == "latin1" {
		return charmap.Windows1252
	}
	for _, page := range charmap.All {
		if strings.EqualFold(bare.Replace(fmt.Sprint(page)), bare.Replace(name)) {
			return page
		}
	}
	return nil
}

// onlyLooksLikeUTF8 reports whether valid UTF-8 is in the declared encoding all the same. Mostly it
// is not: an editor has saved the file as UTF-8, and left the declaration as it was.
func onlyLooksLikeUTF8(raw string, declared encoding.Encoding) bool {
	if declared == japanese.ISO2022JP || declared == simplifiedchinese.HZGB2312 {
		return !strings.ContainsFunc(raw, func(r rune) bool { return r >= utf8.RuneSelf }) // these use seven bits
	}
	if _, singleByte := declared.(*charmap.Charmap); singleByte {
		return false
	}
	// Some East Asian characters have the two bytes of a letter in UTF-8, where they would have three.
	return !strings.ContainsFunc(raw, func(r rune) bool { return utf8.RuneLen(r) > 2 }) && !strings.ContainsRune(convert(declared, raw), utf8.RuneError)
}

// fromEBCDIC converts an XML file whose declaration is in EBCDIC (XML 1.0, appendix F), and returns any other as it is.
func fromEBCDIC(raw string) string {
	if !strings.HasPrefix(raw, "\x4c\x6f\xa7\x94") {
		return raw
	}
	page := legacyEncoding(declaredEncoding(convert(charmap.CodePage037, raw[:min(len(raw), headSize)])))
	if page == nil {
		return raw
	}
	const nextLine = "\u0085"
	return strings.ReplaceAll(convert(page, raw), nextLine, "\n")
}
