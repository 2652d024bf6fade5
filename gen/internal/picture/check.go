package picture

import (
	"image"
	"image/color"
	"slices"

	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/pixel"
	"github.com/pixbake/pixbake/gen/internal/pixel/compare"
	"github.com/pixbake/pixbake/gen/internal/pixel/tone"
	"github.com/pixbake/pixbake/gen/internal/pixel/view"
	"github.com/pixbake/pixbake/gen/manifest"
)

// A check compares each frame of a picture with what the frame came out as. It finds the frames
// that had a shape and lost it: they are blank, solid or a plain box, or a large part of them is gone.
type check struct {
	job *job
	// countsAllEdges is set for the trial of a remedy. A build counts only the edges of suspicious frames.
	countsAllEdges bool
	frames         []checkedFrame
	edges          compare.Edges
	// lostFaintDetail is set if the whole picture is dark or lit, and the file has more than one colour.
	// However faint the file's detail is, it was then all that there was to show.
	lostFaintDetail bool
	clues           clues
}

// A checkedFrame is what a check has found out about one frame.
type checkedFrame struct {
	form compare.Form
	// bounds is the bounding box of a result that is not detailed.
	bounds image.Rectangle
	// fill is the colour of a flat result, and contrast is that of its source.
	fill     color.RGBA
	contrast int
	// hasPadding is whether padding of another colour surrounds a flat result.
	hasPadding bool
	isLost     bool
	// result is kept only if the frame has yet to be compared with a drawing without hinting.
	result *compare.Result
}

func (f checkedFrame) isPlain() bool { return f.form == compare.Flat || f.form == compare.Box }

// A loss describes a picture of which some frames have lost their shape.
type loss struct {
	// what completes the sentence "The picture ...".
	what string
	// isPartial is set if the result still shows something. That may be what the user wants.
	isPartial bool
	// frames holds the indexes of the frames. It is nil if the whole picture is lost.
	frames []int
}

// add compares the next frame of p with its result.
func (c *check) add(p *prepared, shaped, toned image.Image) {
	source := compare.SourceOf(shaped)
	result := c.resultOf(source, toned, p.plan.Visible())
	var frame checkedFrame
	frame.form, frame.bounds = result.Form()
	if frame.form == compare.Flat {
		frame.fill = result.At(result.Part.Min.X, result.Part.Min.Y)
		if inked, ok := toned.(*image.Paletted); ok && c.job.colors.Kind() == pixel.Inked && frame.fill.A != 0 {
			// The palette may say how the inks really look.
			ink := inked.ColorIndexAt(result.Part.Min.X, result.Part.Min.Y)
			frame.fill = color.RGBA(c.job.colors.Inks()[ink].Color)
		}
		if p.plan.Pads() {
			padded, _ := c.resultOf(source, toned, toned.Bounds()).Form()
			frame.hasPadding = padded != compare.Flat
		}
	}
	c.judge(&frame, source, result)
	if frame.isLost && c.clues.innerThreshold == 0 {
		c.clues.innerThreshold = tone.InnerThreshold(view.Of(shaped))
	}

	// An SVG is hinted as it is drawn, so the source has already lost whatever hinting lost.
	if frame.isPlain() && !frame.isLost && p.traits.HasSVG && c.job.hints() {
		frame.result = &result
	}
	c.frames = append(c.frames, frame)
}

// finish takes from p what is still needed once all its frames are added.
func (c *check) finish(p *prepared) {
	c.lostFaintDetail = c.isAllDarkOrLit() && !p.IsFlat()
	c.clues.name, c.clues.traits = p.Name, p.traits
	if c.loss() != nil && p.Frames[0].Opaque() {
		corner := p.Corner()
		c.clues.backdrop = &manifest.Color{R: corner.R, G: corner.G, B: corner.B}
	}
}

func (c *check) resultOf(source compare.Source, toned image.Image, part image.Rectangle) compare.Result {
	result := compare.ResultOf(toned, part)
	if cutsOut(c.job.spec) {
		return result.Masked(source)
	}
	return result
}

// judge decides whether a frame of known form is lost.
func (c *check) judge(frame *checkedFrame, source compare.Source, result compare.Result) {
	const (
		minLostEdges = 6  // fewer are only a speck, or a rounded corner
		minKept      = 50 // in percent
	)
	if frame.form == compare.Flat {
		frame.contrast = source.Contrast(result.Part)
		frame.isLost = frame.contrast >= compare.MinContrast
		return
	}
	// Any photo loses edges at one bit. But an icon on transparency is meant to show whole, unless a key picks its ink.
	spec := c.job.spec
	isIcon := source.HasClearCorner(result.Part) && (spec.Ink == "" || spec.Ink == manifest.InkAuto)
	mayLosePart := isIcon && !c.job.colors.HasAlpha() && !cutsOut(spec)
	if frame.form == compare.Detailed && !mayLosePart && !c.countsAllEdges {
		return
	}
	edges := result.Edges(source)
	c.edges.All += edges.All
	c.edges.Lost += edges.Lost

	lacksPart := mayLosePart && edges.Lost >= minLostEdges && edges.Kept() < minKept
	// A shape has lost a detail if the missing edges are about as long as one of its sides.
	detailLength := max(min(frame.bounds.Dx(), frame.bounds.Dy()), minLostEdges)
	switch frame.form {
	case compare.Box:
		frame.isLost = edges.LostInside >= detailLength
	case compare.Blob: // its outline still shows something, so it must lose more
		wantsOutline := spec.Ink == manifest.InkAlpha || c.job.colors.Kind() == pixel.Alpha
		frame.isLost = lacksPart || !wantsOutline && edges.LostInside >= 2*detailLength
	default:
		frame.isLost = lacksPart
	}
}

// hints reports whether an SVG is fitted to the pixels.
func (j *job) hints() bool { return j.colors.HasHardEdges() && j.spec.Hinting != manifest.HintingNone }

// compareWithUnhinted judges the plain frames of an SVG again, against a drawing without hinting.
// The picture must have been released, because the drawing needs a share of the memory budget.
func (c *check) compareWithUnhinted(files []string) {
	if !slices.ContainsFunc(c.frames, func(frame checkedFrame) bool { return frame.result != nil }) {
		return
	}
	unhinted := c.job.trial()
	unhinted.spec.Hinting = manifest.HintingNone
	p, err := unhinted.prepare(files)
	if err != nil {
		return // the hinted picture is sound, as far as anyone can tell
	}
	defer p.release()
	for i := range min(len(c.frames), len(p.Frames)) {
		// Trimming may cut the two drawings differently.
		if frame := &c.frames[i]; frame.result != nil && frame.result.Part == p.plan.Visible() {
			c.judge(frame, compare.SourceOf(p.shape(p.Frames[i])), *frame.result)
			c.clues.blamesHinting = c.clues.blamesHinting || frame.isLost
		}
	}
}

// isAllFlat reports whether no frame has more than one colour.
func (c *check) isAllFlat() bool {
	return !slices.ContainsFunc(c.frames, func(frame checkedFrame) bool { return frame.form != compare.Flat })
}

// isAllDarkOrLit reports whether every pixel of every frame is black, or white, or transparent.
func (c *check) isAllDarkOrLit() bool {
	fill := c.frames[0].fill
	differs := func(frame checkedFrame) bool {
		return frame.form != compare.Flat || frame.fill != fill || frame.hasPadding
	}
	return c.extremeName(fill) != "" && !slices.ContainsFunc(c.frames, differs)
}

// loss returns what the picture has lost, or nil.
func (c *check) loss() *loss {
	var lost []int
	for i, frame := range c.frames {
		if c.lostFaintDetail || frame.isLost && !c.isFading(i) {
			lost = append(lost, i)
		}
	}
	if lost == nil {
		return nil
	}
	first := c.frames[lost[0]]
	if len(lost) == len(c.frames) {
		lost = nil
	}
	return &loss{what: c.describe(first), isPartial: !first.isPlain(), frames: lost}
}

// isFading reports whether a frame is a step of a fade: it is dim and came
// out flat, and so did a frame next to it that is dimmer or brighter.
func (c *check) isFading(index int) bool {
	const brightContrast = 0x80
	frame := c.frames[index]
	if frame.form != compare.Flat || frame.contrast >= brightContrast {
		return false
	}
	neighbors := c.frames[max(index-1, 0):min(index+2, len(c.frames))]
	return slices.ContainsFunc(neighbors, func(other checkedFrame) bool {
		return other.form == compare.Flat && other.contrast != frame.contrast
	})
}

func (c *check) describe(frame checkedFrame) string {
	switch {
	case !frame.isPlain():
		return "loses much of its shape"
	case frame.form == compare.Box, frame.hasPadding:
		return "comes out as a plain box"
	case c.extremeName(frame.fill) != "":
		return "comes out all " + c.extremeName(frame.fill)
	}
	return "comes out in one colour"
}

// extremeName returns the word for the darkest, lightest or clearest pixel of the format, and "" for any other pixel.
func (c *check) extremeName(fill color.RGBA) string {
	black, white := color.RGBA{A: 0xff}, color.RGBA{R: 0xff, G: 0xff, B: 0xff, A: 0xff}
	if fill.A == 0 {
		return "transparent"
	}
	switch c.job.colors.Kind() {
	case pixel.Inked:
		return map[color.RGBA]string{black: "black", white: "white"}[fill]
	case pixel.Alpha:
		return map[color.RGBA]string{white: "opaque"}[fill]
	}
	return map[color.RGBA]string{black: "dark", white: "lit"}[fill]
}

// problem returns the warning about the named picture, without a fix.
func (l *loss) problem(name string) *message.Problem {
	code := message.BlankResult
	if l.isPartial {
		code = message.LostDetail
	}
	switch len(l.frames) {
	case 0:
		return message.New(code, "%s %s", name, l.what)
	case 1:
		return message.New(code, "frame %d of %s %s", l.frames[0]+1, name, l.what)
	}
	return message.New(code, "frame %d of %s %s (%d frames lose their shape)",
		l.frames[0]+1, name, l.what, len(l.frames))
}
