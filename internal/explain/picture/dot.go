package picture

import (
	"fmt"
	"strings"
)

// DOT returns the picture in the language of Graphviz, under a caption.
func (g *Graph) DOT(caption ...string) string {
	var c canvas
	c.printf("digraph explanation {\n  rankdir=BT;\n  label=%s;\n  labelloc=t;\n  fontname=Helvetica;\n", quoted(caption...))
	c.printf("  node [shape=box, style=\"rounded,filled\", fillcolor=\"#f6f8fa\", fontname=Helvetica];\n  edge [fontname=Helvetica, fontsize=10];\n")
	for i, n := range g.Nodes {
		c.printf("  n%d [label=%s%s];\n", i, quoted(lines(n.Label)...), n.Role.attributes())
	}
	for _, e := range g.Edges {
		attributes := e.Style.attributes()
		if e.Style == Clash && g.Nodes[e.To].Role != Nothing {
			e.Label, attributes = "clash", attributes+", constraint=false"
		}
		if e.Label != "" {
			attributes += ", label=" + quoted(e.Label)
		}
		c.printf("  n%d -> n%d [%s];\n", e.From, e.To, attributes)
	}
	return c.String() + "}\n"
}

// quoted returns a string of several lines. Graphviz reads escapes such as \N in it, and also HTML's entities.
func quoted(lines ...string) string {
	escape := strings.NewReplacer(`\`, `\\`, `"`, `\"`, "&", "&amp;")
	texts := make([]string, len(lines))
	for i, line := range lines {
		texts[i] = escape.Replace(Printable(line))
	}
	return `"` + strings.Join(texts, `\n`) + `"`
}

func (r Role) attributes() string {
	switch r {
	case Subject:
		return `, fillcolor="#ddf4ff"`
	case Goal:
		return `, fillcolor="#dafbe1"`
	case Nothing:
		return ", color=red"
	}
	return ""
}

func (s Style) attributes() string {
	coloured := func(line, colour string) string {
		return fmt.Sprintf("style=%s, color=%q, fontcolor=%[2]q", line, colour)
	}
	switch s {
	case Implied:
		return coloured("solid", "#8c959f")
	case Default:
		return coloured("dashed", "#0969da")
	case Tied:
		return coloured("dashed", "#9a6700")
	case Lost:
		return coloured("dashed", "#8250df")
	case Clash:
		return coloured("bold", "red") + ", dir=none"
	}
	return "style=solid"
}
