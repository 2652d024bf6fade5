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
	// Key is the one to blame, as [Manifest.Problem] names it; empty for a whole table.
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
	parts := slices.DeleteFunc([]string{where, p.Table, p.Message}, func(part string) bool { return part == "" })
	return printable(strings.Join(parts, ": "))
}

// printable keeps the names and text that a message quotes from breaking its
// line or driving the terminal.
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
	return slices.CompactFunc(slices.SortedStableFunc(slices.Values(ps), order), func(a, b Problem) bool { return order(a, b) == 0 })
}

// An origin says where a table's keys are written. The table itself is under
// "", a slot under its prefix.
type origin map[string]place

type place struct {
	line, column int
	inherited    bool // from a defaults table
}

func (o origin) has(key string) bool {
	_, ok := o[key]
	return ok
}

// Problem returns a problem with a key of a table, at the line that sets the
// key, or else at the table's. The key of a badge's first slot is "slot.0.KEY".
func (m *Manifest) Problem(table, key, text string) Problem {
	return m.Blame(table, key, errors.New(text))
}

// Blame is [Manifest.Problem] for an error. Those of a build have a spelling for [Problem.InFlags].
func (m *Manifest) Blame(table, key string, cause error) Problem {
	o := m.origins[table]
	prefix := key[:strings.LastIndexByte(key, '.')+1]
	at := cmp.Or(o[key], o[prefix], o[""])
	p := newProblem(message.Wrap("%s%s", slotLabel(prefix), cause))
	p.File, p.Line, p.Column = m.Path, at.line, at.column
	p.Table, p.Key = table, key
	return p
}

// newProblem returns a problem that has its wording and code, but no place yet.
func newProblem(from *message.Problem) Problem {
	text := from.Text()
	p := Problem{Message: text.String(), Code: string(from.Code), Cause: from.Cause.String(), Fix: from.Fix.String()}
	if text.InFlags() != p.Message {
		p.inFlags = spelling{text.InFlags(), from.Cause.InFlags(), from.Fix.InFlags()}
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

// slotLabel opens a message about a slot, which people count from 1.
func slotLabel(prefix string) string {
	if slot, _, ok := cutSlot(prefix); ok {
		return fmt.Sprintf("slot %d: ", slot+1)
	}
	return ""
}
