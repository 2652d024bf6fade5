package lex

import "strings"

// Each function here measures what a text starts with.

// commentLength is 0 if there is no comment of C's. A backslash carries a // comment on to the next line.
func commentLength(text string) int {
	switch {
	case strings.HasPrefix(text, "/*"):
		return enclosedLength(text, "/*", "*/")
	case strings.HasPrefix(text, "//"):
		for n := 2; n < len(text); n++ {
			if text[n] == '\n' && text[n-1] != '\\' {
				return n
			}
		}
		return len(text)
	}
	return 0
}

// anyCommentLength is 0 if there is no comment, directive or Python docstring.
func anyCommentLength(text string) int {
	switch {
	case strings.HasPrefix(text, "#define"):
		return definitionLength(text)
	case text[0] == '#', strings.HasPrefix(text, "//"):
		return enclosedLength(text, text[:1], "\n")
	case strings.HasPrefix(text, "/*"):
		return enclosedLength(text, "/*", "*/")
	case strings.HasPrefix(text, `"""`), strings.HasPrefix(text, "'''"):
		return enclosedLength(text, text[:3], text[:3])
	}
	return 0
}

// definitionLength includes the lines that backslashes join to a #define. But those of
// a long one, or of one with a list, are left to be read as code, so that the list is found.
func definitionLength(text string) int {
	const longest = 256
	n := 1
	for n < min(len(text), longest) && text[n] != '{' && (text[n] != '\n' || text[n-1] == '\\') {
		n++
	}
	if n < len(text) && text[n] != '\n' {
		return enclosedLength(text, "#", "\n")
	}
	return n
}

// enclosedLength includes both marks. What is not closed runs to the end.
func enclosedLength(text, opening, closing string) int {
	if i := strings.Index(text[len(opening):], closing); i >= 0 {
		return len(opening) + i + len(closing)
	}
	return len(text)
}

func directiveLength(text string) int {
	n := 0
	for n < len(text) && text[n] != '\n' {
		switch {
		case text[n] == '"':
			n += quotedLength(text[n:])
		case strings.HasPrefix(text[n:], "\\\n"):
			n += 2
		default:
			n += max(commentLength(text[n:]), 1)
		}
	}
	return n
}

// quotedLength includes the quotes. A string that is not closed ends with its line.
func quotedLength(text string) int {
	for n := 1; n < len(text); n++ {
		switch text[n] {
		case text[0]:
			return n + 1
		case '\n':
			return n
		case '\\':
			n++
		}
	}
	return len(text)
}
