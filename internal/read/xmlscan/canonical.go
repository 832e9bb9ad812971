package xmlscan

import (
	"cmp"
	"maps"
	"slices"
	"strings"
)

// InnerXML returns the content of the innermost open element as exclusive
// canonical XML with comments, and finishes the element.
func (s *Scanner) InnerXML() string {
	var out strings.Builder
	s.canonical(&out, map[string]string{"xml": XML})
	return out.String()
}

// canonical writes content under the namespaces that its ancestors have written.
func (s *Scanner) canonical(out *strings.Builder, written map[string]string) {
	for {
		for !s.selfClosed && !s.atTag() && s.at < len(s.text) {
			if start := s.at; s.skipRemark() {
				out.WriteString(unixLines(s.text[start:s.at]))
			} else {
				text, _ := s.piece()
				escape(out, text, "&<>\r")
			}
		}
		e := s.Child()
		if e == nil {
			return
		}
		s.canonical(out, s.canonicalTag(out, e, written))
		out.WriteString("</" + e.Name.Written + ">")
	}
}

// canonicalTag writes a start tag, and returns the namespaces that are written for its content.
func (s *Scanner) canonicalTag(out *strings.Builder, e *Element, written map[string]string) map[string]string {
	needed := map[string]string{}
	use := func(n Name) {
		if prefix := strings.TrimSuffix(strings.TrimSuffix(n.Written, n.Local), ":"); written[prefix] != n.Space {
			needed[prefix] = n.Space
		}
	}
	use(e.Name)
	for _, a := range e.Attrs {
		if a.Name.Space != "" {
			use(a.Name)
		}
	}
	attribute := func(name, value string) {
		out.WriteString(" " + name + `="`)
		escape(out, value, "&<\"\t\n\r")
		out.WriteByte('"')
	}
	out.WriteString("<" + e.Name.Written)
	for _, prefix := range slices.Sorted(maps.Keys(needed)) {
		// A namespace is repeated on every element that is outermost to use it.
		if s.expanded = s.sum(s.expanded, int64(len(needed[prefix])+len(written)), e.Offset); s.err != nil {
			break
		}
		attribute(strings.TrimSuffix("xmlns:"+prefix, ":"), needed[prefix])
	}
	slices.SortFunc(e.Attrs, func(a, b Attr) int {
		return cmp.Or(cmp.Compare(a.Name.Space, b.Name.Space), cmp.Compare(a.Name.Local, b.Name.Local))
	})
	for _, a := range e.Attrs {
		attribute(a.Name.Written, a.Value)
	}
	out.WriteByte('>')
	if len(needed) > 0 {
		written = maps.Clone(written)
		maps.Copy(written, needed)
	}
	return written
}

func escape(out *strings.Builder, text, special string) {
	references := [...]string{'&': "&amp;", '<': "&lt;", '>': "&gt;", '"': "&quot;", '\t': "&#x9;", '\n': "&#xA;", '\r': "&#xD;"}
	for i := range len(text) {
		if c := text[i]; strings.IndexByte(special, c) >= 0 {
			out.WriteString(references[c])
		} else {
			out.WriteByte(c)
		}
	}
}
