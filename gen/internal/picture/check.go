package picture

import (
	"image"
	"image/color"
	"slices"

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
	// isTrial is set for the trial of a remedy.
	isTrial bool
	// countsAllEdges is set if edges must cover every frame. Otherwise only suspicious frames are counted.
	countsAllEdges bool
	frames         []checkedFrame
	edges          compare.Edges
	// lostFaintDetail is set if the whole picture is dark or lit, and the file has more than one colour.
	// However faint the file's detail is, it was then all that there was to show.
	lostFaintDetail bool
	// isEmptied is set if the keys crop and transparent have left no pixel of the picture.
	isEmptied   bool
	isAnimation bool
	clues       clues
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

// minLostEdges is the least number of edges that matter. Fewer are only a speck, or a rounded corner.
const minLostEdges = 6

// detailLength returns how many edges a box must lose to have lost a detail: as many as its shorter side has.
func (f checkedFrame) detailLength() int { return max(min(f.bounds.Dx(), f.bounds.Dy()), minLostEdges) }

// judgeFlat decides whether a frame that came out in one colour is lost.
func (f *checkedFrame) judgeFlat(source compare.Source, result compare.Result) {
	f.contrast = source.Contrast(result.Part)
	f.isLost = f.contrast >= compare.MinContrast
}

// A loss describes a picture of which some frames have lost their shape.
type loss struct {
	// what completes the sentence "The picture ...".
	what string
	// isPartial is set if the result still shows something. That may be what the user wants.
	isPartial bool
	// frames holds the indexes of the frames. It is nil if the whole picture is lost.
	frames []int
	clues  clues
}

// add compares the next frame of p with its result.
func (c *check) add(p *prepared, shaped, toned image.Image) {
	source := compare.SourceOf(shaped)
	result := c.resultOf(source, toned, p.plan.Visible())
	var frame checkedFrame
	vanishes := c.vanishes(source, result)
	if vanishes || mergesColors(c.job.colors) || result.IsFlat() {
		frame.form, frame.bounds = result.Form()
	}
	if frame.form == compare.Flat {
		frame.fill = result.At(result.Part.Min.X, result.Part.Min.Y)
		if inked, ok := toned.(*image.Paletted); ok && c.job.colors.Kind() == pixel.Inked && frame.fill.A != 0 {
			// The palette may say how the inks really look.
			ink := inked.ColorIndexAt(result.Part.Min.X, result.Part.Min.Y)
			frame.fill = color.RGBA(c.job.colors.Inks()[ink].Color)
		}
		frame.hasPadding = p.plan.Pads() && !c.resultOf(source, toned, toned.Bounds()).IsFlat()
	}
	c.judge(&frame, source, result, vanishes)
	if frame.isLost && !c.isTrial && c.clues.innerThreshold == 0 {
		c.clues.innerThreshold = tone.InnerThreshold(view.Of(shaped))
		_, hasBackdrop := source.Backdrop(result.Part)
		c.clues.isDrawing = hasBackdrop || !view.Of(shaped).Opaque()
	}

	// An SVG is hinted as it is drawn, so the source has already lost whatever hinting lost.
	if frame.isPlain() && !frame.isLost && p.traits.HasSVG && hintsSVG(c.job.spec, c.job.colors) {
		frame.result = &result
	}
	c.frames = append(c.frames, frame)
}

// mergesColors reports whether a format has so few colours that a picture's own colours can run together.
// In any other format, a picture can only vanish into its background.
func mergesColors(colors pixel.Colors) bool {
	isShallow := colors.Kind() != pixel.Direct && colors.Bits() <= 2
	return isShallow || colors.Kind() == pixel.Inked || colors.Kind() == pixel.Alpha
}

// vanishes reports whether much of a drawing that is meant to show whole looks like its backdrop.
// A photo is not checked, because any photo loses edges at one bit.
func (c *check) vanishes(source compare.Source, result compare.Result) bool {
	spec := c.job.spec
	if c.job.colors.HasAlpha() || cutsOut(spec) {
		return false
	}
	backdrop, ok := source.Backdrop(result.Part)
	picksPartOfIcon := backdrop.IsTransparent && !isAutoInk(spec.Ink)
	return ok && !picksPartOfIcon && result.Vanishes(source, backdrop)
}

// finish takes from p what is still needed once all its frames are added.
func (c *check) finish(p *prepared) {
	if c.isAllDarkOrLit() {
		isCut := len(c.job.spec.Crop) > 0 || p.traits.hasTransparentColor
		c.lostFaintDetail = !p.IsFlat()
		c.isEmptied = isCut && !c.lostFaintDetail && p.Corner().A == 0
	}
	c.isAnimation = p.delays != nil
	c.clues.traits = p.traits
	if !c.isTrial && c.loss() != nil && p.Frames[0].Opaque() {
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

// judge decides whether a frame of known form is lost. vanishes is the answer of [check.vanishes].
func (c *check) judge(frame *checkedFrame, source compare.Source, result compare.Result, vanishes bool) {
	const minKept = 50 // in percent
	if frame.form == compare.Flat {
		frame.judgeFlat(source, result)
		return
	}
	if frame.form == compare.Detailed && !vanishes && !c.countsAllEdges {
		return
	}
	edges := result.Edges(source, frame.bounds)
	c.edges.All += edges.All
	c.edges.Lost += edges.Lost

	lacksPart := vanishes && edges.Lost >= minLostEdges && edges.Kept() < minKept
	switch frame.form {
	case compare.Box:
		frame.isLost = edges.LostDetail >= frame.detailLength()
	case compare.Blob: // its outline still shows something, so it must lose more
		wantsOutline := c.job.spec.Ink == manifest.InkAlpha || c.job.colors.Kind() == pixel.Alpha
		frame.isLost = lacksPart || !wantsOutline && edges.LostDetail >= 2*frame.detailLength()
	default:
		frame.isLost = lacksPart
	}
}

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
		frame := &c.frames[i]
		if frame.result == nil || frame.result.Part != p.plan.Visible() {
			continue
		}
		// The drawing is toned too, so that hinting is not blamed for a detail that the format cannot show.
		toned := p.tone.Apply(p.shape(p.Frames[i]))
		source := compare.SourceOf(view.Of(toned).RGBA())
		if frame.form == compare.Flat {
			frame.judgeFlat(source, *frame.result)
		} else {
			// No shape is given, since the edges near the outline are what tells a disc from a square.
			frame.isLost = frame.result.Edges(source, image.Rectangle{}).LostDetail >= frame.detailLength()
		}
		c.clues.blamesHinting = c.clues.blamesHinting || frame.isLost
	}
}

// isAllFlat reports whether no frame has more than one colour.
func (c *check) isAllFlat() bool {
	return !slices.ContainsFunc(c.frames, func(frame checkedFrame) bool { return frame.form != compare.Flat })
}

// hasDetail reports whether some frame is more than one filled shape.
func (c *check) hasDetail() bool {
	return slices.ContainsFunc(c.frames, func(frame checkedFrame) bool { return frame.form == compare.Detailed })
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
		if c.lostFaintDetail || c.isEmptied || frame.isLost && !c.isFading(i) {
			lost = append(lost, i)
		}
	}
	// An animation may pass through a plain shape on its way, so a few such frames are no loss.
	if c.isAnimation && 2*len(lost) < len(c.frames) {
		lost = slices.DeleteFunc(lost, func(i int) bool { return c.frames[i].form != compare.Flat })
	}
	if len(lost) == 0 {
		return nil
	}
	first := c.frames[lost[0]]
	if len(lost) == len(c.frames) {
		lost = nil
	}
	clues := c.clues
	clues.isFlat = first.form == compare.Flat
	return &loss{what: c.describe(first), isPartial: !first.isPlain(), frames: lost, clues: clues}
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
