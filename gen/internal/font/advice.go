package font

import (
	"fmt"
	"slices"
	"sort"
	"strconv"
	"strings"
	"unicode"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/internal/fontfile/opentype"
	"github.com/pixbake/pixbake/gen/internal/format"
	"github.com/pixbake/pixbake/gen/internal/message"
)

// advise adds to a format's refusal of c a fix that has been tried, if there is one.
func (j *job) advise(refusal error, c *face) error {
	if j.scales() {
		fails := func(size int) bool {
			smaller, err := j.draw(j.runes, size)
			if err == nil {
				err = j.arrange(smaller)
			}
			if err == nil {
				_, err = format.EncodeFont(smaller.Font, j.target, j.spec)
			}
			return err != nil
		}
		const legible = 5 // pixels to the em
		switch size := sort.Search(c.size-1, func(i int) bool { return fails(i + 1) }); {
		case size < legible:
		case j.env.Sets("sizes"):
			return message.Errorf("%w, or keep %s to %d and less", refusal, message.Key("sizes"), size)
		default:
			return message.Errorf("%w, or set %s", refusal, message.Set("size", size))
		}
	}
	last := c.Glyphs[len(c.Glyphs)-1].Code
	for _, row := range format.Fonts() {
		if row.MaxCode < last || !slices.Contains(row.Depths, c.BitsPerPixel()) || row.CheckCompression(j.spec.Compress) != nil {
			continue
		}
		if _, err := format.EncodeFont(c.Font, row, j.spec); err == nil {
			return message.Errorf("%w, or set %s", refusal, message.Set("format", row.Name))
		}
	}
	return refusal
}

// checkRange returns an error if the format has no room for the code of a character.
func (j *job) checkRange() error {
	last := j.target.MaxCode
	var within, beyond []rune
	taken := map[rune]bool{}
	for _, r := range j.runes {
		if code := j.remap.code(r); code > last {
			beyond = append(beyond, r)
		} else {
			within, taken[code] = append(within, r), true
		}
	}
	if len(beyond) == 0 {
		return nil
	}
	fix := message.Sprintf("choose fewer with %s", message.Key("chars"))
	_, isMoved := j.remap[beyond[0]]
	if len(within) > 0 && len(j.spec.CharsFrom)+len(j.icons) == 0 && !isMoved && !slices.ContainsFunc(j.spec.Chars, func(item string) bool { return !isEverything(item) }) {
		fix = message.Sprintf("leave those out with %s and %s", message.Set("chars", fmt.Sprintf("%U-%U", within[0], within[len(within)-1])), message.Set("missing", "skip"))
	}
	if moves, ok := movesTo(beyond, taken, last); ok {
		fix = message.Sprintf("%s, or store each under a free code, as in %s", fix, moves)
	}
	return message.Errorf("%s holds codes up to %d (0x%X), so not %s; %s", j.target.Name, last, last, listRunes(beyond), fix)
}

// movesTo returns the remap key that stores a few runes under free codes.
func movesTo(runes []rune, taken map[rune]bool, last rune) (_ message.Text, ok bool) {
	const most = 8
	code := rune(0x80)
	if last >= lastPrivate {
		code = firstPrivate
	}
	var entries, flags []string
	for _, r := range runes[:min(len(runes), most)] {
		if code, ok = freeCode(taken, code, last); !ok {
			return message.Text{}, false
		}
		taken[code] = true
		name, number := fmt.Sprintf("%U", r), fmt.Sprintf("0x%02X", code)
		entries, flags = append(entries, strconv.Quote(name)+" = "+number), append(flags, message.SetEntry("remap", name, number).InFlags())
	}
	moves := message.Either(message.Key("remap").Error()+" = { "+strings.Join(entries, ", ")+" }", strings.Join(flags, " "))
	return moves, len(runes) <= most
}

// freeCode returns the first free code from start to last, or else the last free one before it that print calls draw.
func freeCode(taken map[rune]bool, start, last rune) (code rune, ok bool) {
	for code = start; code <= last; code++ {
		if !taken[code] {
			return code, true
		}
	}
	for code = min(start, last); code > ' '; code-- {
		if !taken[code] {
			return code, true
		}
	}
	return 0, false
}

// warnOfDoubts tells of a font that is unlikely to be what was meant.
func (j *job) warnOfDoubts(c *face) {
	if !slices.ContainsFunc(c.Glyphs, func(g codec.Glyph) bool { return !g.Ink().Empty() }) {
		j.env.Warnf("source", "every glyph is blank; check the source, and the characters chosen from it")
	}
	if i := slices.IndexFunc(j.icons, func(ic icon) bool {
		g, ok := c.Glyph(ic.code)
		return ok && j.members[ic.member].outlines != nil && g.Ink().Empty()
	}); i >= 0 {
		j.env.Warnf("icons", "the glyph named %s is blank; give the icon's code in %s", j.icons[i].label, message.Key("chars"))
	}
	borrows := func(r rune) bool {
		index, _, _ := j.findUndrawn(r)
		return index > 0 || j.drawings[r].isLent
	}
	if len(j.spec.Fallback) > 0 && len(j.spec.Chars)+len(j.spec.CharsFrom) == 0 && !slices.ContainsFunc(j.runes, borrows) {
		j.env.Warnf("fallback", "no glyph comes from a fallback; name those that you want in %s", message.Key("chars"))
	}
	if r, ok := j.remap.unprintable(); ok {
		j.env.Warnf("remap", "%s gets the code %d, which ends a line and is not drawn; remap it to another", nameRune(r), j.remap[r])
	}
	if i := slices.IndexFunc(j.runes, func(r rune) bool { return opentype.NeedsShaping(r) && unicode.IsLetter(r) && !isShaped(r) }); i >= 0 {
		j.env.Warnf("chars", "the font has %s, whose script needs shaping, and firmware draws one glyph after another from the left; make each string a picture with %s, or shape it before it is drawn",
			nameRune(j.runes[i]), message.Key("text"))
	}
}

// isShaped reports whether r is a presentation form, which is for text that has been shaped beforehand.
func isShaped(r rune) bool { return r >= 0xfb1d && r <= 0xfeff }
