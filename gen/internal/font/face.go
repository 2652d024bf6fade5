package font

import (
	"image"
	"slices"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/internal/fontfile/limit"
	"github.com/pixbake/pixbake/gen/internal/fontfile/outline"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/manifest"
)

// A face is a set of a stack's glyphs, drawn at one size.
type face struct {
	*codec.Font
	stack *stack
	size  int
	// outlineFaces has an entry for each member, which is nil until the member's outlines are needed.
	outlineFaces []*outline.Face
	// line spans the rows of the primary member's line, before fallbacks or keys change the height.
	line image.Rectangle
	// warnings come from drawing pictures, and from fallbacks that lack the size.
	warnings []*message.Problem
}

// draw returns a face with the glyphs for runes, which must be sorted and which s must have.
// The face has the line of the primary member, enlarged to hold the ink of the other members.
func (s *stack) draw(runes []rune, size int) (*face, error) {
	f := &face{
		Font:         &codec.Font{Glyphs: make([]codec.Glyph, len(runes))},
		stack:        s,
		size:         size,
		outlineFaces: make([]*outline.Face, len(s.members)),
	}
	if err := f.checkScaledPixels(runes); err != nil {
		return nil, err
	}
	if s.depth > 1 {
		f.Depth = s.depth
	}
	if err := f.measureLine(); err != nil {
		return nil, err
	}
	f.prepareOutlines(runes)

	var fallbackInk image.Rectangle
	var budget limit.Budget
	for i, r := range runes {
		ref, _ := s.find(r)
		g, err := f.drawGlyph(ref)
		if err != nil {
			return nil, err
		}
		// Outlines are drawn at the right depth in the first place.
		if s.members[ref.member].outlines == nil {
			g = quantize(g, f.Depth)
		}
		if err := budget.Take(g.Bounds().Size(), image.Point{}, 0); err != nil {
			return nil, s.withShrinkFix(message.Wrap("%s %s", describeRune(r), err))
		}
		// Stop early if one wide glyph shows that [job.arrange] would refuse the face.
		if !s.isFixedPitch() {
			pixels := int64(len(runes)) * int64(g.Advance*f.Height())
			if err := s.checkPixels(len(runes), pixels); err != nil {
				return nil, err
			}
		}
		if ref.member > 0 {
			fallbackInk = fallbackInk.Union(inkOf(g))
		}
		g.Code = r
		f.Glyphs[i] = g
	}
	if !fallbackInk.Empty() {
		f.Ascent = max(f.Ascent, -fallbackInk.Min.Y)
		f.Descent = max(f.Descent, fallbackInk.Max.Y)
	}
	return f, nil
}

// checkScaledPixels refuses a face that is too large, before any time is spent on drawing it.
// It counts a square of the size for each glyph that is scaled.
func (f *face) checkScaledPixels(runes []rune) error {
	var pixels int64
	for _, r := range runes {
		ref, _ := f.stack.find(r)
		m := f.stack.members[ref.member]
		isScaled := m.outlines != nil || m.icons != nil && m.scalesIcon(ref.char)
		if isScaled {
			size := int64(m.sizeIn(f.size))
			pixels += size * size
		}
	}
	return f.stack.checkPixels(len(runes), pixels)
}

// measureLine gives the face the ascent and descent of the primary member.
func (f *face) measureLine() error {
	switch primary := f.stack.primary(); {
	case primary.pixels != nil:
		f.Ascent, f.Descent = primary.pixels.Ascent, primary.pixels.Descent
	case primary.icons != nil:
		// The line of an icon set lies wholly above the baseline.
		f.Ascent = f.stack.tallestIcon(f.size)
	default:
		outlines, err := f.outlineFace(0)
		if err != nil {
			return err
		}
		f.Ascent, f.Descent = outlines.Metrics()
	}
	f.line = image.Rect(0, -f.Ascent, 1, f.Descent)
	return nil
}

// keepSourceMeasures copies the measures that a firmware font's header has. They hold only for that font's own line.
func (f *face) keepSourceMeasures() {
	source := f.stack.primary().pixels
	if source != nil && source.Ascent == f.Ascent && source.Descent == f.Descent {
		f.NominalSize = source.NominalSize
		f.Underline = source.Underline
	}
}

// prepareOutlines lets a primary member that has outlines draw its share of runes in parallel.
func (f *face) prepareOutlines(runes []rune) {
	outlines := f.outlineFaces[0]
	if outlines == nil {
		return
	}
	chars := make([]rune, 0, len(runes))
	for _, r := range runes {
		if ref, _ := f.stack.find(r); ref.member == 0 {
			chars = append(chars, ref.char)
		}
	}
	outlines.Prepare(chars)
}

// outlineFace returns the outlines of the member at index, scaled for f.
func (f *face) outlineFace(index int) (*outline.Face, error) {
	if scaled := f.outlineFaces[index]; scaled != nil {
		return scaled, nil
	}
	m := f.stack.members[index]
	if err := f.checkBitmapSize(m); err != nil {
		return nil, err
	}
	scaled, err := m.outlines.Face(outline.Options{
		Size:       m.sizeIn(f.size),
		Hinting:    m.hinting,
		FixedPitch: f.stack.isFixedPitch(),
		Depth:      f.Depth,
	})
	if err != nil {
		return nil, message.Wrap("%s: %s", m.name, err)
	}
	f.outlineFaces[index] = scaled
	return scaled, nil
}

// drawGlyph draws one glyph of any kind of member. Its errors name the file.
func (f *face) drawGlyph(ref glyphRef) (codec.Glyph, error) {
	m := &f.stack.members[ref.member]
	switch {
	case ref.isStandIn:
		return f.drawStandIn(ref.char)
	case ref.isShapedForm:
		return f.drawShapedForm(ref)
	case m.isCustom:
		return f.drawCustom(ref.char)
	case m.pixels != nil:
		g, _ := m.pixels.Glyph(ref.char)
		if m.lacksBaseline && ref.member > 0 {
			// Cells that are taller than the face's ascent move down into its descent.
			excess := m.pixels.Ascent - f.Ascent
			g.Offset.Y += max(min(excess, f.Descent), 0)
		}
		return g, nil
	case m.icons != nil:
		style := pictureStyle{hint: f.hintsPictures(m), invert: m.invert}
		if m.scalesIcon(ref.char) {
			style.height = m.sizeIn(f.size)
		}
		return f.drawPicture(m.icons[ref.char], style)
	}
	outlines, err := f.outlineFace(ref.member)
	if err != nil {
		return codec.Glyph{}, err
	}
	g, err := outlines.Glyph(ref.char)
	if err != nil {
		return codec.Glyph{}, message.Wrap("%s: %s", m.name, err)
	}
	return g, nil
}

// hintsPictures reports whether the SVGs of m are fitted to the pixel grid. That is done only at 1 bit per pixel.
func (f *face) hintsPictures(m *member) bool {
	return f.Depth == 0 && m.hinting != manifest.HintingNone
}

// drawPicture returns a glyph that is as wide as the picture, and centred vertically in the line.
func (f *face) drawPicture(p *picture, style pictureStyle) (codec.Glyph, error) {
	coverage, warnings, err := p.draw(style)
	if err != nil {
		return codec.Glyph{}, err
	}
	f.warnings = append(f.warnings, warnings...)
	size := coverage.Rect.Size()
	top := f.line.Min.Y + (f.line.Dy()-size.Y)/2
	g := codec.Glyph{Advance: size.X, Offset: image.Pt(0, top)}
	g.SetCoverage(coverage)
	return g, f.stack.env.Context.Err()
}

// reportWarnings reports, under key, the warnings from reading the files and from drawing the glyphs of a text.
func (f *face) reportWarnings(key string) {
	f.stack.reportFileWarnings(key)
	f.report(key, f.findFaults())
}

// reportDrawingWarnings reports, under key, the warnings from drawing the glyphs of a font asset.
func (f *face) reportDrawingWarnings(key string) {
	f.report(key, slices.DeleteFunc(f.findFaults(), f.isUnaskedGap))
}

func (f *face) report(key string, faults []faultGroup) {
	env := f.stack.env
	for _, warning := range f.warnings {
		env.Warn(key, warning)
	}
	for i, outlines := range f.outlineFaces {
		if outlines == nil {
			continue
		}
		for _, warning := range outlines.Warnings() {
			env.Warn(key, message.Wrap("%s: %s", f.stack.members[i].name, warning))
		}
	}
	for _, group := range faults {
		env.Warn(key, f.warningOf(group))
	}
}

// inkOf returns the bounding box of the ink of g, relative to the pen.
func inkOf(g codec.Glyph) image.Rectangle {
	if ink := g.Ink(); !ink.Empty() {
		return ink.Add(g.Offset)
	}
	return image.Rectangle{}
}
