package text

import (
	"image"
	"math"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/internal/font"
	"github.com/pixbake/pixbake/gen/internal/imagefile"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/pixel"
	"github.com/pixbake/pixbake/gen/manifest"
)

// A layout is text whose glyphs have been placed. The offset of each glyph is relative to the top-left corner of box.
type layout struct {
	face   font.Face
	glyphs []codec.Glyph
	// box is the room that the lines take, by their advance widths and the line height.
	box image.Rectangle
	// ink is the bounding box of the ink, which can reach outside box.
	ink image.Rectangle
}

// A placedLine is one line of a layout.
type placedLine struct {
	// The line's glyphs are glyphs[start:end] of the layout.
	start, end int
	width      int
}

func (t *typesetter) layOut(face font.Face, lines [][]run) (*layout, error) {
	l := &layout{face: face}
	placed := make([]placedLine, len(lines))
	widest := math.MinInt
	for i, line := range lines {
		start := len(l.glyphs)
		pen := image.Pt(0, i*face.Height()+face.Ascent)
		for _, r := range line {
			width, err := l.addRun(r, pen)
			if err != nil {
				return nil, err
			}
			if err := t.env.Context.Err(); err != nil {
				return nil, err
			}
			pen.X += width
		}
		placed[i] = placedLine{start: start, end: len(l.glyphs), width: pen.X}
		widest = max(widest, pen.X)
	}
	l.box = image.Rect(0, 0, widest, len(lines)*face.Height())
	l.alignLines(placed, t.align)
	l.measureInk()
	return l, nil
}

// addRun places the glyphs of a run whose left end is at pen.
func (l *layout) addRun(r run, pen image.Point) (width int, err error) {
	start := len(l.glyphs)
	if r.isShaped {
		var shaped []codec.Glyph
		if shaped, width, err = l.face.Shape(r.member, r.Run); err != nil {
			return 0, err
		}
		l.glyphs = append(l.glyphs, shaped...)
	} else {
		width = l.addChars(r.chars)
	}
	for i := start; i < len(l.glyphs); i++ {
		l.glyphs[i].Offset = l.glyphs[i].Offset.Add(pen)
	}
	return width, nil
}

// addChars places a glyph for each character that the face has, with kerning, starting at (0, 0).
func (l *layout) addChars(chars []rune) (width int) {
	const none = -1
	previous := rune(none)
	for _, char := range chars {
		g, ok := l.face.Glyph(char)
		if !ok {
			continue
		}
		if previous != none {
			width += l.face.Kern(previous, char)
		}
		g.Offset.X += width
		l.glyphs = append(l.glyphs, g)
		width += g.Advance
		previous = char
	}
	return width
}

// alignLines moves each line sideways within l.box.
func (l *layout) alignLines(lines []placedLine, align manifest.Align) {
	for _, line := range lines {
		spare := image.Pt(l.box.Dx()-line.width, 0)
		indent := pixel.Margin(spare, align).X
		for i := line.start; i < line.end; i++ {
			l.glyphs[i].Offset.X += indent
		}
	}
}

// measureInk sets l.ink.
func (l *layout) measureInk() {
	// A repeated character shares its bitmap, so each bitmap is scanned only once.
	inkOf := map[*codec.Bitmap]image.Rectangle{}
	for _, g := range l.glyphs {
		ink, ok := inkOf[g.Bitmap]
		if !ok {
			ink = g.Ink()
			inkOf[g.Bitmap] = ink
		}
		l.ink = l.ink.Union(ink.Add(g.Offset))
	}
}

// bounds returns the part of the layout to render. If maxHeight is not 0,
// blank rows are removed to come down to it, equally at both ends as far as the ink allows.
func (l *layout) bounds(maxHeight int) image.Rectangle {
	box := l.box.Union(l.ink)
	height := max(maxHeight, l.ink.Dy())
	if maxHeight <= 0 || box.Dy() <= height {
		return box
	}
	top := box.Min.Y + (box.Dy()-height)/2
	if !l.ink.Empty() {
		top = min(top, l.ink.Min.Y)
		top = max(top, l.ink.Max.Y-height)
	}
	box.Min.Y, box.Max.Y = top, top+height
	return box
}

// render returns the picture of the layout, as [Set] describes it.
func (l *layout) render(maxHeight int) (image.Image, error) {
	box := l.bounds(maxHeight)
	if box.Empty() {
		return nil, message.New(message.BlankResult, "the text has nothing to draw").
			WithFix("use characters that the font has")
	}
	if err := imagefile.CheckLimits(box.Size(), 1); err != nil {
		return nil, message.New(message.TooLarge, "the text is %s", err).
			WithFix("shorten it, or use a smaller %s", message.Key("size"))
	}
	if l.face.Depth > 0 {
		return font.SumCoverage(l.glyphs, box), nil
	}
	bitmap := codec.NewBitmap(box.Dx(), box.Dy())
	for _, g := range l.glyphs {
		at := g.Offset.Sub(box.Min)
		bitmap.Draw(g.Bitmap, at.X, at.Y)
	}
	return bitmap, nil
}
