package multipref_test

import (
	"testing"

	"github.com/stretchr/testify/require"

	"github.com/multipref/multipref"
)

func TestASearchFindsLooseSynonymsAndAQueryDoesNot(t *testing.T) {
	const term, related = "http://purl.obolibrary.org/obo/X_1", "http://www.geneontology.org/formats/oboInOwl#hasRelatedSynonym"
	for _, text := range []string{
		"[Term]\nid: X:1\nsynonym: \"aspirin\" RELATED []\n",
		"[Term]\nid: X:1\nbroad_synonym: \"aspirin\" []\n",
		"Ontology(Declaration(Class(<" + term + ">)) AnnotationAssertion(<" + related + "> <" + term + `> "aspirin"))`,
		"<" + term + "> a <http://www.w3.org/2002/07/owl#Class> ; <" + related + `> "aspirin" .`,
		`{"graphs": [{"nodes": [{"id": "` + term + `", "type": "CLASS", "meta": {"synonyms": [{"pred": "hasNarrowSynonym", "val": "aspirin"}]}}]}]}`,
	} {
		kb, err := multipref.OpenText(t.Context(), "kb", text, multipref.Options{})
		require.NoError(t, err)
		r, err := kb.Under(t.Context(), "")
		require.NoError(t, err)
		found, err := kb.Search(t.Context(), "asprin", 0)
		require.NoError(t, err)
		require.Len(t, found.Matches, 1, text)
		require.Equal(t, []string{"X:1", "aspirin"}, []string{found.Matches[0].ID, found.Matches[0].Synonym})
		_, err = r.Check(t.Context(), "'aspirin' ⊑ ⊤")
		require.ErrorContains(t, err, "matches no term")
	}
}
