package tomlmap

import (
	"bytes"
	"slices"
	"strconv"

	"github.com/pixbake/pixbake/gen/internal/message"
)

// A scanner reads a document from start to end. It accepts any text, and stops early only at a limit.
type scanner struct {
	Map
	text            []byte
	pos             int
	line, lineStart int
	// path leads to the key or item that is being read.
	path         []string
	places       int
	openBrackets int
	err          *LimitError
	// onEntry is nil unless the document is being edited. It is called at the
	// end of each entry, so the entries inside a value come before that value's entry.
	onEntry func(entry)
}

func (s *scanner) scan() (*Map, error) {
	s.line = 1
	s.Root = new(Place)
	table := s.Root
	for s.skipBlank(); s.more(); s.skipBlank() {
		if s.peek() == '[' {
			table = s.header()
		} else {
			s.pair(table)
		}
	}
	if s.err != nil {
		return nil, s.err
	}
	return &s.Map, nil
}

// endEntry completes an entry that ends at the current position, and reports it.
func (s *scanner) endEntry(e entry) {
	if s.onEntry == nil {
		return
	}
	e.path = slices.Clone(s.path)
	e.inline = s.openBrackets > 0
	e.End = e.valueStart + len(bytes.TrimRight(s.text[e.valueStart:s.pos], " \t"))
	s.onEntry(e)
}

func (s *scanner) more() bool { return s.pos < len(s.text) && s.err == nil }

func (s *scanner) peek() byte {
	if !s.more() {
		return 0
	}
	return s.text[s.pos]
}

func (s *scanner) next() {
	if s.peek() == '\n' {
		s.line++
		s.lineStart = s.pos + 1
	}
	s.pos = min(s.pos+1, len(s.text))
}

// take moves past token if it comes next, and reports whether it did.
func (s *scanner) take(token string) bool {
	found := s.more() && bytes.HasPrefix(s.text[s.pos:], []byte(token))
	if found {
		s.pos += len(token)
	}
	return found
}

func (s *scanner) skipUntil(stops string) Span {
	start := s.pos
	for s.more() && bytes.IndexByte([]byte(stops), s.peek()) < 0 {
		s.next()
	}
	return Span{start, s.pos}
}

func (s *scanner) skipSpace() {
	for s.peek() == ' ' || s.peek() == '\t' {
		s.next()
	}
}

// skipBlank moves past spaces, line ends and comments, and records the comments.
func (s *scanner) skipBlank() {
	for s.skipSpace(); s.peek() == '\n' || s.peek() == '#'; s.skipSpace() {
		if s.peek() == '#' {
			s.Comments = append(s.Comments, s.skipUntil("\n"))
		}
		s.next()
	}
}

func (s *scanner) here() Place { return Place{Line: s.line, Column: s.pos - s.lineStart + 1} }

// enter appends key to the path, and returns its place in parent. A new key gets the position start.
func (s *scanner) enter(parent *Place, key string, start Place) *Place {
	s.path = append(s.path, key)
	if len(s.path) > maxDepth {
		s.stop(start, message.New(message.TooLarge, "tables and lists nest deeper than the limit of %d", maxDepth).
			WithFix("check the brackets"))
	}
	if parent.children == nil {
		parent.children = map[string]*Place{}
	}
	if parent.children[key] == nil {
		parent.children[key] = &start
		s.places++
		if s.places > maxPlaces {
			s.stop(start, message.New(message.TooLarge,
				"tables, keys and list items pass the limit of %d here", maxPlaces).
				WithFix("split the manifest, or use globs"))
		}
	}
	return parent.children[key]
}

func (s *scanner) stop(at Place, problem *message.Problem) {
	s.err = &LimitError{Line: at.Line, Column: at.Column, problem: problem}
}

func (s *scanner) enterNewItem(list *Place, start Place) *Place {
	list.items++
	return s.enter(list, strconv.Itoa(list.items-1), start)
}

// header reads [a.b] or [[a.b]], and returns the table that it opens.
func (s *scanner) header() *Place {
	start, from := s.here(), s.pos
	s.path = s.path[:0]
	s.next()
	isArray := s.take("[")
	table := s.key(s.Root, start)
	if isArray {
		table = s.enterNewItem(table, start)
	}
	s.skipUntil("#\n")
	s.endEntry(entry{Span: Span{Start: from}, valueStart: from, depth: len(s.path), isHeader: true})
	return table
}

// pair reads key = value. It always advances, even if the text is something else.
func (s *scanner) pair(table *Place) {
	from := s.pos
	depth := len(s.path)
	place := s.key(table, s.here())
	if s.take("=") {
		s.skipBlank()
		value := s.pos
		s.value(place)
		s.endEntry(entry{Span: Span{Start: from}, valueStart: value, depth: depth})
	}
	s.path = s.path[:depth]
	if s.pos == from {
		s.next()
	}
}

// key reads a key, which may be dotted, and returns its place.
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
			// A path through an array of tables means its latest table.
			place = s.enter(place, strconv.Itoa(place.items-1), start)
		}
	}
}

func (s *scanner) value(place *Place) {
	switch s.peek() {
	case '"', '\'':
		s.quoted()
	case '[':
		s.bracketed("]", func() {
			from := s.pos
			s.value(s.enterNewItem(place, s.here()))
			s.endEntry(entry{Span: Span{Start: from}, valueStart: from, depth: len(s.path) - 1})
			s.path = s.path[:len(s.path)-1]
		})
	case '{':
		s.bracketed("}", func() { s.pair(place) })
	default:
		from := s.pos
		s.next()
		s.skipUntil(",]}#\n")
		if word := s.text[from:s.pos]; bytes.HasPrefix(word, []byte("0x")) {
			place.Hex = string(bytes.TrimSpace(word))
		}
	}
}

// bracketed reads from an opening bracket to the closing bracket end, and calls item for each item.
func (s *scanner) bracketed(end string, item func()) {
	s.next()
	s.openBrackets++
	for s.skipBlank(); s.more() && !s.take(end); s.skipBlank() {
		if !s.take(",") {
			item()
		}
	}
	s.openBrackets--
}

// quoted reads a string of any of TOML's four kinds, and returns its value for use as a key.
func (s *scanner) quoted() string {
	quote := string(s.peek())
	closing := quote + quote + quote
	isMultiline := s.take(closing)
	if !isMultiline {
		closing = quote
		s.next()
	}
	content := Span{s.pos, s.pos}
	hasEscape := false
	for s.more() && !s.take(closing) {
		if !isMultiline && s.peek() == '\n' {
			break // the string is not closed
		}
		if quote == `"` && s.take(`\`) {
			hasEscape = true
		}
		s.next()
		content.End = s.pos
	}
	if isMultiline && s.take(quote) {
		s.take(quote) // the content of a multi-line string may end in one or two quotes
	}
	name := string(s.text[content.Start:content.End])
	if hasEscape && !isMultiline {
		s.Escaped = append(s.Escaped, String{Span: content, Path: append([]string(nil), s.path...)})
		if unescaped, err := strconv.Unquote(quote + name + quote); err == nil {
			name = unescaped
		}
	}
	return name
}
