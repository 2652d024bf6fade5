package array

import (
	"bytes"
	"strings"

	"github.com/pixbake/pixbake/gen/internal/csource"
	"github.com/pixbake/pixbake/gen/internal/csource/lex"
	"github.com/pixbake/pixbake/gen/internal/message"
)

// compilerDoubt returns a warning if a compiler gives v other values than [lex.LooseC] does, or else nil.
func (r *cReader) compilerDoubt(v *csource.Variable) *message.Problem {
	text := r.textOf(v.Initializer)
	mayDiffer := strings.Contains(text, "\\\n") || v.HasStrings && hasLongHexEscape(text)
	if !mayDiffer {
		return nil
	}
	loose, strict := lex.NewScanner(text, lex.LooseC), lex.NewScanner(text, lex.C)
	for t := loose.Scan(); t.Kind != lex.End; t = loose.Scan() {
		line := v.Initializer.Line + t.Line - 1
		if strict.Scan().Start != t.Start {
			const cause = "has values on line %d that a C compiler skips, as the // comment before them ends in \\"
			return message.New(message.Assumed, cause, line).WithFix("remove the backslash")
		}
		if t.IsString() && hasLongHexEscape(t.Text) && !unquotesAlike(t.Text) {
			const cause = `has a \x on line %d that is read with two digits, though a C compiler reads more`
			return message.New(message.Assumed, cause, line).
				WithFix(`end the string after the byte, as in "\x01" "A"`)
		}
	}
	return nil
}

// hasLongHexEscape reports whether the third character after any \x is a hex digit.
func hasLongHexEscape(text string) bool {
	for i := range len(text) - len(`\x00`) {
		if text[i] == '\\' && text[i+1] == 'x' && lex.IsHexDigit(text[i+len(`\x00`)]) {
			return true
		}
	}
	return false
}

// unquotesAlike reports whether a string has the same bytes in both dialects of C.
func unquotesAlike(literal string) bool {
	loose, looseOK := lex.Unquote(nil, literal, lex.LooseC)
	strict, strictOK := lex.Unquote(nil, literal, lex.C)
	return looseOK == strictOK && bytes.Equal(loose, strict)
}
