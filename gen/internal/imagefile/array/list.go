package array

import (
	"fmt"
	"strings"

	"github.com/pixbake/pixbake/gen/internal/lex"
)

// A list is an array while its initializer is read.
type list struct {
	*parser
	Array
	// declared is the size of the type, if the declaration names one.
	declared int
	// lengths holds the text of each length that it names, and braces the lists that they apply to.
	lengths []string
	braces  []brace
	// wrapped is whether it is a std::array, whose list may stand in a second pair of braces.
	wrapped bool
	// depth counts the open brackets, and opened is the line of the outermost.
	depth, opened int
	// separated is whether a value may come next.
	separated bool
	// bracketed is whether a { or [ was seen, and textual whether a string was.
	bracketed, textual bool
	// inHex is whether strings are hex digits, as for bytes.fromhex.
	inHex bool
	// grouped is how many values the inner lists so far hold; uneven, whether their lengths differ.
	grouped int
	uneven  bool
	// misplaced is the line by which a short inner list had moved what follows it, or 0.
	misplaced int
	// done stops the reading short of the closing bracket.
	done bool
}

// read takes the initializer, and reports whether it is an array of numbers.
func (l *list) read() bool {
	few, others := l.macros.Depth(), false
	for !l.done && l.continues() {
		skipped := l.depth > 0 && l.macros.Skips(few)
		if t := l.take(); !skipped {
			l.item(t)
		} else if t.IsNumber() {
			others = true
		}
	}
	l.file.Emptied = l.file.Emptied || others && len(l.Values) == 0
	if l.depth > 0 && !l.done {
		l.Err = fmt.Errorf("the array that opens on line %d is not closed; copy all of it", l.opened)
	}
	if l.declared > 0 {
		l.Size = l.declared
	}
	if l.grouped > 0 {
		l.endGroup()
	}
	if l.uneven || l.Group == len(l.Values) {
		l.Group = 0
	}
	// Python's bytearray(8) is a length.
	if len(l.Values) == 0 || len(l.Values) == 1 && !l.bracketed && !l.textual {
		return others && l.Err != nil
	}
	if l.textual && !l.bracketed && l.declared > 0 { // a string of C stands for a list
		l.braces = []brace{{0, true}, {len(l.Values), false}}
	}
	if l.wrapped && len(l.braces) == 4 && l.braces[1] == l.braces[0] {
		l.braces = l.braces[1:3]
	}
	if l.Err == nil && !l.fill() && l.misplaced > 0 {
		l.Err = fmt.Errorf("the inner lists up to line %d differ in length; write out the zeros that fill the short ones", l.misplaced)
	}
	return true
}

// continues reports whether the next token belongs to the initializer.
func (l *list) continues() bool {
	next := l.next
	switch {
	case next.Kind == lex.End:
		return false
	case l.depth > 0:
		if l.undecided > l.opened && l.Err == nil {
			l.Err = fmt.Errorf("line %d makes part of the array depend on the preprocessor; keep only the lines that count", l.undecided)
		}
		return true
	case next.Kind == lex.Word:
		return !next.First && len(l.Values) == 0
	case len(l.Values) == 0:
		return !next.Is(";)]},")
	}
	return l.textual && next.Kind == lex.Quoted || next.Is("+*") && !next.First
}

func (l *list) item(t lex.Token) {
	switch {
	case t.Kind == lex.Word:
		l.word(t)
	case t.Kind == lex.Quoted:
		// In braces, a string is an inner list.
		inner := l.depth > 0 && t.Text[0] == '"' && len(l.lengths) > 0
		if inner && l.separated {
			l.braces = append(l.braces, brace{len(l.Values), true})
		}
		l.quoted(t)
		if inner && l.next.Kind != lex.Quoted {
			l.braces = append(l.braces, brace{len(l.Values), false})
		}
	case t.Is("[") && l.depth == 0 && l.goLength():
	case t.Is("{[("):
		if l.depth == 0 {
			l.opened = t.Line
		}
		l.mark(t)
		l.depth++
		l.bracketed = l.bracketed || !t.Is("(")
	case t.Is("}])"):
		l.close(t)
	case t.Is(","):
		if l.textual {
			l.endGroup()
		}
	case t.Is("-") && l.next.Kind == lex.Word:
		// Languages without unsigned bytes write the upper half as negative.
		digits := l.take()
		if value, _, ok := number(digits.Text); ok && value <= 128 && l.declared <= 1 && l.separated {
			l.add(-value&0xff, 1)
		} else {
			l.refuse(t)
		}
	case t.Is("+.") && l.textual, t.Is("&*.") && len(l.Values) == 0:
	default:
		l.refuse(t)
	}
	l.separated = t.Is("{[(,)")
}

// goLength takes the rest of a length in a type of Go's, such as [8]byte, if that is what a [ has opened.
func (l *list) goLength() bool {
	length, after, _ := strings.Cut(l.ahead(), "]")
	if after == "" || after[0] != '[' && !lex.IsWordByte(after[0]) || strings.Contains(length, ",") {
		return false
	}
	l.lengths = append(l.lengths, l.upTo("]"))
	return true
}

func (l *list) mark(t lex.Token) {
	if t.Is("{}") && l.lengths != nil {
		l.braces = append(l.braces, brace{len(l.Values), t.Is("{")})
	}
}

func (l *list) close(t lex.Token) {
	l.mark(t)
	l.depth--
	switch {
	case l.depth == 0 && t.Is("]") && !l.next.First && (l.next.Kind == lex.Word || l.next.Is("[")):
		// That was part of a type.
		l.Array, l.braces = Array{Name: l.Name, Line: l.Line}, nil
		l.grouped, l.uneven, l.misplaced = 0, false, 0
	case l.depth > 0 && !t.Is(")"):
		// C fills a short inner list with zeros, which would move all that follows it.
		n := len(l.Values) - l.grouped
		if t.Is("}") && n > 0 && l.Group > 0 && (l.uneven || n > l.Group) && l.misplaced == 0 {
			l.misplaced = t.Line
		}
		l.endGroup()
	}
}

func (l *list) word(t lex.Token) {
	value, size, ok := number(t.Text)
	switch {
	case ok && l.textual:
		l.done = true // a further argument of the call that the string is in
	case ok && l.separated:
		l.add(value, size)
	case typeSize(t.Text) > 0 && l.depth == 0:
		l.declared = typeSize(t.Text)
	case typeSize(t.Text) > 0, t.Text == "unsigned": // a cast
	case l.next.Is("(.") && t.IsName() && (len(l.Values) == 0 && !l.bracketed || isConstructor(t.Text)):
		l.inHex = l.inHex || t.Text == "fromhex" || t.Text == "unhexlify"
	case len(l.Values) == 0 && t.IsName():
		l.done = true // a table of names, or no array at all
	default:
		l.refuse(t)
	}
}

func isConstructor(name string) bool {
	return name == "bytes" || name == "bytearray" || name == "memoryview" || name == "fromhex"
}

func (l *list) quoted(t lex.Token) {
	text, isBytes := strings.CutPrefix(t.Text, "b")
	data, ok := unquote(text, l.inHex)
	switch {
	case !l.textual && l.bracketed && t.Text[0] == '\'' && len(data) == 1:
	case l.textual, l.inHex, isBytes, text == `""`, strings.Contains(t.Text, `\x`):
		l.textual = true
	case len(l.Values) == 0:
		return // a message, or the type of a Python array
	default:
		ok = false
	}
	if !ok {
		l.refuse(t)
	}
	for _, b := range data {
		l.add(uint32(b), 1)
	}
}

func (l *list) endGroup() {
	if n := len(l.Values) - l.grouped; n > 0 {
		l.uneven = l.uneven || l.Group != 0 && l.Group != n
		l.Group, l.grouped = n, len(l.Values)
	}
}
