package lex

import "strings"

// Each function in this file returns the length in bytes of the token that a text starts with.

// wordLength includes the digit separators of C++, as in 0b0000'1111.
func wordLength(text string, dialect Dialect) int {
	n := 1
	for ; n < len(text); n++ {
		if IsWordByte(text[n]) {
			continue
		}
		inNumber := text[n] == '\'' && dialect != Mixed && isDigit(text[0])
		if !inNumber || n+1 == len(text) || !IsWordByte(text[n+1]) {
			break
		}
	}
	return n
}

// commentLength returns 0 if text does not start with a comment. The line end after a comment is not counted.
func commentLength(text string, dialect Dialect) int {
	switch {
	case strings.HasPrefix(text, "/*"):
		return enclosedLength(text, "/*", "*/")
	case strings.HasPrefix(text, "//") && dialect == C:
		return continuedLineLength(text)
	case strings.HasPrefix(text, "//"):
		return lineLength(text)
	case dialect != Mixed:
		return 0
	case strings.HasPrefix(text, "#define"):
		return definitionLength(text)
	case text[0] == '#':
		return lineLength(text)
	case strings.HasPrefix(text, `"""`), strings.HasPrefix(text, "'''"):
		return enclosedLength(text, text[:3], text[:3])
	}
	return 0
}

func lineLength(text string) int {
	if n := strings.IndexByte(text, '\n'); n >= 0 {
		return n
	}
	return len(text)
}

// continuedLineLength includes the lines that backslashes join to the first.
func continuedLineLength(text string) int {
	n := lineLength(text)
	for n < len(text) && text[n-1] == '\\' {
		n += 1 + lineLength(text[n+1:])
	}
	return n
}

// definitionLength measures a #define in the [Mixed] dialect. It includes continued lines only
// if the definition is short and has no brace. Otherwise they may hold a list, and must be read as code.
func definitionLength(text string) int {
	const longest = 256
	n := continuedLineLength(text[:min(len(text), longest+1)])
	if n > longest || strings.Contains(text[:n], "{") {
		return lineLength(text)
	}
	return n
}

// enclosedLength includes both marks. Without a closing mark, the token runs to the end of the text.
func enclosedLength(text, opening, closing string) int {
	if i := strings.Index(text[len(opening):], closing); i >= 0 {
		return len(opening) + i + len(closing)
	}
	return len(text)
}

// directiveLength includes continued lines, and comments that start in the directive.
func directiveLength(text string, dialect Dialect) int {
	n := 1
	for n < len(text) && text[n] != '\n' {
		switch {
		case text[n] == '"':
			n += quotedLength(text[n:])
		case strings.HasPrefix(text[n:], `'"'`):
			n += len(`'"'`)
		case strings.HasPrefix(text[n:], "\\\n"):
			n += 2
		default:
			n += max(commentLength(text[n:], dialect), 1)
		}
	}
	return n
}

// rawStringLength measures a raw string of C++, such as R"tag(text)tag". It returns 0 if text starts with none.
func rawStringLength(text string) int {
	const longestOpening = len(`R"(`) + 16
	if !strings.HasPrefix(text, `R"`) {
		return 0
	}
	tag, _, found := strings.Cut(text[2:min(len(text), longestOpening)], "(")
	if !found || strings.ContainsAny(tag, " )\\\n") {
		return 0
	}
	return enclosedLength(text, `R"`+tag+"(", ")"+tag+`"`)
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
