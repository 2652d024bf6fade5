package shape

import (
	"context"
	"errors"
	"image"
	"image/color"
	"strings"
	"testing"

	"golang.org/x/image/draw"
	"pgregory.net/rapid"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/internal/pixel/scale"
	"github.com/pixbake/pixbake/gen/internal/pixel/view"
	"github.com/pixbake/pixbake/gen/internal/task"
	"github.com/pixbake/pixbake/gen/manifest"
	"github.com/pixbake/pixbake/testdata/need"
)

type keys = manifest.Picture

func shaped(kind Kind, spec keys, panel image.Point, frames ...image.Image) ([]*image.RGBA, error) {
	s := &Subject{Name: "a.png", Kind: kind}
	env := task.New(context.Background(), nil, nil)
	for _, frame := range frames {
		s.Frames = append(s.Frames, view.Of(frame))
	}
	if err := errors.Join(s.Cut(env, &spec), s.Arrange(env, &spec, color.RGBA{A: 255})); err != nil {
		return nil, err
	}
	plan, err := s.Plan(env, &spec, panel)
	if err != nil {
		return nil, err
	}
	var out []*image.RGBA
	for _, frame := range s.Frames {
		out = append(out, plan.Apply(frame))
	}
	return out, nil
}

// symbol shows white as #, black as a dot, padding as - and any other colour as +.
func symbol(c color.RGBA) byte {
	switch c {
	case color.RGBA{255, 255, 255, 255}:
		return '#'
	case color.RGBA{A: 255}:
		return '.'
	case color.RGBA{}:
		return '-'
	}
	return '+'
}

// drawing writes frames as text, with a space after each row and a bar between frames.
func drawing(frames []*image.RGBA) string {
	var text strings.Builder
	for _, img := range frames {
		for y := range img.Rect.Dy() {
			for x := range img.Rect.Dx() {
				text.WriteByte(symbol(img.RGBAAt(x, y)))
			}
			text.WriteByte(' ')
		}
		text.WriteString("| ")
	}
	return strings.TrimSuffix(text.String(), " | ")
}

func TestShapes(t *testing.T) {
	square, strip := image.Pt(4, 4), image.Pt(0, 4)
	for _, test := range []struct {
		kind       Kind
		from       string
		spec       keys
		panel      image.Point
		want, fail string
	}{
		{from: "#.. .## ...", spec: keys{Crop: []int{1, 0, 2, 2}}, want: ".. ##"},
		{from: "#... .##.", spec: keys{Tile: []int{2, 1}}, want: "#. | .. | .# | #."},
		{from: ".#.. .... | .... ..#.", spec: keys{Trim: true}, want: "#. .. | .. .#"},
		{from: "#### #.## ####", spec: keys{Trim: true}, want: "."},
		{from: "### #.# ###", spec: keys{Trim: true, Ink: manifest.InkLight}, want: "### #.# ###"},
		{from: "### #..", spec: keys{Rotate: 90, Flip: manifest.FlipVertical}, want: ".# .# ##"},
		{from: "### #..", spec: keys{Rotate: -90}, want: "#. #. ##"},
		{from: "### #..", spec: keys{Flip: manifest.FlipBoth}, want: "..# ###"},
		{from: "#.", spec: keys{Width: 4}, want: "##.. ##.."},
		{from: "#.", spec: keys{Height: 2}, want: "##.. ##.."},
		{from: "##.. ##..", spec: keys{Width: 2}, want: "#."},
		{from: "#.", spec: keys{Width: 3, Height: 1, Fit: manifest.FitStretch}, want: "#+."},
		{
			from: "#.", spec: keys{Width: 3, Height: 1, Fit: manifest.FitStretch, Filter: manifest.FilterNearest},
			want: "#..",
		},
		{
			from: "#.", spec: keys{Width: 4, Height: 1, Fit: manifest.FitStretch, Filter: manifest.FilterSmooth},
			want: "#++.",
		},
		{from: "#.", spec: keys{Width: 2, Height: 3}, want: "-- #. --"},
		{from: "#.", spec: keys{Width: 2, Height: 3, Align: manifest.AlignBottom}, want: "-- -- #."},
		{from: "#.", spec: keys{Width: 2, Height: 2, Fit: manifest.FitCover}, want: "#. #."},
		{
			from: "#.", spec: keys{Width: 2, Height: 2, Fit: manifest.FitCover, Align: manifest.AlignRight},
			want: ".. ..",
		},
		{
			from: "#..", spec: keys{Width: 2, Height: 2, Fit: manifest.FitNone, Align: manifest.AlignTopLeft},
			want: "#. --",
		},
		{from: "#.", spec: keys{Width: 4, Fit: manifest.FitNone}, want: "-#.-"},

		{from: "#.", panel: square, want: "---- -#.- ---- ----"},
		{from: "#.", panel: square, spec: keys{Fit: manifest.FitContain}, want: "---- ##.. ##.. ----"},
		{from: "#", panel: square, spec: keys{Width: 2, Align: manifest.AlignTopRight}, want: "--## --## ---- ----"},
		{from: "########", panel: square, want: "---- #### ---- ----"},
		{from: "# # #", panel: strip, want: "# # # #"},
		{from: "#", panel: strip, spec: keys{Height: 2}, want: "-- ## ## --"},
		{from: "##", panel: strip, spec: keys{Width: 2}, want: "-- ## -- --"},
		{kind: Drawing, from: "# . #", panel: strip, want: "# . # -"},
		{kind: Drawing, from: "# .", panel: strip, want: "## ## .. .."},
		{kind: Text, from: "# .", panel: strip, want: "- # . -"},
		{kind: Text, from: "# .", spec: keys{Width: 3, Height: 5}, want: "##- ##- ..- ..- ---"},
		{kind: Text, from: "#####", panel: square, spec: keys{Fit: manifest.FitNone}, want: "---- #### ---- ----"},

		{kind: Text, from: "#####", panel: square, fail: "the text is 5 pixels wide, and there is room for 4"},
		{kind: Text, from: "# # # # #", panel: strip, fail: "the text is 5 pixels tall, and there is room for 4"},
		{from: "##", spec: keys{Crop: []int{1, 0, 2, 1}}, fail: "a.png is 2x1, and the crop reaches to 3x1"},
		{from: "##", spec: keys{Crop: []int{1, 0, 0, 1}}, fail: "a crop of 0x1 leaves nothing"},
		{from: "###", spec: keys{Tile: []int{2, 1}}, fail: "a.png is 3x1, which is not a whole number of 2x1 tiles"},
		{from: "## | ##", spec: keys{Tile: []int{1, 1}}, fail: "has 2 frames already"},
		{
			from: strings.Repeat("#", 4097), spec: keys{Tile: []int{1, 1}},
			fail: "has 4097 tiles of 1x1, and the limit is 4096",
		},
		{from: "..", spec: keys{Trim: true}, fail: "a.png is blank"},
		{
			from: "##", spec: keys{Height: 20000},
			fail: "would come out as 40000x20000, and a side must be from 1 to 32767",
		},
		{from: "# | #", spec: keys{Width: 9000}, fail: "2 frames of 9000x9000, or 162000000 pixels"},
	} {
		var frames []image.Image
		for frame := range strings.SplitSeq(test.from, "|") {
			frames = append(frames, codec.MustParseBitmap(frame))
		}
		got, err := shaped(test.kind, test.spec, test.panel, frames...)
		errorMatches := err == nil
		if test.fail != "" {
			errorMatches = err != nil && strings.Contains(err.Error(), test.fail)
		}
		if !errorMatches || drawing(got) != test.want {
			t.Errorf("%.20s with %+v\n got %s (%v)\nwant %s (%s)",
				test.from, test.spec, drawing(got), err, test.want, test.fail)
		}
	}
}

// waves has smooth tones and alpha, as a photo or an icon does.
func waves(size image.Point) *image.NRGBA {
	img := image.NewNRGBA(image.Rectangle{Max: size})
	wave := func(n, period int) uint8 { n = n * 510 / period % 510; return uint8(min(n, 510-n)) }
	for i := range size.X * size.Y {
		x, y := i%size.X, i/size.X
		img.SetNRGBA(x, y, color.NRGBA{
			R: wave(x, size.X),
			G: wave(y, size.Y),
			B: wave(x+y, size.X+size.Y),
			A: 255 - wave(x, 2*size.X)/2,
		})
	}
	return img
}

func TestResampleAgreesWithXImage(t *testing.T) {
	need.Rapid(t, func(t *rapid.T) {
		src := waves(image.Pt(rapid.IntRange(1, 300).Draw(t, "from x"), rapid.IntRange(1, 120).Draw(t, "from y")))
		to := image.Pt(rapid.IntRange(8, 50).Draw(t, "to x"), rapid.IntRange(8, 50).Draw(t, "to y"))
		want := image.NewRGBA(image.Rectangle{Max: to})
		draw.CatmullRom.Scale(want, want.Rect, src, src.Rect, draw.Src, nil)
		part := want.Rect.Inset(rapid.IntRange(0, 3).Draw(t, "inset"))
		got := scale.Smooth(view.Of(src), want.Rect.Size(), part)
		for i, v := range got.Pix {
			at := part.Min.Add(image.Pt(i/4%part.Dx(), i/4/part.Dx()))
			if d := int(v) - int(want.Pix[want.PixOffset(at.X, at.Y)+i%4]); max(d, -d) > 4 {
				t.Fatalf("channel %d at %v is off by %d", i%4, at, d)
			}
		}
	})
}

func TestShrinkingDoesNotAlias(t *testing.T) {
	for _, width := range []int{250, 333, 700, 1000, 2701} {
		stripes := codec.NewBitmap(width, 4)
		for i := range stripes.Pix {
			stripes.Pix[i] = i%width%2 == 0
		}
		got, err := shaped(File, keys{Width: 100}, image.Point{}, stripes)
		if err != nil {
			t.Fatal(err)
		}
		for x := 2; x < 98; x++ {
			if v := got[0].RGBAAt(x, 0).R; v < 123 || v > 132 {
				t.Fatalf("stripes %d wide become %d at x = %d, want an even grey", width, v, x)
			}
		}
	}
}

func TestTrimIgnoresJPEGNoise(t *testing.T) {
	img := image.NewYCbCr(image.Rect(0, 0, 4, 1), image.YCbCrSubsampleRatio444)
	img.Y, img.Cb, img.Cr = []uint8{255, 245, 0, 250}, []uint8{128, 128, 128, 128}, []uint8{128, 128, 128, 128}
	if got, err := shaped(File, keys{Trim: true}, image.Point{}, img); err != nil || drawing(got) != "." {
		t.Errorf("got %s, %v; want one black pixel", drawing(got), err)
	}
}
