// Package tomlmap finds the position of each key in a TOML document. It uses the
// positions to edit one key, and leave the rest of the file as it was written.
//
// The TOML library gives values, but not their order across tables, nor correct
// positions inside an array of tables. It also has no limit on nesting. [Scan]
// runs before the library and fills those gaps. It does not check syntax.
//
//	scan.go    the scanner
//	edit.go    finds and replaces a value in a [Document]
//	insert.go  adds a key, an item or a table
//	remove.go  removes one
//	format.go  writes values as TOML
package tomlmap

import "github.com/pixbake/pixbake/gen/internal/message"

const (
	// maxDepth is how deep tables, arrays and dotted keys may nest.
	maxDepth = 32
	// maxPlaces limits the number of tables, keys and items. The library takes over a kilobyte for a deep key.
	maxPlaces = 400_000
)

// A Place is where a key or an array's item is first written.
type Place struct {
	Line, Column int // from 1; 0 when unknown
	// Hex is the value as it was written, if it is a number such as 0x00ff00.
	Hex      string
	children map[string]*Place
	items    int // the number of children, if this is an array
}

// In returns the place of a key in p, or of an item given its index in decimal.
// It returns the zero Place if there is no such key or item.
func (p *Place) In(key string) *Place {
	if child := p.children[key]; child != nil {
		return child
	}
	return new(Place)
}

// Len returns how many keys or items p holds.
func (p *Place) Len() int { return len(p.children) }

// A Span is a range of bytes in the document.
type Span struct{ Start, End int }

// A String is the content of a one-line string in double quotes.
type String struct {
	Span
	// Path holds the keys and indexes that lead to the string. If the string is a key, they lead to its table.
	Path []string
}

// A Map is the result of a scan.
type Map struct {
	Root     *Place
	Comments []Span
	// Escaped holds the strings that have a backslash.
	Escaped []String
}

// A LimitError reports where a document exceeds a limit. It is a [message.Carrier].
type LimitError struct {
	Line, Column int
	problem      *message.Problem
}

func (e *LimitError) Error() string { return e.problem.Error() }

// Problem returns the error without its position.
func (e *LimitError) Problem() *message.Problem { return e.problem }

// Scan maps a document whose lines end in LF. Its only error is a [*LimitError].
func Scan(text []byte) (*Map, error) { return (&scanner{text: text}).scan() }
