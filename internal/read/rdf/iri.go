package rdf

import "strings"

// IsAbsolute reports whether an IRI starts with a scheme.
func IsAbsolute(iri string) bool {
	for i := range len(iri) {
		switch c := iri[i]; {
		case 'a' <= c|0x20 && c|0x20 <= 'z':
		case i > 0 && ('0' <= c && c <= '9' || c == '+' || c == '-' || c == '.'):
		default:
			return i > 0 && c == ':'
		}
	}
	return false
}

// Resolve resolves a reference against a base as in RFC 3986, section 5.2. An
// absolute reference stays as it is. Unlike net/url it never changes escapes
// or letter case, which would make another IRI of it.
func Resolve(base, reference string) string {
	if IsAbsolute(reference) || !IsAbsolute(base) {
		return reference
	}
	base, _ = cutAt(base, "#")
	if reference == "" || reference[0] == '#' {
		return base + reference
	}
	base, _ = cutAt(base, "?")
	if reference[0] == '?' {
		return base + reference
	}
	scheme := base[:strings.IndexByte(base, ':')+1]
	authority, basePath := cutAuthority(base[len(scheme):])
	path, suffix := cutAt(reference, "?#")
	switch {
	case strings.HasPrefix(path, "//"):
		authority, path = cutAuthority(path)
	case path[0] == '/':
	case authority != "" && basePath == "":
		path = "/" + path
	default:
		path = basePath[:strings.LastIndexByte(basePath, '/')+1] + path
	}
	return scheme + authority + removeDots(path) + suffix
}

// cutAt splits text in front of the first of the given characters.
func cutAt(text, chars string) (before, from string) {
	if i := strings.IndexAny(text, chars); i >= 0 {
		return text[:i], text[i:]
	}
	return text, ""
}

func cutAuthority(text string) (authority, path string) {
	if !strings.HasPrefix(text, "//") {
		return "", text
	}
	_, path = cutAt(text[2:], "/")
	return text[:len(text)-len(path)], path
}

func removeDots(path string) string {
	if !strings.HasPrefix(path, ".") && !strings.Contains(path, "/.") {
		return path
	}
	root := ""
	if path[0] == '/' {
		root, path = "/", path[1:]
	}
	segments := strings.Split(path, "/")
	var kept []string
	for i, segment := range segments {
		if segment == ".." && len(kept) > 0 {
			kept = kept[:len(kept)-1]
		}
		if segment != "." && segment != ".." {
			kept = append(kept, segment)
		} else if i == len(segments)-1 {
			kept = append(kept, "")
		}
	}
	return root + strings.Join(kept, "/")
}

// IsNameStart reports whether a name may start with r. XML and Turtle agree on that, the colon aside.
func IsNameStart(r rune) bool {
	switch {
	case r < 0xC0:
		return 'a' <= r|0x20 && r|0x20 <= 'z' || r == '_'
	case r <= 0x1FFF:
		return r != 0xD7 && r != 0xF7 && r != 0x37E && (r < 0x300 || r > 0x36F)
	}
	return r == 0x200C || r == 0x200D || 0x2070 <= r && r <= 0x218F || 0x2C00 <= r && r <= 0x2FEF ||
		0x3001 <= r && r <= 0xD7FF || 0xF900 <= r && r <= 0xFDCF || 0xFDF0 <= r && r <= 0xFFFD || 0x10000 <= r && r <= 0xEFFFF
}

// IsNameChar reports whether r may stand later in a name, the dot and the colon aside.
func IsNameChar(r rune) bool {
	return IsNameStart(r) || '0' <= r && r <= '9' || r == '-' || r == 0xB7 || 0x300 <= r && r <= 0x36F || r == 0x203F || r == 0x2040
}
