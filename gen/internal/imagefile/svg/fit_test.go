package svg

import (
	"flag"
	"fmt"
	"image"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/pixbake/pixbake/testdata/need"
)

var seeds = flag.Int("seeds", 1500, "how many random drawings to fit")

// A randomDrawing writes shapes for a viewBox of 24 by 24.
type randomDrawing struct{ *rand.Rand }

// number returns a value in a range. Half of the values are whole, because designers draw on a grid.
func (r randomDrawing) number(lo, hi int) float64 {
	if r.IntN(2) == 0 {
		return float64(lo + r.IntN(hi-lo+1))
	}
	return float64(100*lo+r.IntN(100*(hi-lo)+1)) / 100
}

func (r randomDrawing) pick(choices ...string) string { return choices[r.IntN(len(choices))] }

// outline returns the start of a tag for a shape around the origin.
func (r randomDrawing) outline() string {
	w, h := r.number(2, 12), r.number(2, 12)
	point := func() string { return fmt.Sprint(r.number(-12, 12), r.number(-12, 12), " ") }
	rect := fmt.Sprintf(`<rect x="%g" y="%g" width="%g" height="%g"`, -w, -h, 2*w, 2*h)
	return r.pick(
		rect,
		rect+fmt.Sprintf(` rx="%g"`, r.number(1, 6)),
		fmt.Sprintf(`<circle r="%g"`, w),
		fmt.Sprintf(`<ellipse rx="%g" ry="%g"`, w, h),
		fmt.Sprintf(`<polygon points="0 %g %g %g %g %[3]g"`, -h, w, h, -w),
		fmt.Sprintf(`<polygon points="0 %g %g 0 0 %g %g 0"`, -h, w, h, -w),
		fmt.Sprintf(`<path d="M%g 0H%gM0 %gV%g"`, -w, w, -h, h),
		`<polygon points="`+point()+point()+point()+point()+`"`,
		`<path d="M`+point()+"C"+point()+point()+point()+"Q"+point()+point()+`"`,
	)
}

// placed returns the start of a tag for a shape that lies in the middle, or near an edge or a corner, or anywhere.
func (r randomDrawing) placed() string {
	coordinate := func() float64 {
		return [...]float64{12, r.number(-2, 6), r.number(18, 26), r.number(0, 24)}[r.IntN(4)]
	}
	turn := r.pick("", "", "", "rotate(45)", "scale(1 .5)", fmt.Sprintf("rotate(%g)", r.number(0, 360)))
	return fmt.Sprintf(`%s transform="translate(%g %g) %s"`, r.outline(), coordinate(), coordinate(), turn)
}

func (r randomDrawing) svg() []byte {
	var body strings.Builder
	for range 1 + r.IntN(3) {
		pen := fmt.Sprintf(`stroke="#000" stroke-width="%g" stroke-linecap="%s" stroke-linejoin="%s"`,
			r.number(1, 4), r.pick("butt", "round", "square"), r.pick("round", "bevel"))
		fmt.Fprintf(&body, "%s %s/>", r.placed(), r.pick("", "", `fill="none" `+pen, `fill="none" `+pen, pen))
	}
	clip := ""
	if r.IntN(5) == 0 {
		clip = `<clipPath id="c">` + r.placed() + `/></clipPath>`
	}
	return fmt.Appendf(nil, `<svg viewBox="0 0 24 24">%s<g clip-path="url(#c)">%s</g></svg>`, clip, body.String())
}

// alphaRange returns the least and the greatest alpha within a distance of a rectangle.
func alphaRange(img *image.RGBA, r image.Rectangle, distance int) (least, greatest uint8) {
	r = r.Inset(-distance).Intersect(img.Rect)
	least = 255
	for y := r.Min.Y; y < r.Max.Y; y++ {
		for x := r.Min.X; x < r.Max.X; x++ {
			least, greatest = min(least, img.RGBAAt(x, y).A), max(greatest, img.RGBAAt(x, y).A)
		}
	}
	return least, greatest
}

// strays counts the pixels that moving edges by up to reach pixels cannot explain.
// smooth must have a margin of that width around the bounds of fitted.
func strays(fitted, smooth *image.RGBA, reach int) (count int) {
	for y := range fitted.Rect.Dy() {
		for x := range fitted.Rect.Dx() {
			pixel := image.Rect(x, y, x+1, y+1)
			leastSmooth, greatestSmooth := alphaRange(smooth, pixel, reach)
			_, greatestFitted := alphaRange(fitted, pixel, reach)
			// A hole must be two pixels wide, because a slit can open between strokes that only just touched.
			block := image.Rect(x, y, x+2, y+2)
			_, greatestInBlock := alphaRange(fitted, block, 0)

			added := fitted.RGBAAt(x, y).A != 0 && greatestSmooth == 0
			lost := smooth.RGBAAt(x, y).A > 200 && greatestFitted == 0 && pixel.In(fitted.Rect.Inset(1))
			hole := leastSmooth == 255 && greatestInBlock == 0 && block.In(fitted.Rect)
			if added || lost || hole {
				count++
			}
		}
	}
	return count
}

func sideBySide(pictures ...*image.RGBA) string {
	var art strings.Builder
	for y := range pictures[0].Rect.Dy() {
		for _, img := range pictures {
			for x := range pictures[0].Rect.Dx() {
				art.WriteByte(".-+#"[img.RGBAAt(x, y).A/64])
			}
			art.WriteByte(' ')
		}
		art.WriteByte('\n')
	}
	return art.String()
}

func TestFittedIsCloseToUnfitted(t *testing.T) {
	for seed := range *seeds {
		r := randomDrawing{rand.New(rand.NewPCG(uint64(seed), 0))}
		data := r.svg()
		size := 12 + r.IntN(37)
		part := Rect{W: 24, H: 24}
		if r.IntN(4) == 0 {
			part = Rect{X: r.number(0, 8), Y: r.number(0, 8), W: 16, H: 16}
		}
		fitted := mustRender(t, data, Options{Width: size, Height: size, Part: part, Hint: true})

		const reach = 2 // pixels
		margin := reach * part.W / float64(size)
		around := Rect{X: part.X - margin, Y: part.Y - margin, W: part.W + 2*margin, H: part.H + 2*margin}
		smooth := mustRender(t, data, Options{Width: size + 2*reach, Height: size + 2*reach, Part: around})
		smooth.Rect = fitted.Rect.Inset(-reach)
		if n := strays(fitted, smooth, reach); n > 0 {
			t.Errorf("seed %d: %d pixels stray in the part %v of\n%s\n%s",
				seed, n, part, data, sideBySide(fitted, smooth))
		}
	}
}

// differingPixels counts the pixels of a fitted picture that are clearly inked in a smooth one and not in it,
// or the other way round.
func differingPixels(fitted *image.RGBA, smooth image.Image) (count int) {
	const faint, strong = 0x2000, 0xe000
	for y := range fitted.Rect.Dy() {
		for x := range fitted.Rect.Dx() {
			_, _, _, alpha := smooth.At(x, y).RGBA()
			if lit := fitted.RGBAAt(x, y).A != 0; lit && alpha < faint || !lit && alpha > strong {
				count++
			}
		}
	}
	return count
}

// These drawings lie on the grid, or nearly so. Fitting has no reason to change any pixel that is not on an edge.
func TestFittingMatchesLibrsvg(t *testing.T) {
	rsvg := need.Tool(t, "rsvg-convert", "librsvg2-bin")
	const pen = `fill="none" stroke="#000" stroke-width="2"`
	for name, body := range map[string]string{
		"disc over the top left":     `<circle cx="6" cy="6" r="10"/>`,
		"disc over the bottom right": `<circle cx="18" cy="18" r="10"/>`,
		"ring over the left":         `<circle cx="5" cy="12" r="9" ` + pen + `/>`,
		"clip over the top": `<clipPath id="c"><circle cx="12" cy="5" r="10"/></clipPath>` +
			`<path d="M0 0h24v24H0z" clip-path="url(#c)"/>`,
		"mask that barely overhangs": `<mask id="m"><path d="M-1 2h20v20H-1z" fill="#fff"/></mask>` +
			`<path d="M4 4h12v16H4z" mask="url(#m)"/>`,
		"line from edge to edge": `<path d="M0 12h24" ` + pen + `/>`,
		"near and far overhang":  `<path d="M-9 4h14v4H-9zM10 10h15v10H10z"/>`,
		"background":             `<path d="M0 0h24v24H0z"/><circle cx="9" cy="12" r="4"/>`,
		"exclamation mark":       `<path d="M12 4v11M12 20v.01" stroke-linecap="round" ` + pen + `/>`,
		"list":                   `<path d="M3 12h.01M8 12h13" stroke-linecap="round" ` + pen + `/>`,
		"hole on one side":       `<path d="M2 2h20v20H2zM5 10h4v4H5zM15 10v4h4v-4z"/>`,
		"pen that is not fitted": `<path d="M4 4h16v8H4z"/><path d="M7 12v9" transform="scale(2 1)" ` + pen + `/>`,
		"mirror image drawn later": `<path d="M2 2h20v8H2zM16 16h4v4h-4z"/>` +
			`<path d="M8 12h8v2H8z" fill="red"/><path d="M4 16h4v4H4z"/>`,
	} {
		data := []byte(`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 24 24">` + body + `</svg>`)
		fitted := mustRender(t, data, Options{Width: 24, Height: 24, Hint: true})
		if n := differingPixels(fitted, drawInLibrsvg(t, rsvg, data, 24)); n > 0 {
			t.Errorf("%s: %d pixels differ\n%s", name, n, sideBySide(fitted))
		}
	}
}

func TestACropIsNotShrunk(t *testing.T) {
	data := solid("M3 8h10v8H3z")
	fitted := mustRender(t, data, Options{Width: 20, Height: 20, Part: Rect{X: 4, Y: 2, W: 20, H: 20}, Hint: true})
	smooth := mustRender(t, data, Options{Width: 20, Height: 20, Part: Rect{X: 4, Y: 2, W: 20, H: 20}})
	if differingPixels(fitted, smooth) > 0 {
		t.Errorf("\n%s", sideBySide(fitted, smooth))
	}
}

func TestAFlagFillsItsCanvas(t *testing.T) {
	const stripes = `<path d="M0 0h24v8H0z"/><path d="M0 8h24v8H0z" fill="red"/><path d="M0 16h24v8H0z" fill="gold"/>`
	for size := 10; size <= 33; size++ {
		_, ink := rows(t, []byte(`<svg viewBox="0 0 24 24">`+stripes+`</svg>`), size)
		if ink.Size() != image.Pt(size, size) {
			t.Errorf("at %d it covers %v", size, ink)
		}
	}
}

func TestFittingDoesNotBlankASliver(t *testing.T) {
	data := []byte(`<svg viewBox="0 0 24 24"><clipPath id="c"><path d="M3.46 7.1h17.08v9.8H3.46z"/></clipPath>` +
		`<g clip-path="url(#c)" stroke="#000">` +
		`<path d="M-.15 16.73C-2.65 19.7 12.58 14 13.29 19" stroke-width="2.85"/></g></svg>`)
	for size := 10; size <= 33; size++ {
		if _, ink := rows(t, data, size); ink.Empty() {
			t.Errorf("it is blank at %d", size)
		}
	}
}
