package report

import (
	"strings"

	"github.com/multipref/multipref"
)

// Profile shows what typical instances are.
func (r *Reporter) Profile(p multipref.Profile) {
	r.Warn(p.Warnings)
	if r.encoded(p) {
		return
	}
	defer r.out.caveat("", p.Exactness)
	switch {
	case p.Empty:
		r.out.printf("%s can have no instances.\n", plain(p.Concept))
		return
	case len(p.Strict)+len(p.Default)+len(p.Contested)+len(p.Overridden) == 0:
		r.out.printf("Nothing is known of typical instances of %s.\n", plain(p.Concept))
		return
	}
	r.out.printf("Typical instances of %s\n", plain(p.Concept))
	for _, section := range []struct {
		title    string
		concepts []string
	}{{"strictly", p.Strict}, {"by default", p.Default}, {"contested", p.Contested}, {"overridden", p.Overridden}} {
		if len(section.concepts) > 0 {
			r.out.printf("%s:\n  %s\n", r.out.paint(bold, section.title), strings.Join(section.concepts, "\n  "))
		}
	}
}

// Extension shows the instances of a concept, one a line. A caveat goes to the log, since scripts read the list.
func (r *Reporter) Extension(e multipref.Extension) {
	r.Warn(e.Warnings)
	if r.encoded(e) {
		return
	}
	if len(e.Instances) > 0 {
		r.out.printf("%s\n", strings.Join(e.Instances, "\n"))
	}
	r.log.caveat("", e.Exactness)
}

// TaxonomyCaveat tells the log that a taxonomy is not exact, if it is not. The document has no place for that.
func (r *Reporter) TaxonomyCaveat(taxonomy *multipref.Taxonomy) { r.log.caveat("", taxonomy.Exactness) }

// Ranking shows the defaults by level.
func (r *Reporter) Ranking(ranking multipref.Ranking) {
	r.Warn(ranking.Warnings)
	if r.encoded(ranking) {
		return
	}
	if len(ranking.Defaults) == 0 {
		r.out.printf("There are no defaults.\n")
	}
	for i, d := range ranking.Defaults {
		if i == 0 || d.Rank != ranking.Defaults[i-1].Rank {
			r.out.printf("%s:\n", r.out.paint(bold, "rank "+d.Rank.String()))
		}
		r.out.printf("  %s\n", r.out.citation(d.Citation))
	}
	r.out.caveat("", ranking.Exactness)
}

// RankedConcept shows the rank of a concept.
func (r *Reporter) RankedConcept(c multipref.RankedConcept) {
	r.Warn(c.Warnings)
	if !r.encoded(c) {
		r.out.printf("rank %v: %s\n", c.Rank, plain(c.Concept))
		r.out.caveat("  ", c.Exactness)
	}
}

// Exceptions shows the exceptions to each default or, for a CKR, of each context, those that every justified model makes apart from the others.
func (r *Reporter) Exceptions(list multipref.ExceptionList) {
	r.Warn(list.Warnings)
	if r.encoded(list) {
		return
	}
	if len(list.Exceptions) == 0 {
		r.out.printf("There are no exceptions.\n")
	}
	models := "justified"
	if list.Preferred {
		models = "preferred"
	}
	defer r.out.caveat("", list.Exactness)
	if list.Semantics != multipref.CKR {
		r.out.exceptionsToDefaults(list.Exceptions)
		return
	}
	for rest := list.Exceptions; len(rest) > 0; {
		context, lines := rest[0].Context, map[bool][]string{}
		for ; len(rest) > 0 && rest[0].Context == context; rest = rest[1:] {
			x := rest[0]
			lines[x.Always] = append(lines[x.Always], "    "+strings.Join(x.Individuals, ", ")+": "+r.out.citation(x.Citation)+"\n")
		}
		r.out.printf("%s:\n", r.out.paint(bold, context))
		if lines[true] != nil {
			r.out.printf("  in every %s model:\n%s", models, strings.Join(lines[true], ""))
		}
		if lines[false] != nil {
			r.out.printf("  in only some:\n%s", strings.Join(lines[false], ""))
		}
	}
}
