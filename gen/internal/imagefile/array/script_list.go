package array

import (
	"encoding/hex"
	"math"
	"strings"

	"github.com/pixbake/pixbake/gen/internal/csource/lex"
)

// A scriptList is an array while the right side of its assignment is read. That may be a list,
// a tuple or strings, inside calls such as bytearray(...) or after a type such as []byte.
type scriptList struct {
	*scriptReader
	builder
	// depth counts the open brackets, and openedLine is the line of the outermost.
	depth, openedLine int
	// separated is whether a value may come next.
	separated bool
	// hasBrackets is whether a { or [ was seen, and hasStrings is whether a string of data was.
	hasBrackets, hasStrings bool
	// isTuple is whether a comma has followed a value, which makes even (1,) a list.
	isTuple bool
	// inHex is whether strings are hex digits, as for bytes.fromhex.
	inHex bool
	// stopped ends the reading before the closing bracket.
	stopped bool
}

// read takes the right side of the assignment, and reports whether it is an array of numbers.
func (l *scriptList) read() bool {
	for !l.stopped && l.continues() {
		if l.depth > 0 && l.directiveLine > l.openedLine && l.Err == nil {
			l.Err = directiveError(l.directiveLine)
		}
		l.addToken(l.take())
	}
	if l.depth > 0 && !l.stopped {
		l.Err = unclosedError(l.openedLine)
	}
	if l.hasStrings && !l.hasBrackets {
		l.encloseString()
	}
	isLength := len(l.Values) == 1 && !l.hasBrackets && !l.hasStrings && !l.isTuple // as in Python's bytearray(8)
	return len(l.Values) > 0 && !isLength
}

// continues reports whether the next token belongs to the assignment.
func (l *scriptList) continues() bool {
	next := &l.next
	switch {
	case next.Kind == lex.End:
		return false
	case l.depth > 0:
		return true
	case next.Kind == lex.Word:
		return !next.First && len(l.Values) == 0
	case len(l.Values) == 0:
		return !next.Is(";)]},")
	}
	return l.hasStrings && next.Kind == lex.Quoted || next.Is("+*") && !next.First
}

func (l *scriptList) addToken(t lex.Token) {
	switch {
	case t.Kind == lex.Word:
		l.addWord(t)
	case t.Kind == lex.Quoted:
		l.addQuoted(t)
	case t.Is(","):
		l.isTuple = len(l.Values) > 0
		if l.hasStrings {
			l.endGroup(len(l.Values))
		}
	case t.Is("[") && l.depth == 0 && l.atGoLength():
		l.lengths = append(l.lengths, l.readLength())
	case t.Is("{[("):
		l.open(t)
	case t.Is("}])"):
		l.close(t)
	case t.Is("-") && l.next.Kind == lex.Word:
		l.addNegative(t)
	case t.Is("+.") && l.hasStrings: // strings that are joined, or a method call
	case t.Is("&*.") && len(l.Values) == 0: // a reference, or a qualified name
	default:
		l.refuse(t.Text, t.Line)
	}
	l.separated = t.Is(",{[()")
}

// atGoLength reports whether the [ just taken opens the length of a Go type, such as [8]byte.
func (l *scriptList) atGoLength() bool {
	length, after, _ := strings.Cut(l.ahead(), "]")
	typeFollows := after != "" && (after[0] == '[' || lex.IsWordByte(after[0]))
	return typeFollows && !strings.Contains(length, ",")
}

func (l *scriptList) open(t lex.Token) {
	if l.depth == 0 {
		l.openedLine = t.Line
	}
	l.depth++
	if !t.Is("(") {
		l.hasBrackets = true
	}
	if t.Is("{") && l.lengths != nil {
		l.addBrace(true)
	}
}

func (l *scriptList) close(t lex.Token) {
	l.depth--
	if t.Is("}") && l.lengths != nil {
		l.addBrace(false)
	}
	typeFollows := !l.next.First && (l.next.Kind == lex.Word || l.next.Is("["))
	switch {
	case l.depth == 0 && t.Is("]") && typeFollows: // the brackets were part of a type, so start again
		l.builder = builder{Array: Array{Name: l.Name, Line: l.Line}, typeSize: l.typeSize, lengths: l.lengths}
	case l.depth > 0 && t.Is("}"):
		l.endBracedGroup(len(l.Values), t.Line)
	case l.depth > 0 && t.Is("]"):
		l.endGroup(len(l.Values))
	}
}

// addNegative reads the digits after a minus sign. Languages without unsigned bytes write 128 to 255 as negative.
func (l *scriptList) addNegative(minus lex.Token) {
	value, _, ok := number(l.take().Text)
	if ok && value <= -math.MinInt8 && l.typeSize <= 1 && l.separated {
		l.add(-value&math.MaxUint8, 1)
	} else {
		l.refuse(minus.Text, minus.Line)
	}
}

func (l *scriptList) addWord(t lex.Token) {
	value, size, isNumber := number(t.Text)
	switch {
	case isNumber && l.hasStrings:
		l.stopped = true // a further argument of the call that holds the string
	case isNumber && l.separated:
		l.add(value, size)
	case lex.TypeSize(t.Text) > 0 && l.depth == 0:
		l.typeSize = lex.TypeSize(t.Text)
	case lex.TypeSize(t.Text) > 0, t.Text == "unsigned": // a cast
	case l.isWrapper(t):
		if t.Text == "fromhex" || t.Text == "unhexlify" {
			l.inHex = true
		}
	case len(l.Values) == 0 && t.IsName():
		l.stopped = true // a table of names, or no array at all
	default:
		l.refuse(t.Text, t.Line)
	}
}

// isWrapper reports whether t names a call that only passes on the data in its arguments, or the call's module.
func (l *scriptList) isWrapper(t lex.Token) bool {
	if !t.IsName() || !l.next.Is("(.") {
		return false
	}
	switch t.Text {
	case "bytes", "bytearray", "memoryview", "fromhex":
		return true
	}
	return len(l.Values) == 0 && !l.hasBrackets
}

func (l *scriptList) addQuoted(t lex.Token) {
	isInnerList := l.depth > 0 && t.IsString() && len(l.lengths) > 0
	if isInnerList && l.separated {
		l.addBrace(true)
	}
	l.addString(t)
	if isInnerList && l.next.Kind != lex.Quoted {
		l.addBrace(false)
	}
}

func (l *scriptList) addString(t lex.Token) {
	literal, isBytes := strings.CutPrefix(t.Text, "b")
	data, ok := l.unquote(literal)
	isCharacter := !l.hasStrings && l.hasBrackets && t.Text[0] == '\'' && len(data) == 1
	switch {
	case isCharacter:
	case l.hasStrings, l.inHex, isBytes, literal == `""`, strings.Contains(literal, `\x`):
		l.hasStrings = true
	case len(l.Values) == 0:
		return // a message, or the type code of a Python array
	default:
		ok = false
	}
	if !ok {
		l.refuse(t.Text, t.Line)
	}
	for _, b := range data {
		l.add(uint32(b), 1)
	}
}

func (l *scriptList) unquote(literal string) (data []byte, ok bool) {
	if l.inHex {
		digits, closed := strings.CutSuffix(literal[1:], literal[:1])
		data, err := hex.DecodeString(strings.Join(strings.Fields(digits), ""))
		return data, closed && err == nil
	}
	if data, ok = lex.Unquote(nil, literal, lex.Mixed); !ok {
		return nil, false
	}
	return data, true
}
