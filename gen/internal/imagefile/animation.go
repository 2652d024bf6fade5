package imagefile

import (
	"cmp"
	"fmt"
	"image"
	"image/color"
	"time"
)

// defaultDelay is how long browsers show a frame that names no time.
const defaultDelay = 100 * time.Millisecond

// A patch is a step of an animation, as GIF, APNG and WebP all store it: a picture for a part of the screen.
type patch struct {
	rect   image.Rectangle
	decode func() (image.Image, error)
	// replaces is whether it takes the place of what lies under it, and is not laid over that.
	replaces bool
	after    disposal
	delay    time.Duration
	// isLayer is whether it is only a part of the next frame, and never seen alone.
	isLayer bool
}

// A disposal is what becomes of a patch when its time is over. The values are those of APNG.
type disposal int

const (
	keep disposal = iota
	erase
	undo
)

func openAnimation(size image.Point, patches []patch) (*Header, error) {
	screen := image.Rectangle{Max: size}
	for i, p := range patches {
		if !p.rect.In(screen) {
			return nil, fmt.Errorf("frame %d lies outside its %dx%d pixels", i+1, size.X, size.Y)
		}
	}
	// Beside the frames, one patch is held, at up to 16 bits a channel.
	return &Header{Size: size, Frames: len(patches), pixelBytes: 4 + (8+len(patches)-1)/len(patches), decode: func() (*Picture, error) {
		return play(screen, patches)
	}}, nil
}

// play draws each patch over what the one before left, and keeps what a viewer would see.
func play(screen image.Rectangle, patches []patch) (*Picture, error) {
	picture := new(Picture)
	// The next frame starts as a copy of base, with the part erased made transparent.
	var base []uint8
	var erased image.Rectangle
	for _, p := range patches {
		img, err := p.decode()
		if err != nil {
			return nil, err
		}
		frame := image.NewNRGBA(screen)
		copy(frame.Pix, base)
		for y := erased.Min.Y; y < erased.Max.Y; y++ {
			clear(frame.Pix[frame.PixOffset(erased.Min.X, y):][:4*erased.Dx()])
		}
		p.draw(frame, img)
		if !p.isLayer {
			picture.Frames = append(picture.Frames, frame)
			picture.Delays = append(picture.Delays, cmp.Or(p.delay, defaultDelay))
			picture.Undelayed = append(picture.Undelayed, p.delay == 0)
		}
		switch p.after {
		case keep:
			base, erased = frame.Pix, image.Rectangle{}
		case erase:
			base, erased = frame.Pix, p.rect
		case undo:
		}
	}
	if len(picture.Frames) == 1 {
		picture.Delays, picture.Undelayed = nil, nil
	}
	return picture, nil
}

// draw keeps alpha straight, as the files have it, so that faint pixels keep their exact colour.
func (p patch) draw(frame *image.NRGBA, img image.Image) {
	at := straight(img)
	for y := range p.rect.Dy() {
		for x := range p.rect.Dx() {
			c := at(x, y)
			if !p.replaces && c.A != 0xff {
				c = over(c, frame.NRGBAAt(p.rect.Min.X+x, p.rect.Min.Y+y))
			}
			frame.SetNRGBA(p.rect.Min.X+x, p.rect.Min.Y+y, c)
		}
	}
}

// straight returns a reader of the pixels of img that never multiplies them by alpha.
func straight(img image.Image) func(x, y int) color.NRGBA {
	switch img := img.(type) {
	case *image.NRGBA:
		return img.NRGBAAt
	case *image.RGBA: // which the decoders return only for what is opaque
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

func over(top, under color.NRGBA) color.NRGBA {
	if top.A == 0 {
		return under
	}
	a, b := uint32(top.A)*0xff, uint32(under.A)*uint32(0xff-top.A) // how much of each shows
	mix := func(t, u uint8) uint8 { return uint8((uint32(t)*a + uint32(u)*b + (a+b)/2) / (a + b)) }
	return color.NRGBA{R: mix(top.R, under.R), G: mix(top.G, under.G), B: mix(top.B, under.B), A: uint8((a + b + 0x7f) / 0xff)}
}
