package xmlscan_test

import (
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/read/xmlscan"
)

// outline writes a document as name[attributes](content), with namespaces in braces.
func outline(text string, limits xmlscan.Limits) (string, error) {
	s := xmlscan.New(&dl.Source{Path: "f", Text: text}, limits)
	var out strings.Builder
	var element func(*xmlscan.Element)
	element = func(e *xmlscan.Element) {
		fmt.Fprintf(&out, "{%s}%s[", e.Name.Space, e.Name.Local)
		for _, a := range e.Attrs {
			fmt.Fprintf(&out, "{%s}%s=%s;", a.Name.Space, a.Name.Local, a.Value)
		}
		out.WriteString("](" + s.Text())
		for child := s.Child(); child != nil; child = s.Child() {
			element(child)
			out.WriteString(s.Text())
		}
		out.WriteString(")")
	}
	if root := s.Child(); root != nil {
		element(root)
	}
	return out.String(), s.Close()
}

var documents = []string{
	`<?xml version="1.0"?><!-- c --><a x = 'y"' xml:lang="en">t&amp;&#x41;&#66;<b/>u<?pi?>v</a > <!-- c -->`,
	`<a xmlns="u" xmlns:p="v"><p:b xmlns:p="w" p:x="1" y="2"/><p:b><c xmlns=""/></p:b><c/></a>`,
	"<é-.1>a\r\nb\rc&#13;<![CDATA[<&\r\n]]]></é-.1>",
}

func TestAgreesWithTheStandardLibrary(t *testing.T) {
	for _, text := range documents {
		var want strings.Builder
		decoder, depth := xml.NewDecoder(strings.NewReader(text)), 0
		for token, err := decoder.Token(); !errors.Is(err, io.EOF); token, err = decoder.Token() {
			require.NoError(t, err)
			switch token := token.(type) {
			case xml.StartElement:
				fmt.Fprintf(&want, "{%s}%s[", token.Name.Space, token.Name.Local)
				for _, a := range token.Attr {
					if a.Name.Space != "xmlns" && a.Name.Local != "xmlns" {
						fmt.Fprintf(&want, "{%s}%s=%s;", a.Name.Space, a.Name.Local, a.Value)
					}
				}
				want.WriteString("](")
				depth++
			case xml.EndElement:
				want.WriteString(")")
				depth--
			case xml.CharData:
				if depth > 0 {
					want.Write(token)
				}
			}
		}
		got, err := outline(text, xmlscan.Limits{})
		require.NoError(t, err)
		assert.Equal(t, want.String(), got)
	}
}

const entities = `<!DOCTYPE a SYSTEM "unread.dtd" [ <!-- ] --> <!ELEMENT a ANY> <!ATTLIST a x CDATA #IMPLIED> <!ENTITY % p "<!-- ]> -->"> %p; %unknown;
	<!ENTITY full '&base;#&#38;#38;'> <!ENTITY base "u&#58;"> <!ENTITY base "late"> ]>` + "<a x='&full;\r\n\t&#9;'>&full;&lt;</a>"

func TestEntities(t *testing.T) {
	got, err := outline(entities, xmlscan.Limits{})
	require.NoError(t, err)
	assert.Equal(t, "{}a[{}x=u:#&  \t;](u:#&<)", got)
}

func TestInternalSubset(t *testing.T) {
	for text, want := range map[string]string{
		`<!DOCTYPE a [<!ENTITY f "&e;"><!ENTITY e "<b>&t;</b>"><!ENTITY t "x">]><a>&f;<![CDATA[&e;]]></a>`:    "{}a[]({}b[](x)&e;)",
		`<!DOCTYPE a [<!ENTITY % p '<!ENTITY e "x">'> %p;]><a>&e;</a>`:                                        "{}a[](x)",
		`<!DOCTYPE a [<!ATTLIST a x (p|q) "p" y CDATA 'no' z ID #IMPLIED xmlns CDATA #FIXED "u">]><a y="1"/>`: "{u}a[{}y=1;{}x=p;]()",
	} {
		got, err := outline(text, xmlscan.Limits{})
		require.NoError(t, err, text)
		assert.Equal(t, want, got)
	}
}

var faults = map[string]string{
	"":                   "f:1:1: the file ends before its root element is complete",
	"<a>\n<b x='1'>t":    "f:2:11: the file ends inside the <b> of line 2; check that it was not cut short",
	"<a>\n<é></a>":       "f:2:4: </a> does not close the <é> of line 2",
	"<a></ab>":           "f:1:4: </ab> does not close the <a>",
	"<a>R & D</a>":       `f:1:6: this "&" starts no entity; write it as &amp;`,
	"<a>1 < 2</a>":       `f:1:7: expected the name of an element, found " "; write "<" in text as &lt;`,
	"<a>&lt;&nbsp;</a>":  "f:1:8: unknown entity &nbsp;",
	"<a>&#xD800;</a>":    `f:1:4: "&#xD800;" is no character`,
	"<p:a/>":             `f:1:2: unknown prefix "p:"`,
	"<a x='1' x='2'/>":   "f:1:10: the attribute x is given twice",
	"<a x=“1”/>":         "f:1:6: expected a value in straight quotes",
	"<a x='1/><b y='2'>": `f:1:10: "<" cannot stand in the value of x`,
	"<a/><b/>":           "f:1:5: text follows the root element",
	"<a><!-- </a>":       "f:1:4: this comment is never closed",

	`<!DOCTYPE a [<!ENTITY e "&f;"><!ENTITY f "&e;">]><a>&e;</a>`: "contains itself",
	`<!DOCTYPE a [<!ENTITY e "<b>&e;</b>">]><a>&e;</a>`:           "contains itself",
	`<!DOCTYPE a [<!ENTITY % p "&#37;p;"> %p;]><a/>`:              "f:1:38: entities are nested more than",
	"<!DOCTYPE a [<!ENTITY e '<b/>\n'>]><a>&e;&e;\n</c>":          "f:3:1: </c> does not close",
}

func TestFaults(t *testing.T) {
	for text, want := range faults {
		_, err := outline(text, xmlscan.Limits{})
		assert.ErrorContains(t, err, want, text)
	}
}

func TestExternalEntitiesAreNeverRead(t *testing.T) {
	path := filepath.Join(t.TempDir(), "entity.txt")
	require.NoError(t, os.WriteFile(path, []byte("content"), 0o600))
	got, err := outline(`<!DOCTYPE a [<!ENTITY e SYSTEM "file://`+path+`">]><a>&e;</a>`, xmlscan.Limits{})
	assert.ErrorContains(t, err, "&e; is an external entity")
	assert.NotContains(t, got, "content")
}

func TestLimits(t *testing.T) {
	nested := func(first string, levels, copies int) string {
		text := `<!DOCTYPE a [<!ENTITY e0 "` + first + `">`
		for i := range levels {
			text += fmt.Sprintf(`<!ENTITY e%d "%s">`, i+1, strings.Repeat(fmt.Sprintf("&e%d;", i), copies))
		}
		return text + fmt.Sprintf("]><a>&e%d;</a>", levels)
	}
	for _, first := range []string{"ha", "", "<b/>"} {
		_, err := outline(nested(first, 40, 10), xmlscan.Limits{})
		assert.ErrorContains(t, err, "--max-expansion")
	}
	_, err := outline(nested("ha", 11, 1), xmlscan.Limits{Nesting: 10})
	assert.ErrorContains(t, err, "--max-nesting")
	_, err = outline("<a><b><c/></b></a>", xmlscan.Limits{Nesting: 2})
	assert.ErrorContains(t, err, "f:1:7: elements are nested more than 2 deep")
}

func TestFinishingElements(t *testing.T) {
	s := xmlscan.New(&dl.Source{Text: "<r xmlns:p='u'><a>t<b><c/></b></a>\n<d k='v'>text</d><e><p:f><p:g/><!--c--></p:f>&gt;</e><left/></r>"}, xmlscan.Limits{})
	s.Child()
	s.Child()
	s.Skip()
	d := s.Child()
	value, _ := d.Attr("", "k")
	assert.Equal(t, []any{"d", int32(2), "v", "text"}, []any{d.Name.Local, d.Line, value, s.Content()})
	s.Child()
	assert.Equal(t, `<p:f xmlns:p="u"><p:g></p:g><!--c--></p:f>&gt;`, s.InnerXML())
	assert.NoError(t, s.Close())
}

func FuzzScanner(f *testing.F) {
	for _, text := range append(documents, entities) {
		f.Add(text)
	}
	for text := range faults {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		limits := xmlscan.Limits{Expansion: 1 << 16}
		_, err := outline(text, limits)
		s := xmlscan.New(&dl.Source{Path: "f", Text: text}, limits)
		s.Child()
		s.InnerXML()
		require.Equal(t, fmt.Sprint(err), fmt.Sprint(s.Close()), "both ways through a document meet the same fault")
	})
}
