package font

import (
	"maps"
	"slices"
	"strings"

	"github.com/pixbake/pixbake/gen/internal/format"
	"github.com/pixbake/pixbake/gen/internal/ident"
	"github.com/pixbake/pixbake/gen/internal/message"
)

// Unicode's Private Use Area, where icons get their code points.
const (
	firstPrivate = 0xe000
	lastPrivate  = 0xf8ff
	privateCount = lastPrivate - firstPrivate + 1
)

// assignIconCodes gives each icon a code point. The choices, from best to worst, are:
//   - the private code point that the remap key gives to the icon
//   - the icon's code point in its own font, if that leads to no other glyph
//   - the first free private code point
func (s *stack) assignIconCodes() error {
	pinned, reserved := s.iconCodesFromRemap()
	var unassigned []int
	for i, ic := range s.icons {
		if code, ok := pinned[i]; ok {
			s.setIconCode(i, code)
		} else if s.canKeepOwnCode(ic) && !reserved[ic.glyph.char] {
			s.setIconCode(i, ic.glyph.char)
		} else {
			unassigned = append(unassigned, i)
		}
	}

	isTaken := func(code rune) bool {
		if _, isIcon := s.iconGlyphs[code]; isIcon || reserved[code] {
			return true
		}
		// An icon may hide the private glyphs of an outline font, which are often
		// leftovers. The private glyphs of a bitmap font are there to be used.
		return slices.ContainsFunc(s.members, func(m member) bool { return m.pixels != nil && m.has(code) })
	}
	next := rune(firstPrivate)
	for _, i := range unassigned {
		for isTaken(next) {
			next++
		}
		if next > lastPrivate {
			const cause = "there are %d icons, and only %d private codes"
			return message.New(message.TooLarge, cause, len(s.icons), privateCount).
				WithFix("name those that you want in %s", message.Key("icons"))
		}
		s.setIconCode(i, next)
	}
	return nil
}

// iconCodesFromRemap returns the code points that the remap key gives to icons,
// by the icon's index, and the set of all the codes that the key's entries give.
//
// A pinned code point also selects the icon in a text picture. Only private
// code points are pinned, because any other code point could hide a letter.
func (s *stack) iconCodesFromRemap() (pinned map[int]rune, reserved map[rune]bool) {
	pinned = map[int]rune{}
	reserved = map[rune]bool{}
	for _, name := range slices.Sorted(maps.Keys(s.spec.Remap)) {
		code := rune(s.spec.Remap[name])
		isPrivate := code >= firstPrivate && code <= lastPrivate
		if index, ok := s.iconNamed(name); ok && isPrivate && !reserved[code] {
			pinned[index] = code
		}
		reserved[code] = true
	}
	return pinned, reserved
}

// canKeepOwnCode reports whether an icon comes from a font, and no other member hides its code point there.
func (s *stack) canKeepOwnCode(ic icon) bool {
	if s.members[ic.glyph.member].icons != nil {
		return false
	}
	ref, _ := s.find(ic.glyph.char)
	return ref.member == ic.glyph.member
}

func (s *stack) setIconCode(index int, code rune) {
	s.icons[index].code = code
	s.iconGlyphs[code] = s.icons[index].glyph
}

// remapIcons adds entries to remap for the icons that lie past a format's maxCode. They move
// to free codes after the other runes. Firmware does not notice, because it uses the icons' constants.
func (s *stack) remapIcons(remap remapping, runes []rune, maxCode rune) {
	taken := map[rune]bool{}
	next := '!'
	for _, r := range runes {
		if code := remap.code(r); code <= maxCode {
			taken[code] = true
		}
		if !remap.moves(r) && r <= maxCode {
			next = max(next, r)
		}
	}
	if maxCode >= lastPrivate {
		next = firstPrivate
	}
	for _, ic := range s.icons {
		if remap.moves(ic.code) || ic.code <= maxCode {
			continue
		}
		if code, ok := freeCode(taken, next, maxCode); ok {
			remap[ic.code] = code
			taken[code] = true
			next = code
		}
	}
}

// iconConstants returns the constants by which firmware refers to the icons.
// Their names start with the prefix key, or else with tableName.
func (s *stack) iconConstants(tableName string, remap remapping) ([]format.Icon, error) {
	prefix := tableName
	if s.spec.Prefix != nil {
		prefix = strings.TrimSuffix(*s.spec.Prefix, "_")
	}
	var constants []format.Icon
	for _, ic := range s.icons {
		name := ic.name
		if prefix != "" {
			name = prefix + "_" + name
		}
		if !ident.Valid(name) {
			const cause = "an icon's constant would be %q, which is not an identifier in C"
			return nil, message.New(message.InvalidName, cause, name).
				WithFix("set %s", message.Set("prefix", ident.From(prefix+" icon", "font")))
		}
		constants = append(constants, format.Icon{Name: name, Code: remap.code(ic.code)})
	}
	return constants, nil
}
