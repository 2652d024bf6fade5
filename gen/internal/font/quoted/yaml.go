package quoted

import (
	"bytes"
	"strings"
)

// scanYAML scans a YAML file. Only its double-quoted scalars have escapes,
// and a quote in the middle of a plain scalar is an ordinary character.
func (s *scanner) scanYAML() {
	flowDepth := 0 // the brackets and braces that are open
	for !s.atEnd() {
		switch next := s.text[s.pos]; {
		case next == '#':
			s.skip(s.distanceTo("\n"))
		case next == '"':
			s.scanQuoted(decoded)
		case next == '\'':
			s.scanRaw(len("'"), "'")
		case next == '|' || next == '>':
			s.scanYAMLBlock()
		case next == '[' || next == '{':
			flowDepth++
			s.skip(1)
		case next == ']' || next == '}':
			flowDepth = max(flowDepth-1, 0)
			s.skip(1)
		case next == '!' || next == '&' || s.at("---"): // a tag, an anchor or the start of a document
			for !s.isBlank(s.pos) {
				s.skip(1)
			}
		case s.isBlank(s.pos), next == ':', next == ',', (next == '-' || next == '?') && s.isBlank(s.pos+1):
			s.skip(1)
		default:
			s.skipYAMLPlain(flowDepth > 0)
		}
	}
}

// isBlank reports whether the text has white space, or has ended, at pos.
func (s *scanner) isBlank(pos int) bool {
	return pos >= len(s.text) || strings.IndexByte(" \t\n", s.text[pos]) >= 0
}

// skipYAMLPlain passes over a scalar that has no quotes.
func (s *scanner) skipYAMLPlain(inFlow bool) {
	for s.pos++; !s.atEnd(); s.pos++ {
		endsKey := s.at(":") && s.isBlank(s.pos+1)
		endsItem := inFlow && strings.IndexByte(",]}", s.text[s.pos]) >= 0
		if endsKey || endsItem || s.at("\n") || s.at(" #") {
			return
		}
	}
}

// scanYAMLBlock passes over a block scalar: the lines that are indented further than the key before its | or >.
func (s *scanner) scanYAMLBlock() {
	header := s.text[bytes.LastIndexByte(s.text[:s.pos], '\n')+1 : s.pos]
	parentIndent := indentOf(header, " ")
	if keyIndent := indentOf(header, " -"); keyIndent < len(header) {
		parentIndent = keyIndent // the key is the first in an item of a list
	}
	s.skip(s.distanceTo("\n"))
	length := 0
	for line := range bytes.Lines(s.rest()) {
		if len(bytes.TrimSpace(line)) > 0 && indentOf(line, " ") <= parentIndent {
			break
		}
		length += len(line)
	}
	if !bytes.Contains(header, []byte("lambda")) {
		s.skip(length)
		return
	}
	// An ESPHome lambda is C++, whose strings have their own escapes.
	whole := s.text
	s.text, s.language = whole[:s.pos+length], langC
	s.scan()
	s.text, s.language = whole, langYAML
}

// indentOf returns how many bytes at the start of line are among those of indentation.
func indentOf(line []byte, indentation string) int {
	return len(line) - len(bytes.TrimLeft(line, indentation))
}
