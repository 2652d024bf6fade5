package outline

import (
	"errors"
	"slices"
	"sort"

	"github.com/pixbake/pixbake/gen/internal/fontfile/bigendian"
	"github.com/pixbake/pixbake/gen/internal/fontfile/opentype"
	"github.com/pixbake/pixbake/gen/internal/fontfile/sbit"
)

// ColorFontFix is the fix for a glyph that is only in colour.
const ColorFontFix = "use a one-colour font in its place, such as Noto Emoji for Noto Color Emoji"

var errOnlyColor = errors.New("it is only in colour there, and colour fonts cannot be drawn")

func hasColorTables(t opentype.Tables) bool { return t.Any("COLR", "SVG ", "sbix", "CBDT") }

// IsOnlyInColor reports whether the glyph for r is a colour picture without an outline of its own.
func (f *Font) IsOnlyInColor(r rune) bool { return f.hasColor && f.isOnlyInColor(f.cmap.Glyph(r), r) }

func (f *Font) isOnlyInColor(id int, r rune) bool {
	if !f.hasColor || id == 0 || !IsVisible(r) || !f.isInColor(id) {
		return false
	}
	o, _, err := f.outline(id)
	return err == nil && (isEmpty(o) || f.isNotdef(o))
}

// isInColor reports whether any of the four kinds of colour table has a picture for a glyph.
func (f *Font) isInColor(id int) bool {
	hasBitmap := func(s *sbit.Strike) bool { return s.Has(id) }
	return inCOLR(f.tables["COLR"], id) || inSVG(f.tables["SVG "], id) || inSbix(f.tables["sbix"], id) ||
		slices.ContainsFunc(f.colorStrikes(), hasBitmap)
}

// inCOLR searches the base glyphs of version 0, which have layers, and those of version 1, which have paints.
func inCOLR(colr bigendian.Bytes, id int) bool {
	const countAt, recordsAt, paintListAt, recordSize = 2, 4, 14, 6
	listed := func(records bigendian.Bytes, count int) bool {
		count = min(count, len(records)/recordSize)
		_, ok := sort.Find(count, func(i int) int { return id - records.U16(i*recordSize) })
		return ok
	}
	if listed(colr.Follow32(recordsAt), colr.U16(countAt)) {
		return true
	}
	if version := colr.U16(0); version == 0 || colr.U32(paintListAt) == 0 {
		return false
	}
	paints := colr.Follow32(paintListAt)
	return listed(paints.From(4), paints.U32(0))
}

// inSVG searches the ranges of glyphs that have a document.
func inSVG(svg bigendian.Bytes, id int) bool {
	const listAt, recordSize = 2, 12
	list := svg.Follow32(listAt)
	count, records := list.U16(0), list.From(2)
	i := sort.Search(count, func(i int) bool { return records.U16(i*recordSize+2) >= id })
	return i < count && records.U16(i*recordSize) <= id
}

// inSbix reports whether any of Apple's colour strikes has data for a glyph.
func inSbix(sbix bigendian.Bytes, id int) bool {
	const countAt, strikesAt, offsetsAt, maxStrikes = 4, 8, 4, 256
	for i := range min(sbix.U32(countAt), maxStrikes) {
		offsets := sbix.Follow32(strikesAt + 4*i).From(offsetsAt)
		if offsets.U32(4*(id+1)) > offsets.U32(4*id) {
			return true
		}
	}
	return false
}
