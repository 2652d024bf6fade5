package font

import (
	"maps"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/encoding/charmap"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/suggest"
)

// A remapping maps characters to the codes that they are stored under.
// A character without an entry is stored under its own code point.
type remapping map[rune]rune

// parseChar reads one character, or its code.
func parseChar(text string) (r rune, ok bool) {
	if r, ok = parseCode(text); ok {
		return r, r <= unicode.MaxRune
	}
	runes := []rune(Compose(text))
	if len(runes) > 1 {
		runes = slices.DeleteFunc(runes, IsInvisible) // an emoji often comes with a variation selector
	}
	if len(runes) != 1 {
		return 0, false
	}
	return runes[0], true
}

// parseCharOrIcon reads the name of an entry in the remap or glyphs key: an icon's name, a character, or a code.
func (s *stack) parseCharOrIcon(name string) (rune, error) {
	if index, ok := s.iconNamed(name); ok {
		return s.icons[index].code, nil
	}
	if r, ok := parseChar(name); ok {
		return r, nil
	}
	if len(s.icons) == 0 {
		return 0, message.New(message.InvalidValue, "%q is not one character", name).
			WithFix(`write one, as in "€", or its code, as in "U+20AC"`)
	}
	iconNames := slices.Sorted(maps.Keys(s.iconIndex))
	return 0, message.New(message.InvalidValue, "%q is neither one character nor one of the font's icons", name).
		WithFix("%s", suggest.Fix(normalizeIconName(name), iconNames))
}

// iconNamed returns the index of the icon that the name of an entry refers to.
// If a name such as "x" is both an icon and a character that a member has, it means the character.
func (s *stack) iconNamed(name string) (index int, ok bool) {
	index, ok = s.iconIndex[normalizeIconName(name)]
	if !ok {
		return 0, false
	}
	r, isChar := parseChar(name)
	if isChar && slices.ContainsFunc(s.members, func(m member) bool { return m.has(r) }) {
		return 0, false
	}
	return index, true
}

// parseRemap reads the remap key. After an error the remapping is empty, but not nil.
func (s *stack) parseRemap() (remapping, error) {
	remap := remapping{}
	for _, name := range slices.Sorted(maps.Keys(s.spec.Remap)) {
		runes, err := s.remappedChars(name)
		if err != nil {
			return remapping{}, err
		}
		firstCode := s.spec.Remap[name]
		for i, r := range runes {
			if r == noChar {
				continue
			}
			if remap.moves(r) {
				return remapping{}, message.New(message.DuplicateKey, "%s is remapped twice", describeRune(r)).
					WithFix("remove one")
			}
			remap[r] = rune(firstCode + i)
			if max(r, remap[r]) > unicode.MaxRune {
				const cause = "%q passes the last code, %U"
				return remapping{}, message.New(message.InvalidValue, cause, name, unicode.MaxRune).
					WithFix("shorten it")
			}
		}
	}
	return remap, nil
}

// noChar stands for a position that a code page leaves empty.
const noChar = -1

// remappedChars returns the characters that an entry of the remap key moves, in the order
// of their new codes. The entry's name is a range, a character, an icon or a code page.
func (s *stack) remappedChars(name string) ([]rune, error) {
	if chars, ok := parseSpan(name); ok && chars.first < chars.last {
		var runes []rune
		for r := chars.first; r <= chars.last; r++ {
			runes = append(runes, r)
		}
		return runes, nil
	}
	r, err := s.parseCharOrIcon(name)
	if err == nil {
		return []rune{r}, nil
	}
	if page := findCodePage(name); page != nil {
		return upperHalf(page), nil
	}
	return nil, err
}

// upperHalf returns the characters that a code page has from 0x80 to 0xFF.
func upperHalf(page *charmap.Charmap) []rune {
	var runes []rune
	for code := 0x80; code <= 0xff; code++ {
		r := page.DecodeByte(byte(code))
		if r == unicode.ReplacementChar || isOptional(r) {
			r = noChar
		}
		runes = append(runes, r)
	}
	return runes
}

// remapsCodePage reports whether an entry of the remap key names a code page.
func (s *stack) remapsCodePage() bool {
	for name := range s.spec.Remap {
		if findCodePage(name) != nil {
			return true
		}
	}
	return false
}

// findCodePage returns the code page with the given name, or nil.
// It accepts the usual spellings, such as "cp1251", "win1251" and "Windows-1251".
func findCodePage(name string) *charmap.Charmap {
	normalizer := strings.NewReplacer(
		"-", "",
		"_", "",
		" ", "",
		"windows", "cp",
		"win", "cp",
		"ibm", "",
		"code page", "cp",
	)
	name = normalizer.Replace(fold(name))
	for _, encoding := range charmap.All {
		if page, ok := encoding.(*charmap.Charmap); ok && normalizer.Replace(fold(page.String())) == name {
			return page
		}
	}
	return nil
}

// code returns the code that r is stored under.
func (m remapping) code(r rune) rune {
	if code, ok := m[r]; ok {
		return code
	}
	return r
}

// moves reports whether m has an entry for r.
func (m remapping) moves(r rune) bool {
	_, ok := m[r]
	return ok
}

// isTarget reports whether m moves some character to code.
func (m remapping) isTarget(code rune) bool {
	for _, target := range m {
		if target == code {
			return true
		}
	}
	return false
}

// checkClashes returns an error if two of runes would be stored under one code. runes must be sorted.
func (m remapping) checkClashes(runes []rune) error {
	movedTo := map[rune]rune{} // from a code to the character that has moved there
	for _, r := range slices.Sorted(maps.Keys(m)) {
		if !containsSorted(runes, r) {
			continue
		}
		code := m[r]
		other, isTaken := movedTo[code]
		if containsSorted(runes, code) && !m.moves(code) {
			other, isTaken = code, true
		}
		if isTaken {
			const cause = "%s and %s would both have the code 0x%02X"
			return message.New(message.ConflictingKeys, cause, describeRune(r), describeRune(other), code).
				WithFix("remap to a free code, or leave one out of %s", message.Key("chars"))
		}
		movedTo[code] = r
	}
	return nil
}

// apply moves the glyphs and the kerning pairs of f to the codes that they are stored under.
func (m remapping) apply(f *codec.Font) {
	if len(m) == 0 {
		return
	}
	for i, g := range f.Glyphs {
		f.Glyphs[i].Code = m.code(g.Code)
	}
	sortGlyphs(f.Glyphs)
	for i, pair := range f.Kerning {
		f.Kerning[i].Left = m.code(pair.Left)
		f.Kerning[i].Right = m.code(pair.Right)
	}
	sortPairs(f.Kerning)
}

// freeCode returns the first free code from start to maxCode. If there is none, it returns the
// last free code before start. That search stops at '!', because print calls may not draw lower codes.
func freeCode(taken map[rune]bool, start, maxCode rune) (code rune, ok bool) {
	for code = start; code <= maxCode; code++ {
		if !taken[code] {
			return code, true
		}
	}
	for code = min(start, maxCode); code >= '!'; code-- {
		if !taken[code] {
			return code, true
		}
	}
	return 0, false
}
