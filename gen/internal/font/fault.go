package font

import (
	"image"
	"slices"
	"strings"
	"unicode"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/internal/fontfile/outline"
)

// A fault is a way in which a finished glyph fails to show its character.
//
// Only a glyph that is blank or a plain rectangle is compared with its source, so the check costs little.
type fault int

const (
	noFault fault = iota
	// The source font has these two faults, so no size or depth helps.
	emptySource
	notdefSource
	// These faults arise when a good glyph is drawn.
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
	case ref.isStandIn || ref.isShapedForm || m.isCustom:
		return noFault // it has no one source to compare with
	case m.icons != nil:
		return f.faultOfIcon(g, m, ref.char)
	case m.pixels != nil:
		return faultOfBitmap(g, m, ref.char)
	}
	return faultOfOutline(g, f.outlineFaces[ref.member], ref.char)
}

func faultOfBitmap(g codec.Glyph, m *member, r rune) fault {
	if _, hasInk := firstInk(g); hasInk || !outline.IsVisible(r) {
		return noFault
	}
	if source, _ := m.pixels.Glyph(r); !source.Ink().Empty() {
		return cameOutBlank
	}
	if m.isSheet {
		return noFault // a sheet has a cell for every code, used or not
	}
	return emptySource
}

func faultOfOutline(g codec.Glyph, outlines *outline.Face, r rune) fault {
	isNotdef := outlines.IsNotdef(r) && !looksLikeNotdef(r)
	shape := shapeOf(g)
	if !isNotdef && shape == noFault || !outline.IsVisible(r) {
		return noFault
	}
	if isNotdef {
		return notdefSource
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

// firstInk returns the leftmost pixel of ink in the top row of g that has any.
func firstInk(g codec.Glyph) (_ image.Point, ok bool) {
	for y := range g.Bitmap.Height {
		for x := range g.Bitmap.Width {
			if g.Alpha(x, y) > 0 {
				return image.Pt(x, y), true
			}
		}
	}
	return image.Point{}, false
}

// shapeOf tells whether g is blank, a solid rectangle or a hollow one. Strokes and small dots are none of those.
func shapeOf(g codec.Glyph) fault {
	const minSide = 4
	corner, hasInk := firstInk(g)
	if !hasInk {
		return cameOutBlank
	}
	// Two pixels rule out nearly every glyph, before all its pixels are read.
	if g.Alpha(corner.X+minSide-1, corner.Y) != 0xff || g.Alpha(corner.X, corner.Y+minSide-1) != 0xff {
		return noFault
	}
	ink := g.Ink()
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
