// Package tomlmap finds where each key of a TOML document stands, and so can
// change one and leave the rest as it was written.
//
// The TOML library gives values, but not their order across tables, nor true
// positions inside an array of tables, and it nests without limit. This scan
// runs before it, and judges no syntax: that is left to the library.
package tomlmap

import (
	"bytes"
	"fmt"
	"slices"
	"strconv"
)

const (
	// maxDepth is how deep tables, arrays and dotted keys may nest.
	maxDepth = 32
	// maxPlaces is the most tables, keys and items. The library takes over a kilobyte for a deep one.
	maxPlaces = 400_000
)

// A Place is where a key or an array's item is first written.
type Place struct {
	Line, Column int // from 1; 0 when unknown
	// Hex is the value as it was written, if it is a number such as 0x00ff00.
	Hex   string
	inner map[string]*Place
	items int
}

// In returns the place of a key in p, or of an item by its index. One that is
// not known has the zero Place.
func (p *Place) In(key string) *Place {
	if inner := p.inner[key]; inner != nil {
		return inner
	}
	return new(Place)
}

// Len returns how many keys or items p holds.
func (p *Place) Len() int { return len(p.inner) }

// A Span is a stretch of the document, in bytes.
type Span struct{ Start, End int }

// A String is the inside of a one-line string in double quotes.
type String struct {
	Span
	// Path is the keys and indexes that lead to it, or to the table that it names.
	Path []string
}

// A Map is what a scan finds.
type Map struct {
	Root     *Place
	Comments []Span
	// Escaped holds the strings that have a backslash.
	Escaped []String
}

// A LimitError tells where a document passes a limit.
type LimitError struct {
	Line, Column int
	message      string
}

func (e *LimitError) Error() string { return e.message }

// Scan maps a document whose lines end in LF.
func Scan(text []byte) (*Map, error) { return (&scanner{text: text}).scan() }

func (s *scanner) scan() (*Map, error) {
	s.line, s.Root = 1, new(Place)
	table := s.Root
	for s.skipBlank(); s.more(); s.skipBlank() {
		if s.peek() == '[' {
			table = s.header()
		} else {
			s.pair(table)
		}
	}
	if s.refusal != nil {
		return nil, s.refusal
	}
	return &s.Map, nil
}

type scanner struct {
	Map
	text            []byte
	at              int
	line, lineStart int
	path            []string
	places          int
	refusal         *LimitError
	// found is nil unless the document is to be edited. What is inside a value comes before it.
	found  func(entry)
	inline int // how many brackets are open
}

func (s *scanner) note(e entry) {
	if s.found != nil {
		e.path, e.inline, e.End = slices.Clone(s.path), s.inline > 0, s.at
		for e.End > e.value && (s.text[e.End-1] == ' ' || s.text[e.End-1] == '\t') {
			e.End--
		}
		s.found(e)
	}
}

func (s *scanner) more() bool { return s.at < len(s.text) && s.refusal == nil }

func (s *scanner) peek() byte {
	if !s.more() {
		return 0
	}
	return s.text[s.at]
}

func (s *scanner) next() {
	if s.peek() == '\n' {
		s.line, s.lineStart = s.line+1, s.at+1
	}
	s.at = min(s.at+1, len(s.text))
}

func (s *scanner) take(token string) bool {
	found := s.more() && bytes.HasPrefix(s.text[s.at:], []byte(token))
	if found {
		s.at += len(token)
	}
	return found
}

func (s *scanner) skipUntil(stops string) Span {
	start := s.at
	for s.more() && bytes.IndexByte([]byte(stops), s.peek()) < 0 {
		s.next()
	}
	return Span{start, s.at}
}

func (s *scanner) skipSpace() {
	for s.peek() == ' ' || s.peek() == '\t' {
		s.next()
	}
}

func (s *scanner) skipBlank() {
	for s.skipSpace(); s.peek() == '\n' || s.peek() == '#'; s.skipSpace() {
		if s.peek() == '#' {
			s.Comments = append(s.Comments, s.skipUntil("\n"))
		}
		s.next()
	}
}

func (s *scanner) here() Place { return Place{Line: s.line, Column: s.at - s.lineStart + 1} }

// enter goes down to a key of parent, which is at start if it is new.
func (s *scanner) enter(parent *Place, key string, start Place) *Place {
	s.path = append(s.path, key)
	if len(s.path) > maxDepth {
		s.refuse(start, "tables and lists nest deeper than the limit of %d; check the brackets", maxDepth)
	}
	if parent.inner == nil {
		parent.inner = map[string]*Place{}
	}
	if parent.inner[key] == nil {
		parent.inner[key] = &start
		s.places++
		if s.places > maxPlaces {
			s.refuse(start, "tables, keys and list items pass the limit of %d here; split the manifest, or use globs", maxPlaces)
		}
	}
	return parent.inner[key]
}

func (s *scanner) refuse(at Place, format string, limit int) {
	s.refusal = &LimitError{at.Line, at.Column, fmt.Sprintf(format, limit)}
}

func (s *scanner) enterNewItem(list *Place, start Place) *Place {
	list.items++
	return s.enter(list, strconv.Itoa(list.items-1), start)
}

// header reads [a.b] or [[a.b]], and returns the table that it opens.
func (s *scanner) header() *Place {
	start, from := s.here(), s.at
	s.path = s.path[:0]
	s.next()
	isArray := s.take("[")
	table := s.key(s.Root, start)
	if isArray {
		table = s.enterNewItem(table, start)
	}
	s.skipUntil("#\n")
	s.note(entry{Span: Span{Start: from}, value: from, depth: len(s.path), isHeader: true})
	return table
}

// pair reads key = value. It always moves on, though that be not what is there.
func (s *scanner) pair(table *Place) {
	from, depth := s.at, len(s.path)
	place := s.key(table, s.here())
	if s.take("=") {
		s.skipBlank()
		value := s.at
		s.value(place)
		s.note(entry{Span: Span{Start: from}, value: value, depth: depth})
	}
	s.path = s.path[:depth]
	if s.at == from {
		s.next()
	}
}

// key reads a dotted key.
func (s *scanner) key(place *Place, start Place) *Place {
	for {
		s.skipSpace()
		var name string
		if c := s.peek(); c == '"' || c == '\'' {
			name = s.quoted()
		} else {
			bare := s.skipUntil(" \t\n.=[]{},#\"'")
			name = string(s.text[bare.Start:bare.End])
		}
		place = s.enter(place, name, start)
		s.skipSpace()
		if !s.take(".") {
			return place
		}
		if place.items > 0 {
			place = s.enter(place, strconv.Itoa(place.items-1), start)
		}
	}
}

func (s *scanner) value(place *Place) {
	switch s.peek() {
	case '"', '\'':
		s.quoted()
	case '[':
		s.each("]", func() {
			from := s.at
			s.value(s.enterNewItem(place, s.here()))
			s.note(entry{Span: Span{Start: from}, value: from, depth: len(s.path) - 1})
			s.path = s.path[:len(s.path)-1]
		})
	case '{':
		s.each("}", func() { s.pair(place) })
	default:
		from := s.at
		s.next()
		if word := s.text[from:s.skipUntil(",]}#\n").End]; bytes.HasPrefix(word, []byte("0x")) {
			place.Hex = string(bytes.TrimSpace(word))
		}
	}
}

// each reads the items between a bracket and its end.
func (s *scanner) each(end string, item func()) {
	s.next()
	s.inline++
	for s.skipBlank(); s.more() && !s.take(end); s.skipBlank() {
		if !s.take(",") {
			item()
		}
	}
	s.inline--
}

// quoted reads a string of any of the four kinds, and returns it as a key.
func (s *scanner) quoted() string {
	quote := string(s.peek())
	end := quote + quote + quote
	if !s.take(end) {
		end = quote
		s.next()
	}
	inside, escaped := Span{s.at, s.at}, false
	for s.more() && !s.take(end) && (end != quote || s.peek() != '\n') {
		if quote == `"` && s.take(`\`) {
			escaped = true
		}
		s.next()
		inside.End = s.at
	}
	if end != quote && s.take(quote) {
		s.take(quote) // a long string may end in one or two quotes of its own
	}
	name := string(s.text[inside.Start:inside.End])
	if escaped && end == quote {
		s.Escaped = append(s.Escaped, String{inside, append([]string(nil), s.path...)})
		if plain, err := strconv.Unquote(quote + name + quote); err == nil {
			name = plain
		}
	}
	return name
}
