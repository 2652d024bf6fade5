package picture

import (
	"image"
	"image/color"
	"strings"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/internal/picture/shape"
	"github.com/pixbake/pixbake/gen/internal/pixel"
	"github.com/pixbake/pixbake/gen/internal/rules"
	"github.com/pixbake/pixbake/gen/internal/text"
	"github.com/pixbake/pixbake/gen/manifest"
)

func (j *job) readText() (*input, error) {
	depth := j.textDepth()
	letters, err := text.Set(j.env, &j.spec.Picture, depth, j.textHeight(depth))
	if err != nil {
		return nil, err
	}
	_, smooth := letters.(*image.Alpha)
	in, err := j.drawn(shape.Text, "the text", "the text "+quote(j.spec.Text), j.paint(letters))
	if err != nil {
		return nil, err
	}
	in.Smooth = smooth
	if depth > 1 && !smooth {
		in.traits |= hasBitmapFont
	}
	return in, nil
}

// textDepth returns the bits per pixel of the letters.
func (j *job) textDepth() int {
	if !rules.ShowsSmoothText(j.colors, &j.spec.Picture) {
		return 1
	}
	return max(j.spec.BPP, 1)
}

// textHeight returns the rows that the text may take, or 0 for any number. An
// outline font grows with them, so they are fewer where it would get too wide.
func (j *job) textHeight(depth int) int {
	room := shape.Box(&j.spec.Picture, j.panel)
	if j.spec.Rotate%180 != 0 {
		room.X, room.Y = room.Y, room.X
	}
	if room.X == 0 || j.spec.Size != 0 || j.spec.Fit != "" && j.spec.Fit != manifest.FitContain {
		return room.Y
	}
	trial := j.env.Trial() // what it has to say is said by the final setting
	for height := room.Y; ; {
		letters, err := text.Set(trial, &j.spec.Picture, depth, height)
		if err != nil {
			return room.Y
		}
		size := letters.Bounds().Size()
		switch {
		case height != 0 && size.Y > height:
			return room.Y
		case size.X <= room.X:
			return height
		}
		height = size.Y * room.X / size.X
		if height < 1 {
			return room.Y
		}
	}
}

// hasColor reports whether the color key is set, and the format can show it.
func (j *job) hasColor() bool {
	return j.spec.Color != nil && j.colors != pixel.Mono && j.colors.Kind() != pixel.Alpha
}

func (j *job) textKeepsAlpha() bool {
	return j.colors.HasAlpha() && j.colors.Kind() != pixel.Alpha && j.spec.Background == nil
}

// textIsCutOut reports whether what lies between the letters is transparent, and not dark.
func (j *job) textIsCutOut() bool {
	if j.hasColor() || j.textKeepsAlpha() {
		return true
	}
	return (j.spec.Background != nil || j.spec.Mask) && j.spec.Ink != manifest.InkLight && j.spec.Ink != manifest.InkDark
}

// paint gives letters their colour, and what lies between them.
func (j *job) paint(letters image.Image) image.Image {
	ink := color.NRGBA{R: 0xff, G: 0xff, B: 0xff}
	if c := j.spec.Color; j.hasColor() {
		ink = color.NRGBA{R: c.R, G: c.G, B: c.B}
	}
	if coverage, ok := letters.(*image.Alpha); ok {
		if !j.textIsCutOut() {
			return &image.Gray{Pix: coverage.Pix, Stride: coverage.Stride, Rect: coverage.Rect}
		}
		levels := make(color.Palette, 0x100)
		for i := range levels {
			ink.A = uint8(i)
			levels[i] = ink
		}
		return &image.Paletted{Pix: coverage.Pix, Stride: coverage.Stride, Rect: coverage.Rect, Palette: levels}
	}
	b, ok := letters.(*codec.Bitmap)
	if !ok || !j.textIsCutOut() {
		return letters
	}
	ink.A = 0xff
	img := image.NewPaletted(b.Bounds(), color.Palette{color.Transparent, ink})
	for i, lit := range b.Pix {
		if lit {
			img.Pix[i] = 1
		}
	}
	return img
}

// quote shows the start of a text on one line.
func quote(words string) string {
	const shown = 60
	if runes := []rune(words); len(runes) > shown {
		words = string(runes[:shown]) + "..."
	}
	return `"` + strings.Join(strings.Fields(words), " ") + `"`
}
