// Package datatype gives literals and data ranges the meaning that the OWL 2 datatype map does.
//
// It knows the numbers with their bounds, strings, truth values, and some other primitive types of XML Schema, whose
// values it only tells apart. Anything else, such as a pattern or a bound on dates, it reports as unknown.
package datatype

import (
	"math"
	"math/big"
	"strconv"
	"strings"

	"github.com/multipref/multipref/dl"
	"github.com/multipref/multipref/internal/base/lazy"
)

const (
	xsd = "http://www.w3.org/2001/XMLSchema#"
	owl = "http://www.w3.org/2002/07/owl#"
	rdf = "http://www.w3.org/1999/02/22-rdf-syntax-ns#"
)

// TopProperty is the data property that gives every element every value.
const TopProperty dl.Name = owl + "topDataProperty"

// A space is the value space of a primitive datatype. No two share a value, so 1 is not 1.0e0.
type space = dl.Name

const (
	realSpace    space = owl + "real"
	doubleSpace  space = xsd + "double"
	floatSpace   space = xsd + "float"
	stringSpace  space = xsd + "string"
	taggedSpace  space = rdf + "langString"
	booleanSpace space = xsd + "boolean"
)

// opaque reports whether a datatype is one whose values are told apart by their text alone.
func opaque(name dl.Name) bool {
	switch name {
	case xsd + "anyURI", xsd + "date", xsd + "dateTime", xsd + "time", xsd + "gYear", xsd + "gYearMonth", rdf + "XMLLiteral":
		return true
	}
	return false
}

// A grade is the narrowest of the nested kinds of real number that a value belongs to.
type grade int

const (
	integer grade = iota
	decimal
	rational
	irrational
)

// A Value is what a literal stands for.
type Value struct {
	space space
	// number is set in the spaces of numbers. A sample of a grade that no literal has takes the place of a decimal.
	number *big.Rat
	grade  grade
	text   string
}

// Key is the same for two values just when they are.
func (v Value) Key() string {
	if v.number != nil {
		return string(v.space) + " " + v.number.RatString() + " " + strconv.Itoa(int(v.grade))
	}
	return string(v.space) + " " + v.text
}

// Literal returns one way of writing a value that [Parse] has returned, which is the same for all that mean it.
func (v Value) Literal() dl.Literal {
	switch v.space {
	case realSpace:
		if v.grade == integer {
			return dl.Literal{Text: v.number.RatString(), Datatype: xsd + "integer"}
		}
		digits, _ := v.number.FloatPrec()
		return dl.Literal{Text: v.number.FloatString(digits), Datatype: xsd + "decimal"}
	case doubleSpace, floatSpace:
		number, _ := v.number.Float64()
		bits := map[space]int{doubleSpace: 64, floatSpace: 32}[v.space]
		return dl.Literal{Text: strconv.FormatFloat(number, 'g', -1, bits), Datatype: v.space}
	case taggedSpace:
		at := strings.LastIndex(v.text, "@")
		return dl.Literal{Text: v.text[:at], Datatype: v.space, Language: v.text[at+1:]}
	}
	return dl.Literal{Text: v.text, Datatype: v.space}
}

func realNumber(number *big.Rat) Value {
	if number.IsInt() {
		return Value{space: realSpace, number: number}
	}
	return Value{space: realSpace, number: number, grade: decimal}
}

var decimalForm = lazy.Regexp(`^[+-]?(\d+\.?\d*|\.\d+)$`)

// Parse returns the value of a literal, unless its datatype is unknown or its text does not fit that.
func Parse(literal dl.Literal) (Value, bool) {
	text := strings.TrimSpace(literal.Text)
	switch name := literal.Datatype; {
	case literal.Language != "":
		return Value{space: taggedSpace, text: literal.Text + "@" + strings.ToLower(literal.Language)}, true
	case name == stringSpace || name == "":
		return Value{space: stringSpace, text: literal.Text}, true
	case name == booleanSpace:
		truth := text == "true" || text == "1"
		return Value{space: booleanSpace, text: strconv.FormatBool(truth)}, truth || text == "false" || text == "0"
	case name == doubleSpace:
		return parseFloat(text, name, 64)
	case name == floatSpace:
		return parseFloat(text, name, 32)
	case opaque(name):
		return Value{space: name, text: strings.Replace(text, "+00:00", "Z", 1)}, true
	}
	kind, known := realTypes[literal.Datatype]
	if !known || !decimalForm().MatchString(text) {
		return Value{}, false
	}
	number, ok := new(big.Rat).SetString(text)
	if !ok {
		return Value{}, false
	}
	value := realNumber(number)
	return value, kind.contains(value)
}

// parseFloat leaves out the values that are not on the number line: the infinities, NaN and negative zero.
func parseFloat(text string, in space, bits int) (Value, bool) {
	number, err := strconv.ParseFloat(text, bits)
	if err != nil || math.IsInf(number, 0) || math.IsNaN(number) || number == 0 && math.Signbit(number) {
		return Value{}, false
	}
	return Value{space: in, number: new(big.Rat).SetFloat64(number)}, true
}

// A realType is the real numbers up to a grade, between two bounds that are nil where there is none.
type realType struct {
	grade       grade
	least, most *big.Rat
}

func (t realType) contains(v Value) bool {
	return v.space == realSpace && v.grade <= t.grade &&
		(t.least == nil || v.number.Cmp(t.least) >= 0) && (t.most == nil || v.number.Cmp(t.most) <= 0)
}

func whole(n int64) *big.Rat { return big.NewRat(n, 1) }

var realTypes = map[dl.Name]realType{
	owl + "real":               {grade: irrational},
	owl + "rational":           {grade: rational},
	xsd + "decimal":            {grade: decimal},
	xsd + "integer":            {},
	xsd + "nonNegativeInteger": {least: whole(0)},
	xsd + "positiveInteger":    {least: whole(1)},
	xsd + "nonPositiveInteger": {most: whole(0)},
	xsd + "negativeInteger":    {most: whole(-1)},
	xsd + "long":               {least: whole(math.MinInt64), most: whole(math.MaxInt64)},
	xsd + "int":                {least: whole(math.MinInt32), most: whole(math.MaxInt32)},
	xsd + "short":              {least: whole(math.MinInt16), most: whole(math.MaxInt16)},
	xsd + "byte":               {least: whole(math.MinInt8), most: whole(math.MaxInt8)},
	xsd + "unsignedLong":       {least: whole(0), most: new(big.Rat).SetUint64(math.MaxUint64)},
	xsd + "unsignedInt":        {least: whole(0), most: whole(math.MaxUint32)},
	xsd + "unsignedShort":      {least: whole(0), most: whole(math.MaxUint16)},
	xsd + "unsignedByte":       {least: whole(0), most: whole(math.MaxUint8)},
}
