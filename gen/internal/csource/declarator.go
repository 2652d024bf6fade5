package csource

import (
	"slices"
	"strings"

	"github.com/pixbake/pixbake/gen/internal/csource/lex"
)

// maxWords limits the words and lengths that a declarator keeps, since text that is not C may never end a statement.
const maxWords = 32

// A declarator collects the part of a statement that comes before an initializer.
type declarator struct {
	// start is the span of the first word, or zero.
	start Span
	// words holds the type and then the name.
	words      []string
	qualifiers []string
	lengths    []Length
	isPointer  bool
	isStdArray bool
	// hasBrackets is whether a [ has followed the name. Later words are then attributes.
	hasBrackets bool
	// opensBlock is whether a brace would start code or members, as after a function's parameters or "class".
	opensBlock bool
}

func (d *declarator) reset() {
	*d = declarator{words: d.words[:0], qualifiers: d.qualifiers[:0]}
}

// nextVariable forgets the name and keeps the type, for the comma in "char a[2], b[3]".
func (d *declarator) nextVariable() {
	d.dropLastWord()
	d.start = Span{}
	d.isPointer = false
	d.hasBrackets = false
	if !d.isStdArray {
		d.lengths = nil
	}
}

// name returns the last word. After a comma, it returns "" until the next variable has a word of its own.
func (d *declarator) name() string {
	if len(d.words) == 0 || d.start == (Span{}) {
		return ""
	}
	return d.words[len(d.words)-1]
}

// typeWords returns the words before the name, which must exist.
func (d *declarator) typeWords() []string { return d.words[:len(d.words)-1] }

// hasName reports whether the last word so far can be a name rather than a type.
func (d *declarator) hasName() bool { return d.name() != "" && !isIntegerType(d.name()) }

func isIntegerType(word string) bool { return word == "int" || lex.TypeSize(word) > 0 }

func (d *declarator) dropLastWord() { d.words = d.words[:max(len(d.words)-1, 0)] }

// addWord adds a word that is followed by next.
func (d *declarator) addWord(word, next lex.Token) {
	if d.start == (Span{}) {
		d.start = spanOf(word)
	}
	isVariableType := word.Text == "struct" && slices.Contains(d.qualifiers, "const") // as in "const struct S s {1}"
	if isBlockKeyword(word.Text) && !isVariableType {
		d.opensBlock = true
	}
	switch {
	case next.Is("[") && word.Text != "PROGMEM":
		if d.hasBrackets { // the previous statement lacks its semicolon
			d.nextVariable()
			d.start = spanOf(word)
		}
		d.words = appendWord(d.words, word.Text)
	case next.Is("=") && !d.hasBrackets && !d.hasName(): // a name, even if it looks like a qualifier
		d.words = appendWord(d.words, word.Text)
	case isQualifier(word.Text), d.hasBrackets:
		d.qualifiers = appendWord(d.qualifiers, word.Text)
	case next.Is("("): // a function, or a macro such as ALIGNED(4)
		d.qualifiers = appendWord(d.qualifiers, word.Text)
		d.opensBlock = true
	default:
		d.words = appendWord(d.words, word.Text)
	}
}

// appendWord keeps the last maxWords words.
func appendWord(words []string, word string) []string {
	if len(words) == maxWords {
		words = words[1:]
	}
	return append(words, word)
}

// takesLength reports whether a [ here starts a length. It does not in "operator[]", or in Java's "byte[] a".
func (d *declarator) takesLength() bool {
	if d.name() == "" || len(d.lengths) == maxWords || d.name() == "operator" {
		return false
	}
	return d.hasName() || slices.ContainsFunc(d.typeWords(), isIntegerType) // as in "char word[]"
}

// takesBrace reports whether a { after the token last starts an initializer. C++ needs no equals sign there.
func (d *declarator) takesBrace(last lex.Token) bool {
	if d.hasBrackets {
		return !last.Is("()")
	}
	return len(d.words) >= 2 && !d.opensBlock && last.IsName()
}

// variable returns what is known before the initializer is read.
func (d *declarator) variable() *Variable {
	return &Variable{
		Name:       d.name(),
		Type:       slices.Clone(d.typeWords()),
		Qualifiers: slices.Clone(d.qualifiers),
		IsPointer:  d.isPointer,
		Lengths:    slices.Clip(d.lengths),
		IsStdArray: d.isStdArray,
		Span:       d.start,
	}
}

// isQualifier reports whether a word says how or where a variable is stored.
func isQualifier(word string) bool {
	switch word {
	case "const", "constexpr", "constinit", "static", "extern", "inline", "volatile", "alignas", "_Alignas":
		return true
	}
	return strings.HasPrefix(word, "__") ||
		strings.Contains(word, "PROGMEM") ||
		strings.Contains(word, "_ATTR") ||
		strings.HasSuffix(word, "_SECTION")
}

func isBlockKeyword(word string) bool {
	switch word {
	case "class", "struct", "union", "enum", "namespace", "operator", "else", "do", "try":
		return true
	}
	return false
}
