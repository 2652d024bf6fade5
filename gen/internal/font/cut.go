package font

import (
	"image"
	"slices"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/internal/fontfile"
	"github.com/pixbake/pixbake/gen/internal/imagefile"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/pixel/view"
	"github.com/pixbake/pixbake/gen/manifest"
)

// openSheet returns the font whose glyphs are the cells of a picture, row by row.
func openSheet(picture *imagefile.File, spec *manifest.Font) (*file, error) {
	f := &file{name: picture.Name, isSheet: true}
	if len(spec.Cell) == 0 {
		const fix = "make it a font asset's source, with the size of its glyphs as %s"
		return nil, message.New(message.MissingKey, "%s is a picture", f.name).
			WithFix(fix, message.SetList("cell", "w", "h"))
	}
	still, err := picture.Still(nil)
	if err != nil {
		return nil, err
	}
	sheet := sheetCoverage(view.Of(still).RGBA(), spec.Invert)
	if !spec.Invert {
		f.warnIfMostlyInk(sheet)
	}

	size, cell := sheet.Rect.Size(), image.Pt(spec.Cell[0], spec.Cell[1])
	if size.X%cell.X != 0 || size.Y%cell.Y != 0 {
		const cause = "%s is %dx%d, which is not a whole number of %dx%d cells"
		return nil, message.New(message.SizeMismatch, cause, f.name, size.X, size.Y, cell.X, cell.Y).
			WithFix("correct %s, or crop the picture", message.Key("cell"))
	}
	count := (size.X / cell.X) * (size.Y / cell.Y)
	chars, err := charsOfCells(spec, count)
	if err != nil {
		return nil, message.Wrap("%s has %d cells, %s", f.name, count, err)
	}
	f.cutCells(sheet, cell, chars)
	f.lacksBaseline = !fontfile.FindBaseline(f.pixels)
	return f, nil
}

// warnIfMostlyInk warns of a sheet that probably has dark glyphs on a light background.
func (f *file) warnIfMostlyInk(sheet *image.Alpha) {
	// Even bold letters leave a third of their cells blank.
	const maxPercent = 66
	var lit int64
	for _, level := range sheet.Pix {
		if level >= halfCoverage {
			lit++
		}
	}
	if percent := 100 * lit / int64(len(sheet.Pix)); percent > maxPercent {
		warning := message.New(message.Assumed, "%d%% of %s is light, and light is ink", percent, f.name).
			WithFix("if its glyphs are the dark part, set %s", message.Set("invert", true))
		f.warnings = append(f.warnings, warning)
	}
}

// cutCells makes f.pixels from the cells of sheet, where cell i shows chars[i].
// If a character is named twice, its first cell counts.
func (f *file) cutCells(sheet *image.Alpha, cell image.Point, chars []rune) {
	f.pixels = &codec.Font{Descent: cell.Y}
	isGrey := func(level uint8) bool { return level != 0 && level != 0xff }
	if slices.ContainsFunc(sheet.Pix, isGrey) {
		f.pixels.Depth = 8
	}
	columns, rows := sheet.Rect.Dx()/cell.X, sheet.Rect.Dy()/cell.Y
	seen := map[rune]bool{}
	for i := range columns * rows {
		// SubImage would not do here, because a glyph's coverage must start at (0, 0).
		start := sheet.PixOffset(i%columns*cell.X, i/columns*cell.Y)
		g := codec.Glyph{Advance: cell.X}
		g.SetCoverage(&image.Alpha{Pix: sheet.Pix[start:], Stride: sheet.Stride, Rect: image.Rectangle{Max: cell}})

		isNamed := i < len(chars)
		if !isNamed && !g.Bitmap.Ink().Empty() {
			const cause = "%s has ink in cell %d, and %s names only %d"
			warning := message.New(message.IgnoredInput, cause, f.name, i+1, message.Key("chars"), len(chars)).
				WithFix("name the rest to keep them")
			f.warnings = append(f.warnings, warning)
			break
		}
		if isNamed && !seen[chars[i]] {
			g.Code = chars[i]
			seen[g.Code] = true
			f.pixels.Glyphs = append(f.pixels.Glyphs, g)
		}
	}
	sortGlyphs(f.pixels.Glyphs)
}

// charsOfCells returns the characters of a sheet's cells in order, at most count of them.
// An error continues the sentence "a.png has 3 cells, ".
func charsOfCells(spec *manifest.Font, count int) ([]rune, error) {
	cellKey, charsKey := message.Key("cell"), message.Key("chars")
	if count > codePointCount {
		return nil, message.New(message.TooLarge, "and there are only %d codes", codePointCount).
			WithFix("correct %s", cellKey)
	}
	items := spec.Chars
	if len(items) == 0 {
		// A sheet of printable ASCII often has one more cell, which completes its last row.
		const printable = '~' - ' ' + 1
		if count != printable && count != printable+1 {
			return nil, message.New(message.MissingKey, "not the %d of ASCII", printable).
				WithFix("name them in order, as in %s", message.Set("chars", "0123456789"))
		}
		items = []string{"ascii"}
	}

	var chars []rune
	named := 0
	for _, item := range items {
		if isAll(item) {
			return nil, message.New(message.InvalidValue, "and %q does not say which they are", item).
				WithFix("name them in order in %s", charsKey)
		}
		spans, err := parseItem(item)
		if err != nil {
			return nil, message.Wrap("and %s", err)
		}
		for _, s := range spans {
			named += int(s.last-s.first) + 1
			for r := s.first; r <= s.last && len(chars) < count; r++ {
				chars = append(chars, r)
			}
		}
	}
	// Characters past the last cell can come from a fallback, or be skipped.
	allowsMore := len(spec.Fallback) > 0 || spec.Missing == manifest.MissingSkip
	if named == 0 || named > count && !allowsMore {
		return nil, message.New(message.SizeMismatch, "and %s names %d", charsKey, named).
			WithFix("correct %s or %s", cellKey, charsKey)
	}
	return chars, nil
}
