package svg

import (
	"net/url"
	"strconv"
	"strings"
)

// resolveLink returns the element that a link such as "#id" in e leads to. It warns and returns nil if there is none.
func (b *builder) resolveLink(e *element, link string) *element {
	if !b.spend(len(link)) || link == "" {
		return nil
	}
	id, local := strings.CutPrefix(link, "#")
	if !local {
		b.warn(e, ignored("%.60q is ignored, since no other file is read", link).
			WithFix("copy that part into this SVG, and refer to it by #id alone"))
		return nil
	}
	// A link is a URL, so it is percent-encoded. Some exporters encode the id in the same way, so try that too.
	if decoded, err := url.PathUnescape(id); err == nil && b.ids[decoded] != nil {
		return b.ids[decoded]
	}
	target := b.ids[id]
	if target == nil {
		b.warn(e, ignored("nothing has the id %.40q, so the reference to it is ignored", id).
			WithFix("export the whole drawing again"))
	}
	return target
}

// resolveURL returns the element that a value such as "url(#id)" in e leads to, if that element has the given name.
func (b *builder) resolveURL(e *element, value, name string) *element {
	link, _, ok := cutURL(value)
	if !ok {
		if isURL(value) {
			b.warnOfInvalidURL(e, value)
		}
		return nil
	}
	target := b.resolveLink(e, link)
	if target != nil && target.name != name {
		b.warnOfWrongTarget(e, target, "a <"+name+">")
		return nil
	}
	return target
}

func (b *builder) warnOfInvalidURL(e *element, value string) {
	b.warn(e, ignored("the reference %.40q is not valid, and is ignored", value).WithFix("write it as url('#id')"))
}

// warnOfWrongTarget warns that a link in e leads to an element of another kind than is wanted, such as "a gradient".
func (b *builder) warnOfWrongTarget(e, target *element, wanted string) {
	b.warn(e, ignored("the element with the id %.40q on line %d is not %s, so the reference to it is ignored",
		target.attributes["id"], target.line, wanted).
		WithFix("refer to %s, and give it an id that no other element has", wanted))
}

const urlPrefix = "url("

func isURL(value string) bool {
	return len(value) >= len(urlPrefix) && strings.EqualFold(value[:len(urlPrefix)], urlPrefix)
}

// cutURL splits a value such as "url(#id) red" into "#id" and "red".
func cutURL(text string) (link, rest string, ok bool) {
	if !isURL(text) {
		return "", "", false
	}
	link, rest = cutArgument(text[len(urlPrefix):])
	return link, rest, link != ""
}

// cutArgument reads the argument of url() or path(), which may be in quotes, and the parenthesis after it.
// As in CSS, the end of the text closes whatever is open. The argument is empty if it is not valid.
func cutArgument(text string) (argument, rest string) {
	text = trimLeftSpace(text)
	if quoted := text != "" && (text[0] == '"' || text[0] == '\''); !quoted {
		argument, rest = unescapeUntil(text, ')')
		return trimSpace(argument), trimSpace(rest)
	}
	argument, rest = unescapeUntil(text[1:], text[0])
	between, rest, _ := strings.Cut(rest, ")")
	if trimSpace(between) != "" {
		return "", ""
	}
	return trimSpace(argument), trimSpace(rest)
}

// unescapeUntil returns the text before a delimiter with its CSS escapes decoded, and the text after the delimiter.
func unescapeUntil(text string, delimiter byte) (decoded, rest string) {
	var done strings.Builder
	for {
		i := strings.IndexFunc(text, func(c rune) bool { return c == rune(delimiter) || c == '\\' })
		if i < 0 {
			return done.String() + text, ""
		}
		if text[i] == delimiter {
			return done.String() + text[:i], text[i+1:]
		}
		done.WriteString(text[:i])
		character, after := cutEscape(text[i+1:])
		done.WriteString(character)
		text = after
	}
}

// cutEscape decodes what follows a backslash: a character, or a hexadecimal code point that one space may end.
func cutEscape(text string) (character, rest string) {
	const maxDigits = 6
	digits := text[:min(len(text), maxDigits)]
	digits = digits[:len(digits)-len(strings.TrimLeft(digits, "0123456789abcdefABCDEF"))]
	code, err := strconv.ParseInt(digits, 16, 32)
	if err != nil {
		end := min(len(text), 1)
		return text[:end], text[end:]
	}
	return string(rune(code)), strings.TrimPrefix(text[len(digits):], " ")
}
