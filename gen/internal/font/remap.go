package font

import (
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/encoding/charmap"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/suggest"
)

// A remapping gives the codes that some characters are stored under.
type remapping map[rune]rune

// parseCharacter reads one character, or its code.
func parseCharacter(key string) (r rune, ok bool) {
	if r, ok = parseCode(key); ok {
		return r, r <= unicode.MaxRune
	}
	runes := []rune(Compose(key))
	if len(runes) > 1 {
		runes = slices.DeleteFunc(runes, IsInvisible)
	}
	if len(runes) != 1 {
		return 0, false
	}
	return runes[0], true
}

// character reads a name in the remap or glyphs key: an icon's, a character, or its code.
func (f *family) character(key string) (rune, error) {
	if r, ok := f.iconNamed(key); ok && f.namesIcon(key) {
		return r, nil
	}
	if r, ok := parseCharacter(key); ok {
		return r, nil
	}
	if len(f.icons) == 0 {
		return 0, fmt.Errorf(`%q is not one character; write one, as in "€", or its code, as in "U+20AC"`, key)
	}
	return 0, fmt.Errorf("%q is neither one character nor one of the font's icons; %s", key, suggest.Fix(iconKey(key), slices.Sorted(maps.Keys(f.iconIndex))))
}

// namesIcon reports whether key is an icon's name. One such as "x" is, unless the font has that letter too.
func (f *family) namesIcon(key string) bool {
	_, isName := f.iconIndex[iconKey(key)]
	r, isCharacter := parseCharacter(key)
	return isName && (!isCharacter || !slices.ContainsFunc(f.members, func(m member) bool { return m.has(r) }))
}

func (f *family) parseRemap() (remapping, error) {
	remap, table := remapping{}, f.spec.Remap
	for _, key := range slices.Sorted(maps.Keys(table)) {
		runes, err := f.remapped(key)
		if err != nil {
			return remapping{}, err
		}
		for i, r := range runes {
			if r == noCharacter {
				continue
			}
			if _, twice := remap[r]; twice {
				return remapping{}, fmt.Errorf("%s is remapped twice; remove one", nameRune(r))
			}
			remap[r] = rune(table[key] + i)
			if max(r, remap[r]) > unicode.MaxRune {
				return remapping{}, fmt.Errorf("%q passes the last code, %U; shorten it", key, unicode.MaxRune)
			}
		}
	}
	return remap, nil
}

// noCharacter is a code that a code page leaves empty.
const noCharacter = -1

// remapped returns the characters that a name in the remap key moves, in the order of their new codes.
func (f *family) remapped(key string) (runes []rune, err error) {
	if s, ok := parseSpan(key); ok && s.first < s.last {
		for r := s.first; r <= s.last; r++ {
			runes = append(runes, r)
		}
		return runes, nil
	}
	r, err := f.character(key)
	if err == nil {
		return []rune{r}, nil
	}
	page := codePage(key)
	if page == nil {
		return nil, err
	}
	for code := 0x80; code <= 0xff; code++ {
		r = page.DecodeByte(byte(code))
		if r == unicode.ReplacementChar || mayLack(r) {
			r = noCharacter
		}
		runes = append(runes, r)
	}
	return runes, nil
}

func (f *family) remapsCodePage() bool {
	for key := range f.spec.Remap {
		if codePage(key) != nil {
			return true
		}
	}
	return false
}

// codePage returns the one that has that name, in any usual spelling, or nil.
func codePage(name string) *charmap.Charmap {
	squeeze := strings.NewReplacer("-", "", "_", "", " ", "", "windows", "cp", "win", "cp", "ibm", "", "code page", "cp").Replace
	name = squeeze(fold(name))
	for _, page := range charmap.All {
		if page, ok := page.(*charmap.Charmap); ok && squeeze(fold(page.String())) == name {
			return page
		}
	}
	return nil
}

func (m remapping) code(r rune) rune {
	if code, ok := m[r]; ok {
		return code
	}
	return r
}

// stores reports whether code is where m puts some character.
func (m remapping) stores(code rune) bool {
	for _, to := range m {
		if to == code {
			return true
		}
	}
	return false
}

// unprintable returns a character that m puts where print calls cannot reach it.
func (m remapping) unprintable() (rune, bool) {
	for _, r := range slices.Sorted(maps.Keys(m)) {
		if m[r] == '\n' || m[r] == '\r' {
			return r, true
		}
	}
	return 0, false
}

// checkClashes returns an error if two of the sorted runes would have one code.
func (m remapping) checkClashes(runes []rune) error {
	owners := map[rune]rune{}
	for _, r := range slices.Sorted(maps.Keys(m)) {
		if !holds(runes, r) {
			continue
		}
		code := m[r]
		other, taken := owners[code]
		if _, moves := m[code]; holds(runes, code) && !moves {
			other, taken = code, true
		}
		if taken {
			return message.Errorf("%s and %s would both have the code 0x%02X; remap to a free code, or leave one out of %s",
				nameRune(r), nameRune(other), code, message.Key("chars"))
		}
		owners[code] = r
	}
	return nil
}

func (m remapping) apply(f *codec.Font) {
	if len(m) == 0 {
		return
	}
	for i, g := range f.Glyphs {
		f.Glyphs[i].Code = m.code(g.Code)
	}
	sortGlyphs(f.Glyphs)
	for i, pair := range f.Kerning {
		f.Kerning[i].Left, f.Kerning[i].Right = m.code(pair.Left), m.code(pair.Right)
	}
	sortPairs(f.Kerning)
}
