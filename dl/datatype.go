package dl

import (
	"strings"

	"github.com/multipref/multipref/internal/base/lazy"
)

const (
	xsdNamespace = "http://www.w3.org/2001/XMLSchema#"
	rdfNamespace = "http://www.w3.org/1999/02/22-rdf-syntax-ns#"

	xsdString     Name = xsdNamespace + "string"
	xsdBoolean    Name = xsdNamespace + "boolean"
	xsdInteger    Name = xsdNamespace + "integer"
	xsdDecimal    Name = xsdNamespace + "decimal"
	xsdFloat      Name = xsdNamespace + "float"
	xsdDouble     Name = xsdNamespace + "double"
	rdfLangString Name = rdfNamespace + "langString"
)

// standardDatatypes holds the datatypes of OWL 2 and RDF 1.1 by their local names.
var standardDatatypes = func() map[string]Name {
	names := map[string]Name{"Literal": RDFSLiteral}
	for namespace, locals := range map[string]string{
		owlNamespace: "real rational",
		rdfNamespace: "PlainLiteral langString XMLLiteral HTML",
		xsdNamespace: `decimal integer nonNegativeInteger nonPositiveInteger positiveInteger negativeInteger long int short byte
			unsignedLong unsignedInt unsignedShort unsignedByte double float string normalizedString token language Name NCName
			NMTOKEN boolean hexBinary base64Binary anyURI dateTime dateTimeStamp date time gYear gMonth gDay gYearMonth gMonthDay
			duration yearMonthDuration dayTimeDuration`,
	} {
		for local := range strings.FieldsSeq(locals) {
			names[local] = Name(namespace + local)
		}
	}
	return names
}()

func (n Name) isStandardDatatype() bool { return n != "" && standardDatatypes[n.Local()] == n }

// facetSpellings gives Manchester's spelling of each facet.
var facetSpellings = map[Name]string{
	xsdNamespace + "minInclusive": ">=", xsdNamespace + "minExclusive": ">",
	xsdNamespace + "maxInclusive": "<=", xsdNamespace + "maxExclusive": "<",
	xsdNamespace + "length": "length", xsdNamespace + "minLength": "minLength", xsdNamespace + "maxLength": "maxLength",
	xsdNamespace + "totalDigits": "totalDigits", xsdNamespace + "fractionDigits": "fractionDigits",
	xsdNamespace + "pattern": "pattern", rdfNamespace + "langRange": "langRange",
}

// numeral matches a number at the start of a text. Its groups are the fraction, the exponent and the f of a float.
var numeral = lazy.Regexp(`^[+-]?[0-9]+(\.[0-9]+)?([eE][+-]?[0-9]+)?([fF])?`)

// bareLiteral returns the value that is written without quotes as text: a number, true or false.
func bareLiteral(text string) (Literal, bool) {
	if text == "true" || text == "false" {
		return Literal{Text: text, Datatype: xsdBoolean}, true
	}
	switch parts := numeral().FindStringSubmatch(text); {
	case parts == nil || parts[0] != text:
		return Literal{}, false
	case parts[3] != "":
		return Literal{Text: text[:len(text)-1], Datatype: xsdFloat}, true
	case parts[2] != "":
		return Literal{Text: text, Datatype: xsdDouble}, true
	case parts[1] != "":
		return Literal{Text: text, Datatype: xsdDecimal}, true
	}
	return Literal{Text: text, Datatype: xsdInteger}, true
}

// boundsFloats reports whether a datatype's bounds are of the datatype itself even when written like 1 or 1.5.
// In OWL no float or double equals an integer or a decimal, so float[>= 1] would otherwise be ill-formed.
func boundsFloats(datatype Name) bool { return datatype == xsdFloat || datatype == xsdDouble }
