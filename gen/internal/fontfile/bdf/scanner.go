package bdf

import (
	"bytes"
	"strconv"
	"strings"
)

// A scanner returns the lines of a file, except blank lines and comments.
type scanner struct {
	rest       []byte
	lineNumber int
	// line is the current line. keyword is its first word, and value is the rest.
	line, keyword, value []byte
}

// next moves to the next line. It returns false at the end of the file.
func (s *scanner) next() bool {
	for len(s.rest) > 0 {
		s.lineNumber++
		s.line, s.rest, _ = bytes.Cut(s.rest, []byte{'\n'})
		s.line = bytes.TrimSpace(s.line)
		s.keyword, s.value = cutWord(s.line)
		if len(s.line) > 0 && !s.is("COMMENT") {
			return true
		}
	}
	s.keyword = nil
	return false
}

func cutWord(text []byte) (word, rest []byte) {
	for i, c := range text {
		if c == ' ' || c == '\t' {
			return text[:i], bytes.TrimSpace(text[i:])
		}
	}
	return text, nil
}

func (s *scanner) is(keyword string) bool {
	return len(s.keyword) == len(keyword) && bytes.EqualFold(s.keyword, []byte(keyword))
}

func (s *scanner) text() string { return strings.Trim(string(s.value), "\" \t") }

// numbers reads the first len(into) numbers of the line.
func (s *scanner) numbers(into []int) error {
	rest := bytes.Trim(s.value, `"`)
	for i := range into {
		var word []byte
		word, rest = cutWord(rest)
		n, err := strconv.ParseInt(string(word), 10, 32)
		if err != nil {
			return malformed("%.40q lacks a whole number in place %d", s.line, i+1).
				WithFix("write one there")
		}
		into[i] = int(n)
	}
	return nil
}

// number returns the first number of the line.
func (s *scanner) number() (int, error) {
	var n [1]int
	err := s.numbers(n[:])
	return n[0], err
}

// optionalNumber is like number, for a variable that stays nil if the file has no such line.
func (s *scanner) optionalNumber() (*int, error) {
	n, err := s.number()
	return &n, err
}

func (s *scanner) box() (boundingBox, error) {
	var n [4]int
	err := s.numbers(n[:])
	return boundingBox{width: n[0], height: n[1], left: n[2], bottom: n[3]}, err
}
