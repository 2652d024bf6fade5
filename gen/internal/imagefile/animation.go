package imagefile

import (
	"cmp"
	"fmt"
	"image"
	"image/color"
	"time"
)

// defaultDelay is how long browsers show a frame that has no delay.
const defaultDelay = 100 * time.Millisecond

// A subframe is a frame as GIF, APNG and WebP store it: a picture that covers a rectangle of the canvas.
type subframe struct {
	rect   image.Rectangle
	decode func() (image.Image, error)
	// replaces is true if the pixels overwrite the canvas, and false if they are alpha-blended over it.
	replaces bool
	disposal disposal
	delay    time.Duration
	// isLayer is true if the subframe is merged into the next frame, and never shown alone.
	isLayer bool
}

// A disposal says what happens to a subframe's rectangle before the next subframe is drawn.
// The values are those of APNG.
type disposal int

const (
	disposeNone       disposal = iota // it stays as it is
	disposeBackground                 // it becomes transparent
	disposePrevious                   // it goes back to what it was before
)

func openAnimation(size image.Point, subframes []subframe) (*Header, error) {
	canvas := image.Rectangle{Max: size}
	layers := 0
	for i, s := range subframes {
		if s.isLayer {
			layers++
		}
		if !s.rect.In(canvas) {
			return nil, fmt.Errorf("frame %d lies outside its %dx%d pixels", i+1, size.X, size.Y)
		}
	}
	// One decoded subframe is in memory at a time, so its cost is divided among the frames.
	const (
		frameBytes    = 4
		subframeBytes = 8 // up to 16 bits per channel
	)
	count := len(subframes)
	return &Header{
		Size:       size,
		Frames:     count,
		layers:     layers,
		pixelBytes: frameBytes + (subframeBytes+count-1)/count,
		decode:     func() (*Picture, error) { return composite(canvas, subframes) },
	}, nil
}

// composite draws the subframes in order, and returns the frames that a viewer would show.
func composite(canvas image.Rectangle, subframes []subframe) (*Picture, error) {
	picture := new(Picture)
	// The next frame starts as a copy of base, in which the rectangle erased is made transparent.
	var base []uint8
	var erased image.Rectangle
	for _, s := range subframes {
		img, err := s.decode()
		if err != nil {
			return nil, err
		}
		frame := image.NewNRGBA(canvas)
		copy(frame.Pix, base)
		for y := erased.Min.Y; y < erased.Max.Y; y++ {
			clear(frame.Pix[frame.PixOffset(erased.Min.X, y):][:4*erased.Dx()])
		}
		s.draw(frame, img)
		if !s.isLayer {
			picture.Frames = append(picture.Frames, frame)
			picture.Delays = append(picture.Delays, cmp.Or(s.delay, defaultDelay))
			picture.Undelayed = append(picture.Undelayed, s.delay == 0)
		}
		switch s.disposal {
		case disposeNone:
			base, erased = frame.Pix, image.Rectangle{}
		case disposeBackground:
			base, erased = frame.Pix, s.rect
		case disposePrevious:
			// The next frame starts as this frame did.
		}
	}
	if len(picture.Frames) == 1 {
		picture.Delays, picture.Undelayed = nil, nil
	}
	return picture, nil
}

// draw puts img on frame. Unlike image/draw it never premultiplies, so faint pixels keep their exact colour.
func (s subframe) draw(frame *image.NRGBA, img image.Image) {
	colorAt := straightColors(img)
	left, top := s.rect.Min.X, s.rect.Min.Y
	for y := range s.rect.Dy() {
		for x := range s.rect.Dx() {
			c := colorAt(x, y)
			if !s.replaces && c.A != 0xff {
				c = over(c, frame.NRGBAAt(left+x, top+y))
			}
			frame.SetNRGBA(left+x, top+y, c)
		}
	}
}

// straightColors returns a function that reads the pixels of img with straight alpha.
func straightColors(img image.Image) func(x, y int) color.NRGBA {
	switch img := img.(type) {
	case *image.NRGBA:
		return img.NRGBAAt
	case *image.RGBA: // the decoders return this type only for opaque pictures
		return (*image.NRGBA)(img).NRGBAAt
	case *image.Paletted:
		var colors [256]color.NRGBA
		for i, c := range img.Palette {
			colors[i] = color.NRGBAModel.Convert(c).(color.NRGBA)
		}
		return func(x, y int) color.NRGBA { return colors[img.Pix[y*img.Stride+x]] }
	case *image.YCbCr:
		return func(x, y int) color.NRGBA { return fromYCbCr(img.YCbCrAt(x, y), 0xff) }
	case *image.NYCbCrA:
		return func(x, y int) color.NRGBA { return fromYCbCr(img.YCbCrAt(x, y), img.A[img.AOffset(x, y)]) }
	}
	return func(x, y int) color.NRGBA { return color.NRGBAModel.Convert(img.At(x, y)).(color.NRGBA) }
}

func fromYCbCr(c color.YCbCr, alpha uint8) color.NRGBA {
	r, g, b := color.YCbCrToRGB(c.Y, c.Cb, c.Cr)
	return color.NRGBA{R: r, G: g, B: b, A: alpha}
}

// over is the Porter-Duff "over" operator for colours with straight alpha.
func over(top, under color.NRGBA) color.NRGBA {
	if top.A == 0 {
		return under
	}
	// The weights say how much of each colour shows, out of 255*255.
	topWeight := uint32(top.A) * 0xff
	underWeight := uint32(under.A) * uint32(0xff-top.A)
	total := topWeight + underWeight
	mix := func(t, u uint8) uint8 { return uint8((uint32(t)*topWeight + uint32(u)*underWeight + total/2) / total) }
	return color.NRGBA{
		R: mix(top.R, under.R),
		G: mix(top.G, under.G),
		B: mix(top.B, under.B),
		A: uint8((total + 0x7f) / 0xff),
	}
}
