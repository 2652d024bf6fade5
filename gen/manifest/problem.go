package manifest

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/pixbake/pixbake/gen/internal/message"
)

// A Problem is an error or a warning about a place in a manifest.
type Problem struct {
	File         string // empty for a manifest without a file
	Line, Column int    // from 1; 0 when unknown
	Table        string // such as "image.splash"; empty outside any
	Message      string // the cause, a semicolon, and the fix
	// Code names the kind of problem, such as "unknown-key". Unlike the wording, a code never changes.
	Code string
	// Cause and Fix are the two parts of Message. Fix is empty if there is no advice to give.
	Cause, Fix string
	// Key is the key to blame, as [Manifest.Problem] names it. It is empty for a whole table.
	Key string

	// inFlags is zero if the message has the same spelling for flags.
	inFlags spelling
}

// A spelling is the wording of a problem for one kind of reader.
type spelling struct {
	message, cause, fix string
}

// InFlags returns the message for someone who gave flags and has no manifest:
// it says --bit-order lsb where Message says bit_order = "lsb".
func (p Problem) InFlags() string { return p.ForFlags().Message }

// ForFlags returns p with its message, cause and fix worded as by [Problem.InFlags].
func (p Problem) ForFlags() Problem {
	if p.inFlags != (spelling{}) {
		p.Message, p.Cause, p.Fix = p.inFlags.message, p.inFlags.cause, p.inFlags.fix
	}
	return p
}

// String returns p on one line, as compilers write them.
func (p Problem) String() string {
	where := p.File
	if p.Line > 0 {
		where += ":" + strconv.Itoa(p.Line)
	}
	if p.Column > 0 {
		where += ":" + strconv.Itoa(p.Column)
	}
	var parts []string
	for _, part := range []string{where, p.Table, p.Message} {
		if part != "" {
			parts = append(parts, part)
		}
	}
	return printable(strings.Join(parts, ": "))
}

// printable escapes control characters. A message quotes the user's file names
// and text, which must not break its line or send commands to the terminal.
func printable(text string) string {
	var b strings.Builder
	for _, r := range strings.ToValidUTF8(text, string(utf8.RuneError)) {
		if unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r) {
			b.WriteString(strings.Trim(strconv.QuoteRuneToASCII(r), "'"))
		} else {
			b.WriteRune(r)
		}
	}
	return b.String()
}

// Problems is all that is wrong with a manifest.
type Problems []Problem //nolint:errname // it lists warnings too

// Error returns the problems, a line each.
func (ps Problems) Error() string {
	lines := make([]string, len(ps))
	for i, p := range ps {
		lines[i] = p.String()
	}
	return strings.Join(lines, "\n")
}

// Sorted returns ps in the order of the file, each problem once.
func (ps Problems) Sorted() Problems {
	order := func(a, b Problem) int {
		return cmp.Or(cmp.Compare(a.Line, b.Line), cmp.Compare(a.Column, b.Column),
			cmp.Compare(a.Table, b.Table), cmp.Compare(a.Message, b.Message), cmp.Compare(a.File, b.File))
	}
	sorted := slices.SortedStableFunc(slices.Values(ps), order)
	return slices.CompactFunc(sorted, func(a, b Problem) bool { return order(a, b) == 0 })
}

// positions says where a table's keys are written, by key. The table's own
// header is under "", and the header of a slot is under the slot's prefix.
type positions map[string]position

type position struct {
	line, column int
	// inherited is whether the key is written in a defaults table.
	inherited bool
}

func (p positions) has(key string) bool {
	_, ok := p[key]
	return ok
}

// nearest returns the position of a key. For a key that is not written, it returns that of its slot or its table.
func (p positions) nearest(key string) position {
	for _, name := range []string{key, prefixOf(key)} {
		if at, ok := p[name]; ok {
			return at
		}
	}
	return p[""]
}

// prefixOf returns "slot.0." for "slot.0.text", and "" for a key outside any slot.
func prefixOf(key string) string { return key[:strings.LastIndexByte(key, '.')+1] }

// Problem returns a problem with a key of a table, at the line that sets the
// key, or else at the table's. The key of a badge's first slot is "slot.0.KEY".
func (m *Manifest) Problem(table, key, text string) Problem {
	return m.Blame(table, key, errors.New(text))
}

// Blame is [Manifest.Problem] for an error. An error from this module keeps
// its code, its cause and fix, and its spelling for [Problem.InFlags].
func (m *Manifest) Blame(table, key string, cause error) Problem {
	at := m.positions[table].nearest(key)
	p := newProblem(message.Wrap("%s%s", slotLabel(prefixOf(key)), cause))
	p.File, p.Line, p.Column = m.Path, at.line, at.column
	p.Table, p.Key = table, key
	return p
}

// newProblem returns a problem that has its wording and code, but no place yet.
func newProblem(from *message.Problem) Problem {
	text := from.Text()
	p := Problem{Message: text.String(), Code: string(from.Code), Cause: from.Cause.String(), Fix: from.Fix.String()}
	if text.InFlags() != p.Message {
		p.inFlags = spelling{message: text.InFlags(), cause: from.Cause.InFlags(), fix: from.Fix.InFlags()}
	}
	return p
}

func slotPrefix(i int) string { return fmt.Sprintf("%s.%d.", slotTable, i) }

// cutSlot splits "slot.0.text" into 0 and "text".
func cutSlot(key string) (slot int, rest string, ok bool) {
	rest, ok = strings.CutPrefix(key, slotTable+".")
	number, rest, _ := strings.Cut(rest, ".")
	slot, err := strconv.Atoi(number)
	return slot, rest, ok && err == nil && slot >= 0
}

// slotLabel returns the words that start a message about a slot. People count slots from 1.
func slotLabel(prefix string) string {
	if slot, _, ok := cutSlot(prefix); ok {
		return fmt.Sprintf("slot %d: ", slot+1)
	}
	return ""
}
