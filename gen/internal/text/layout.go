package text

import (
	"cmp"
	"errors"
	"image"
	"slices"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/internal/font"
	"github.com/pixbake/pixbake/gen/internal/imagefile"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/pixel"
)

// A layout is text with each glyph's offset leading to its place.
type layout struct {
	face   font.Face
	glyphs []codec.Glyph
	// box is what the lines take by their advances and height.
	box, ink image.Rectangle
}

func (s *setter) layOut(face font.Face, lines [][]run) (*layout, error) {
	l := &layout{face: face}
	ends, widths := make([]int, len(lines)), make([]int, len(lines))
	for i, line := range lines {
		pen := image.Pt(0, i*face.Height()+face.Ascent)
		for _, r := range line {
			width, err := l.add(r, pen)
			if err = cmp.Or(err, s.env.Context.Err()); err != nil {
				return nil, err
			}
			pen.X += width
		}
		ends[i], widths[i] = len(l.glyphs), pen.X
	}
	l.box = image.Rect(0, 0, slices.Max(widths), len(lines)*face.Height())

	inks := map[*codec.Bitmap]image.Rectangle{}
	start := 0
	for i, end := range ends {
		for ; start < end; start++ {
			g := &l.glyphs[start]
			if _, ok := inks[g.Bitmap]; !ok {
				inks[g.Bitmap] = g.Ink()
			}
			g.Offset.X += pixel.Margin(image.Pt(l.box.Dx()-widths[i], 0), s.align).X
			l.ink = l.ink.Union(inks[g.Bitmap].Add(g.Offset))
		}
	}
	return l, nil
}

// add places the glyphs of a run whose left end is at pen.
func (l *layout) add(r run, pen image.Point) (width int, err error) {
	start := len(l.glyphs)
	if r.shaped {
		var glyphs []codec.Glyph
		glyphs, width, err = l.face.Shape(r.source, r.Run)
		l.glyphs = append(l.glyphs, glyphs...)
	}
	previous := rune(-1)
	for _, char := range r.chars {
		g, ok := l.face.Glyph(char)
		if !ok {
			continue
		}
		if previous >= 0 {
			width += l.face.Kern(previous, char)
		}
		g.Offset.X += width
		l.glyphs = append(l.glyphs, g)
		width, previous = width+g.Advance, char
	}
	for i := start; i < len(l.glyphs); i++ {
		l.glyphs[i].Offset = l.glyphs[i].Offset.Add(pen)
	}
	return width, err
}

func (l *layout) render(maxHeight int) (image.Image, error) {
	box := l.box.Union(l.ink)
	if height := max(maxHeight, l.ink.Dy()); maxHeight > 0 && box.Dy() > height {
		// Rows go from both ends alike, as far as the ink allows.
		box.Min.Y += (box.Dy() - height) / 2
		if !l.ink.Empty() {
			box.Min.Y = max(min(box.Min.Y, l.ink.Min.Y), l.ink.Max.Y-height)
		}
		box.Max.Y = box.Min.Y + height
	}
	if box.Empty() {
		return nil, errors.New("the text has nothing to draw; write some that the font has")
	}
	if err := imagefile.CheckLimits(box.Size(), 1); err != nil {
		return nil, message.Errorf("the text is %w; shorten it, or use a smaller %s", err, message.Key("size"))
	}
	if l.face.Depth > 0 {
		return l.cover(box), nil
	}
	b := codec.NewBitmap(box.Dx(), box.Dy())
	for _, g := range l.glyphs {
		b.Draw(g.Bitmap, g.Offset.X-box.Min.X, g.Offset.Y-box.Min.Y)
	}
	return b, nil
}

// cover adds up the glyphs' coverage, so that two which share a pixel at their joint fill it.
func (l *layout) cover(box image.Rectangle) *image.Alpha {
	img := image.NewAlpha(image.Rectangle{Max: box.Size()})
	for _, g := range l.glyphs {
		at := g.Offset.Sub(box.Min)
		shown := g.Bitmap.Bounds().Add(at).Intersect(img.Rect)
		for y := shown.Min.Y; y < shown.Max.Y; y++ {
			for x := shown.Min.X; x < shown.Max.X; x++ {
				sum := &img.Pix[img.PixOffset(x, y)]
				*sum += min(g.Alpha(x-at.X, y-at.Y), 0xff-*sum)
			}
		}
	}
	return img
}
