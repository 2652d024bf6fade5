package font

import (
	"fmt"
	"slices"
	"sort"
	"strings"
	"unicode"

	"github.com/pixbake/pixbake/gen/internal/format"
	"github.com/pixbake/pixbake/gen/internal/message"
)

// addTestedFix extends the error of a format that refused f. It offers a smaller
// size or another format, but only one that it has tried and found to work.
func (j *job) addTestedFix(refusal error, f *face) error {
	fix := j.fixBySize(f)
	if fix.IsZero() {
		fix = j.fixByFormat(f)
	}
	if fix.IsZero() {
		return refusal
	}
	problem := message.Of(refusal)
	if problem.Fix.IsZero() {
		return problem.WithFix("%s", fix)
	}
	return problem.WithFix("%s, or %s", problem.Fix, fix)
}

// fixBySize suggests the largest size below that of f which the format accepts.
// It returns the zero Text if there is no such size that can still be read.
func (j *job) fixBySize(f *face) message.Text {
	const minLegibleSize = 5 // pixels per em
	if !j.isScalable() {
		return message.Text{}
	}
	size := j.largestEncodable(f.size - 1)
	switch {
	case size < minLegibleSize:
		return message.Text{}
	case j.env.Sets("sizes"):
		return message.Sprintf("keep %s to %d and less", message.Key("sizes"), size)
	}
	return message.Sprintf("set %s", message.Set("size", size))
}

// largestEncodable returns the largest size, up to maxSize, at which the font can be built. It returns 0 for none.
func (j *job) largestEncodable(maxSize int) int {
	sizes := j.primary().bitmapSizes()
	if sizes == nil {
		return sort.Search(maxSize, func(i int) bool { return !j.encodesAt(i + 1) })
	}
	for _, size := range slices.Backward(sizes) {
		if size <= maxSize && j.encodesAt(size) {
			return size
		}
	}
	return 0
}

// encodesAt reports whether the font can be built at the given size.
func (j *job) encodesAt(size int) bool {
	f, err := j.draw(j.runes, size)
	if err != nil || j.arrange(f) != nil {
		return false
	}
	_, err = format.EncodeFont(f.Font, j.target, j.spec)
	return err == nil
}

// fixByFormat suggests the first format that accepts f. It returns the zero Text if none does.
func (j *job) fixByFormat(f *face) message.Text {
	lastCode := f.Glyphs[len(f.Glyphs)-1].Code
	for _, other := range format.Fonts() {
		holdsGlyphs := other.MaxCode >= lastCode && slices.Contains(other.Depths, f.BitsPerPixel())
		if !holdsGlyphs || other.CheckCompression(j.spec.Compress) != nil {
			continue
		}
		if _, err := format.EncodeFont(f.Font, other, j.spec); err == nil {
			return message.Sprintf("set %s", message.Set("format", other.Name))
		}
	}
	return message.Text{}
}

// checkCodeRange returns an error if a character would be stored under a code that the format cannot hold.
func (j *job) checkCodeRange() error {
	maxCode := j.target.MaxCode
	var within, beyond []rune
	taken := map[rune]bool{}
	for _, r := range j.runes {
		code := j.remap.code(r)
		if code > maxCode {
			beyond = append(beyond, r)
			continue
		}
		within = append(within, r)
		taken[code] = true
	}
	if len(beyond) == 0 {
		return nil
	}

	fix := message.Sprintf("choose fewer with %s", message.Key("chars"))
	if len(within) > 0 && j.keepsWholeSource() && !j.remap.moves(beyond[0]) {
		chars := fmt.Sprintf("%U-%U", within[0], within[len(within)-1])
		fix = message.Sprintf("leave those out with %s and %s",
			message.Set("chars", chars), message.Set("missing", "skip"))
	}
	if example, ok := exampleRemap(beyond, taken, maxCode); ok {
		fix = message.Sprintf("%s, or store each under a free code, as in %s", fix, example)
	}
	const cause = "%s holds codes up to %d (0x%X), so not %s"
	return message.New(message.FormatLimit, cause, j.target.Name, maxCode, maxCode, listRunes(beyond)).
		WithFix("%s", fix)
}

// keepsWholeSource reports whether no key picks characters, other than by chars = "all".
func (s *stack) keepsWholeSource() bool {
	picksChars := slices.ContainsFunc(s.spec.Chars, func(item string) bool { return !isAll(item) })
	return !picksChars && len(s.spec.CharsFrom) == 0 && len(s.icons) == 0
}

// exampleRemap spells out a remap key that moves runes to free codes, and adds those codes
// to taken. It fails if the codes run out, or if there are too many runes for a message.
func exampleRemap(runes []rune, taken map[rune]bool, maxCode rune) (example message.Text, ok bool) {
	const maxEntries = 8
	if len(runes) > maxEntries {
		return message.Text{}, false
	}
	code := rune(unicode.MaxASCII + 1)
	if maxCode >= lastPrivate {
		code = firstPrivate
	}
	var entries, flags []string
	for _, r := range runes {
		if code, ok = freeCode(taken, code, maxCode); !ok {
			return message.Text{}, false
		}
		taken[code] = true
		name, number := fmt.Sprintf("%U", r), fmt.Sprintf("0x%02X", code)
		entries = append(entries, fmt.Sprintf("%q = %s", name, number))
		flags = append(flags, message.SetEntry("remap", name, number).InFlags())
	}
	inManifest := fmt.Sprintf("%s = { %s }", message.Key("remap"), strings.Join(entries, ", "))
	return message.Either(inManifest, strings.Join(flags, " ")), true
}
