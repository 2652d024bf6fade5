package quoted

import (
	"bytes"
	"html"
)

// scanKeyValues scans a .properties, INI or Fluent file, whose values need no quotes.
func (s *scanner) scanKeyValues() {
	for !s.atEnd() {
		line := bytes.TrimLeft(s.rest(), " \t")
		isComment := len(line) > 0 && bytes.IndexByte([]byte("#!;"), line[0]) >= 0
		if isComment {
			s.skip(s.distanceTo("\n"))
		}
		for !s.atEnd() && !s.at("\n") {
			s.scanUnquoted()
		}
		s.skip(1)
	}
}

// scanUnquoted scans one escape, or the text up to the next, of a line in which only Unicode escapes matter.
func (s *scanner) scanUnquoted() {
	switch {
	case s.at(`\u`), s.at(`\U`) && s.language == langFluent:
		s.scanEscape(decoded)
	case s.at(`\`):
		s.keep(2) // so that \\u starts no escape, and a continued line starts no comment
	default:
		s.keepUntilAny("\\\n")
	}
}

// keepUntilAny keeps the text before the next of some ASCII characters.
func (s *scanner) keepUntilAny(stops string) {
	n := bytes.IndexAny(s.rest(), stops)
	if n < 0 {
		n = len(s.rest())
	}
	s.keep(n)
}

// scanMarkup scans XML or HTML for character references, such as &#176; and &deg;.
func (s *scanner) scanMarkup() {
	// Android's string resources and a page's scripts have backslash escapes too.
	hasEscapes := bytes.Contains(s.text, []byte("<resources")) || bytes.Contains(s.text, []byte("<script"))
	endOfCDATA := 0
	for !s.atEnd() {
		inCDATA := s.pos < endOfCDATA
		switch {
		case !inCDATA && s.at("<!--"):
			s.skip(s.distanceTo("-->"))
		case !inCDATA && s.at("<![CDATA["):
			endOfCDATA = s.pos + s.distanceTo("]]>")
		case !inCDATA && s.at("&"):
			s.scanReference()
		case hasEscapes && s.at(`\`):
			s.scanUnquoted()
		default:
			s.keep(1)
			s.keepUntilAny(`<&\`)
		}
	}
}

// scanReference scans an ampersand and the name or number after it. As in a browser, the semicolon is optional.
func (s *scanner) scanReference() {
	start := s.pos
	s.pos++
	s.accept("#")
	s.readWord()
	if s.at("=") {
		return // a parameter of a URL, as in ?a=1&copy=2
	}
	s.accept(";")
	for _, r := range html.UnescapeString(string(s.text[start:s.pos])) {
		s.addRune(r)
	}
}
