package font

import (
	"fmt"
	"image"
	"slices"
	"strings"
	"unicode"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/internal/fontfile/limit"
	"github.com/pixbake/pixbake/gen/internal/fontfile/outline"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/suggest"
)

// A fault is a way in which a finished glyph fails to show its character.
//
// Only a glyph that is blank or a plain rectangle is compared with its source, so the check costs little.
type fault int

const (
	noFault fault = iota
	// These two are in the source, and no size or depth helps.
	emptySource
	notdefSource
	// These are what drawing made of a good source.
	cameOutBlank
	cameOutSolid
	cameOutAsBox
)

// A faultGroup holds the characters of one member that have the same fault.
type faultGroup struct {
	member int
	fault  fault
	runes  []rune
}

// findFaults checks each glyph of f against its source.
func (f *face) findFaults() []faultGroup {
	var groups []faultGroup
	for _, g := range f.Glyphs {
		ref, _ := f.stack.find(g.Code)
		found := f.faultOf(g, ref)
		if found == noFault || found == emptySource && f.isExpectedBlank(g.Code) {
			continue
		}
		i := slices.IndexFunc(groups, func(group faultGroup) bool {
			return group.member == ref.member && group.fault == found
		})
		if i < 0 {
			i = len(groups)
			groups = append(groups, faultGroup{member: ref.member, fault: found})
		}
		groups[i].runes = append(groups[i].runes, g.Code)
	}
	return groups
}

// isExpectedBlank reports whether an empty glyph for r needs no warning here. A range of
// private-use codes may have holes, and an icon that is chosen by name has its own warning.
func (f *face) isExpectedBlank(r rune) bool {
	_, isIcon := f.stack.iconGlyphs[r]
	_, hasPrevious := f.Glyph(r - 1)
	_, hasNext := f.Glyph(r + 1)
	return isIcon || unicode.Is(unicode.Co, r) && (hasPrevious || hasNext)
}

func (f *face) faultOf(g codec.Glyph, ref glyphRef) fault {
	m := &f.stack.members[ref.member]
	switch {
	case ref.isStandIn || ref.isShapedForm:
		return noFault // it has no one source to compare with
	case m.icons != nil:
		return f.faultOfIcon(g, m, ref.char)
	case !m.file.has(ref.char) || !outline.IsVisible(ref.char):
		return noFault
	case m.pixels != nil:
		return f.faultOfBitmap(g, m, ref.char)
	}
	return faultOfOutline(g, f.outlineFaces[ref.member], ref.char)
}

func (f *face) faultOfBitmap(g codec.Glyph, m *member, r rune) fault {
	if shapeOf(g) != cameOutBlank {
		return noFault
	}
	if source, _ := m.pixels.Glyph(r); !source.Ink().Empty() {
		return cameOutBlank
	}
	// Sheets and firmware fonts fill their gaps with blanks, which nobody asked for if the whole font is taken.
	if m.isSheet || len(f.Glyphs) >= len(m.pixels.Glyphs) {
		return noFault
	}
	return emptySource
}

func faultOfOutline(g codec.Glyph, outlines *outline.Face, r rune) fault {
	if outlines.IsNotdef(r) && !looksLikeNotdef(r) {
		return notdefSource
	}
	shape := shapeOf(g)
	if shape == noFault {
		return noFault
	}
	source := outlines.Unfitted(r)
	switch {
	case source == nil && outlines.IsBlankDigit(r):
		return noFault
	case source == nil:
		return emptySource
	case shape == cameOutBlank:
		return cameOutBlank
	}
	// A round dot or a bold letter of a few pixels is rightly a rectangle.
	const maxSolidPercent, minCentrePercent = 50, 50
	size := source.Rect.Size()
	centre := image.Rectangle{Min: size.Div(3), Max: size.Sub(size.Div(3))}.Add(source.Rect.Min)
	isOpen := percentCovered(source, source.Rect) < maxSolidPercent
	hasCentre := percentCovered(source, centre) > minCentrePercent
	if shape == cameOutSolid && isOpen || shape == cameOutAsBox && hasCentre {
		return shape
	}
	return noFault
}

// looksLikeNotdef reports whether r is a box or a sign for an unknown character, and so may share that glyph.
func looksLikeNotdef(r rune) bool {
	return strings.ContainsRune("?□▯▭☐◻⬜⌷⎕⍰⊠☒■▮█口囗\ufffd", r)
}

func (f *face) faultOfIcon(g codec.Glyph, m *member, index rune) fault {
	shape := shapeOf(g)
	if shape == noFault || shape == cameOutAsBox {
		return noFault
	}
	style := pictureStyle{}
	if m.scalesIcon(index) {
		style.height = m.sizeIn(f.size)
	}
	pixels, _, err := m.icons[index].render(style)
	if err != nil {
		return noFault
	}
	// A picture of one colour is a spacer or a block. The edge of a block may be anti-aliased.
	const minBlankContrast, minSolidContrast = 1, 64
	inside := g.Ink().Inset(1).Add(pixels.Rect.Min)
	hasInk := contrast(pixels, pixels.Rect) >= minBlankContrast
	hasDetail := contrast(pixels, inside) >= minSolidContrast
	if shape == cameOutBlank && hasInk || shape == cameOutSolid && hasDetail {
		return shape
	}
	return noFault
}

// shapeOf tells whether g is blank, a solid rectangle or a hollow one. Strokes and small dots are none of those.
func shapeOf(g codec.Glyph) fault {
	const minSide = 4
	ink := g.Ink()
	if ink.Empty() {
		return cameOutBlank
	}
	if min(ink.Dx(), ink.Dy()) < minSide {
		return noFault
	}
	inside := ink.Inset(1)
	fill := g.Alpha(inside.Min.X, inside.Min.Y)
	for y := ink.Min.Y; y < ink.Max.Y; y++ {
		for x := ink.Min.X; x < ink.Max.X; x++ {
			want := uint8(0xff)
			if image.Pt(x, y).In(inside) {
				want = fill
			}
			if g.Alpha(x, y) != want {
				return noFault
			}
		}
	}
	if fill == 0xff {
		return cameOutSolid
	}
	return cameOutAsBox
}

func percentCovered(coverage *image.Alpha, area image.Rectangle) int {
	total := 0
	for y := area.Min.Y; y < area.Max.Y; y++ {
		for x := area.Min.X; x < area.Max.X; x++ {
			total += int(coverage.AlphaAt(x, y).A)
		}
	}
	return 100 * total / max(0xff*area.Dx()*area.Dy(), 1)
}

// contrast returns the most by which a channel differs between the first pixel of an area and any other.
func contrast(pixels *image.RGBA, area image.Rectangle) int {
	if area.Empty() {
		return 0
	}
	first := pixels.Pix[pixels.PixOffset(area.Min.X, area.Min.Y):]
	most := 0
	for y := area.Min.Y; y < area.Max.Y; y++ {
		for i, v := range pixels.Pix[pixels.PixOffset(area.Min.X, y):pixels.PixOffset(area.Max.X, y)] {
			difference := int(v) - int(first[i%4])
			most = max(most, difference, -difference)
		}
	}
	return most
}

// warningOf words the fault of a group.
func (f *face) warningOf(group faultGroup) *message.Problem {
	m := &f.stack.members[group.member]
	chars := listRunes(group.runes)
	if m.icons != nil {
		chars = f.listIcons(m, group.runes)
	}
	var result string
	switch group.fault {
	case emptySource:
		return f.warningOfEmpty(m, group.runes)
	case notdefSource:
		return message.New(message.BlankResult, "%s has only its box for missing characters as %s", m.name, chars).
			WithFix(otherFontFix)
	case cameOutSolid:
		result = "as a solid block"
	case cameOutAsBox:
		result = "as an empty box"
	default:
		result = "blank"
	}
	if m.isScalable() {
		result += fmt.Sprintf(" at %d px", m.sizeIn(f.size))
	}
	return message.New(message.BlankResult, "%s: %s came out %s", m.name, chars, result).
		WithFix("%s", f.fixForDrawing(m, group.runes))
}

// otherFontFix is for a glyph that a font claims to have. A fallback is never asked for such a glyph.
const otherFontFix = "leave such characters out, or take them from another font, with this one as its fallback"

func (f *face) warningOfEmpty(m *member, runes []rune) *message.Problem {
	problem := message.New(message.BlankResult, "%s has an empty glyph for %s", m.name, listRunes(runes))
	if m.outlines != nil {
		ref, _ := f.stack.find(runes[0])
		if sizes := m.outlines.SizesOfBitmap(ref.char); len(sizes) > 0 {
			const fix = "it has bitmaps of %s, so choose one of those, as in %s"
			return problem.WithFix(fix, outline.ListSizes(sizes), message.Set("size", largestUpTo(sizes, f.size)))
		}
	}
	return problem.WithFix(otherFontFix)
}

func (f *face) listIcons(m *member, runes []rune) string {
	const maxListed = 8
	var names []string
	for _, r := range runes[:min(len(runes), maxListed)] {
		ref, _ := f.stack.find(r)
		names = append(names, m.icons[ref.char].iconName)
	}
	if len(runes) > maxListed {
		names = append(names, "more")
	}
	return suggest.List(names, "and")
}

// fixForDrawing returns a fix for glyphs that drawing spoilt. It offers a size only after it has tried that size.
func (f *face) fixForDrawing(m *member, runes []rune) message.Text {
	const maxFactor = 4
	if m.fixedSize == 0 && m.isScalable() && m.bitmapSizes() == nil {
		for size := f.size + 1; size <= min(maxFactor*f.size, limit.MaxSide); size += size/16 + 1 {
			if larger, err := f.stack.draw(runes, size); err == nil && larger.findFaults() == nil {
				return message.Sprintf("use a larger size, such as %s", message.Set("size", size))
			}
		}
	}
	if m.icons != nil {
		return message.Words("draw such icons in one opaque colour on a transparent background, with bolder lines")
	}
	return message.Sprintf("use another font, or more bits a pixel, as with %s", message.Set("bpp", 8))
}
