package picture

import (
	"image"
	"image/color"
	"strings"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/internal/picture/shape"
	"github.com/pixbake/pixbake/gen/internal/pixel"
	"github.com/pixbake/pixbake/gen/internal/pixel/tone"
	"github.com/pixbake/pixbake/gen/internal/rules"
	"github.com/pixbake/pixbake/gen/internal/task"
	"github.com/pixbake/pixbake/gen/internal/text"
	"github.com/pixbake/pixbake/gen/manifest"
)

func (r reader) readText() (*input, error) {
	spec := &r.spec.Picture
	style := textStyle{spec: r.spec, colors: r.colors}
	depth := style.depth()
	letters, err := text.Set(r.env, spec, depth, maxTextHeight(r.env, spec, r.panel, depth))
	if err != nil {
		return nil, err
	}
	_, isSmooth := letters.(*image.Alpha)
	subject := shape.Subject{Name: "the text", Kind: shape.Text, AntiAliased: isSmooth}
	in, err := r.inputOf(subject, "the text "+quote(spec.Text), style.paint(letters))
	if err != nil {
		return nil, err
	}
	in.traits.HasBitmapFont = depth > 1 && !isSmooth
	return in, nil
}

// maxTextHeight returns the number of rows that a text may take, or 0 if there is no limit.
// An outline font grows to fill the rows, so the text gets fewer rows if it would be too wide.
func maxTextHeight(env *task.Env, spec *manifest.Picture, panel image.Point, depth int) int {
	room := shape.RotatedSize(shape.Box(spec, panel), spec)
	if room.X == 0 || spec.Size != 0 || !rules.FitsInside(spec) {
		return room.Y
	}
	// Where no height works, the caller sets the text at the full height, and reports what goes wrong.
	trial := env.Trial()
	height := room.Y
	for {
		letters, err := text.Set(trial, spec, depth, height)
		if err != nil {
			return room.Y
		}
		size := letters.Bounds().Size()
		if height != 0 && size.Y > height { // the font cannot get any smaller
			return room.Y
		}
		if size.X <= room.X {
			return height
		}
		height = size.Y * room.X / size.X
		if height < 1 {
			return room.Y
		}
	}
}

// showsColor reports whether the color key is set, and the format can show a colour or a grey.
func showsColor(spec *manifest.Image, colors pixel.Colors) bool {
	return spec.Color != nil && colors != pixel.Mono && colors.Kind() != pixel.Alpha
}

// A textStyle decides how the letters of a text are coloured.
type textStyle struct {
	spec   *manifest.Image
	colors pixel.Colors
}

// depth returns the bits per pixel of the letters.
func (s textStyle) depth() int {
	if !rules.ShowsSmoothText(s.colors, &s.spec.Picture) {
		return 1
	}
	return max(s.spec.BPP, 1)
}

func (s textStyle) keepsAlpha() bool { return tone.KeepsAlpha(&s.spec.Picture, s.colors) }

// isCutOut reports whether the space between the letters is transparent instead of dark.
func (s textStyle) isCutOut() bool {
	if showsColor(s.spec, s.colors) || s.keepsAlpha() {
		return true
	}
	usesTransparency := s.spec.Background != nil || cutsOut(s.spec)
	inkIsByLuma := s.spec.Ink == manifest.InkLight || s.spec.Ink == manifest.InkDark
	return usesTransparency && !inkIsByLuma
}

// paint colours the letters that [text.Set] drew, and the space between them. The result may share their memory.
func (s textStyle) paint(letters image.Image) image.Image {
	ink := color.NRGBA{R: 0xff, G: 0xff, B: 0xff, A: 0xff}
	if showsColor(s.spec, s.colors) {
		c := s.spec.Color
		ink = color.NRGBA{R: c.R, G: c.G, B: c.B, A: 0xff}
	}
	switch letters := letters.(type) {
	case *image.Alpha:
		if s.isCutOut() {
			return cutOutCoverage(letters, ink)
		}
		return &image.Gray{Pix: letters.Pix, Stride: letters.Stride, Rect: letters.Rect}
	case *codec.Bitmap:
		if s.isCutOut() {
			return cutOutBitmap(letters, ink)
		}
	}
	return letters
}

// cutOutCoverage returns anti-aliased letters in one colour on transparency.
// The coverage serves as indexes into a palette of every alpha, so no pixel is copied.
func cutOutCoverage(coverage *image.Alpha, ink color.NRGBA) *image.Paletted {
	alphas := make(color.Palette, 0x100)
	for alpha := range alphas {
		ink.A = uint8(alpha)
		alphas[alpha] = ink
	}
	return &image.Paletted{Pix: coverage.Pix, Stride: coverage.Stride, Rect: coverage.Rect, Palette: alphas}
}

// cutOutBitmap returns 1-bit letters in one colour on transparency.
func cutOutBitmap(bitmap *codec.Bitmap, ink color.NRGBA) *image.Paletted {
	img := image.NewPaletted(bitmap.Bounds(), color.Palette{color.Transparent, ink})
	for i, lit := range bitmap.Pix {
		if lit {
			img.Pix[i] = 1
		}
	}
	return img
}

// quote returns the start of a text on one line, in quotation marks.
func quote(words string) string {
	const maxRunes = 60
	if runes := []rune(words); len(runes) > maxRunes {
		words = string(runes[:maxRunes]) + "..."
	}
	return `"` + strings.Join(strings.Fields(words), " ") + `"`
}
