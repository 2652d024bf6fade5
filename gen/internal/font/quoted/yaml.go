package quoted

import (
	"bytes"
	"strings"
)

// scanYAML scans a YAML file. Only its double-quoted scalars have escapes,
// and a quote in the middle of a plain scalar is an ordinary character.
func (s *scanner) scanYAML() {
	flowDepth := 0 // the brackets and braces that are open
	// In ESPHome, the scalar after the key lambda, or after the tag !lambda, is C++ with its own escapes.
	isLambda := false
	for !s.atEnd() {
		start := s.pos
		switch next := s.text[s.pos]; {
		case next == '#':
			s.skip(s.distanceTo("\n"))
		case next == '"':
			s.scanQuoted(decoded)
			isLambda = false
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
			isLambda = isLambda || string(s.text[start:s.pos]) == "!lambda"
		case s.isBlank(s.pos), next == ':', next == ',', (next == '-' || next == '?') && s.isBlank(s.pos+1):
			s.skip(1)
		default:
			s.skipYAMLScalar(flowDepth > 0)
			if isLambda {
				s.rescanAsC(start)
			}
			isLambda = bytes.HasSuffix(s.text[start:s.pos], []byte("lambda"))
		}
	}
}

// rescanAsC scans the text from start to the current position again, as C.
func (s *scanner) rescanAsC(start int) {
	whole, lang := s.text, s.language
	s.text, s.language = whole[:s.pos], langC
	s.pos = start
	s.scan()
	s.text, s.language = whole, lang
}

// skipYAMLScalar passes over a scalar of one of the styles that have no escapes.
func (s *scanner) skipYAMLScalar(inFlow bool) {
	switch s.text[s.pos] {
	case '\'':
		for s.accept("'") { // a doubled quote continues the scalar
			s.skip(s.distanceTo("'") + len("'"))
		}
	case '|', '>':
		s.skipYAMLBlock()
	default:
		s.skipYAMLPlain(inFlow)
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

// skipYAMLBlock passes over a block scalar: the lines that are indented further than the key before its | or >.
func (s *scanner) skipYAMLBlock() {
	header := s.text[bytes.LastIndexByte(s.text[:s.pos], '\n')+1 : s.pos]
	parentIndent := indentOf(header, " ")
	if keyIndent := indentOf(header, " -"); keyIndent < len(header) {
		parentIndent = keyIndent // the key is the first in an item of a list
	}
	s.skip(s.distanceTo("\n"))
	for line := range bytes.Lines(s.rest()) {
		if len(bytes.TrimSpace(line)) > 0 && indentOf(line, " ") <= parentIndent {
			break
		}
		s.skip(len(line))
	}
}

// indentOf returns how many bytes at the start of line are among those of indentation.
func indentOf(line []byte, indentation string) int {
	return len(line) - len(bytes.TrimLeft(line, indentation))
}
