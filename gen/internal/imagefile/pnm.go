package imagefile

import (
	"bytes"
	"errors"
	"fmt"
	"image"
	"io"

	"github.com/pixbake/pixbake/codec/gfx"
	"github.com/pixbake/pixbake/gen/internal/textfile"
)

// A pnm reads Netpbm's PBM, PGM and PPM, in digits or in bytes.
type pnm struct {
	rest []byte
	size image.Point
	// channels is 3 for PPM and 1 for the others. A PBM is bilevel.
	channels      int
	bilevel, text bool
	// white is the largest value that a sample may have.
	white int
}

func openPNM(data []byte) (*Header, error) {
	if !at(data, 0, "P4", "P5", "P6") {
		data = bytes.TrimSpace(textfile.Decode(data))
	}
	kind := data[1]
	p := pnm{rest: data[2:], channels: 1, bilevel: kind == '1' || kind == '4', text: kind <= '3', white: 1}
	if kind == '3' || kind == '6' {
		p.channels = 3
	}
	fields := []*int{&p.size.X, &p.size.Y, &p.white}
	if p.bilevel {
		fields = fields[:2]
	}
	for _, field := range fields {
		var err error
		if *field, err = p.number(); err != nil {
			return nil, err
		}
	}
	if p.white < 1 || p.white > 0xffff {
		return nil, fmt.Errorf("its largest value is %d, not from 1 to 65535", p.white)
	}
	return &Header{Size: p.size, Frames: 1, pixelBytes: 2*p.channels + 1, least: p.length(), decode: func() (*Picture, error) {
		p := p
		return still(p.decode())
	}}, nil
}

// length returns the bytes that the samples take; as text, at the least.
func (p *pnm) length() int64 {
	switch samples := area(p.size) * int64(p.channels); {
	case p.text:
		return samples
	case p.bilevel:
		return int64(gfx.Size(p.size.X, p.size.Y))
	case p.white > 0xff:
		return 2 * samples
	default:
		return samples
	}
}

func (p *pnm) decode() (image.Image, error) {
	if !p.text {
		// One space ends the header. Windows programs write two, which shows in the length.
		if at(p.rest, 0, "\r\n") && int64(len(p.rest)) >= p.length()+2 {
			p.rest = p.rest[1:]
		}
		if int64(len(p.rest)) <= p.length() {
			return nil, io.ErrUnexpectedEOF
		}
		if !isSpace(p.rest[0]) {
			return nil, errors.New("no space ends its header")
		}
		p.rest = p.rest[1:]
	}
	img, err := p.pixels()
	if err != nil {
		return nil, err
	}
	p.skip()
	switch {
	case at(p.rest, 0, "P1", "P2", "P3", "P4", "P5", "P6"):
		return nil, refusal("holds several pictures, of which only one could be read; save each in a file of its own")
	case len(p.rest) > 0:
		return nil, fmt.Errorf("%d bytes are left over after %dx%d pixels", len(p.rest), p.size.X, p.size.Y)
	}
	return img, nil
}

func (p *pnm) pixels() (image.Image, error) {
	if p.bilevel && !p.text {
		b, err := gfx.Decode(p.rest[:p.length()], p.size.X, p.size.Y)
		if err != nil {
			return nil, err
		}
		for i, black := range b.Pix {
			b.Pix[i] = !black
		}
		p.rest = p.rest[p.length():]
		return b, nil
	}
	samples := make([]uint8, p.size.X*p.size.Y*p.channels)
	for i := range samples {
		value, err := p.sample()
		if err != nil {
			return nil, err
		}
		if value > p.white {
			return nil, fmt.Errorf("it has the value %d, and its largest is %d", value, p.white)
		}
		if p.bilevel {
			value = 1 - value
		}
		samples[i] = uint8((value*0xff + p.white/2) / p.white)
	}
	bounds := image.Rectangle{Max: p.size}
	if p.channels == 1 {
		return &image.Gray{Pix: samples, Stride: p.size.X, Rect: bounds}, nil
	}
	img := image.NewRGBA(bounds)
	for i := range len(samples) / 3 {
		*(*[4]uint8)(img.Pix[4*i:]) = [4]uint8{samples[3*i], samples[3*i+1], samples[3*i+2], 0xff}
	}
	return img, nil
}

func (p *pnm) sample() (value int, err error) {
	switch {
	case p.text && p.bilevel: // the digits need no space between them
		return p.digits(1)
	case p.text:
		return p.number()
	case p.white > 0xff:
		value, p.rest = int(p.rest[0])<<8|int(p.rest[1]), p.rest[2:]
	default:
		value, p.rest = int(p.rest[0]), p.rest[1:]
	}
	return value, nil
}

func (p *pnm) number() (int, error) { return p.digits(len(p.rest)) }

// digits reads a number of at most so many digits.
func (p *pnm) digits(most int) (int, error) {
	p.skip()
	if len(p.rest) == 0 {
		return 0, io.ErrUnexpectedEOF
	}
	value, n := 0, 0
	for ; n < min(most, len(p.rest)) && p.rest[n] >= '0' && p.rest[n] <= '9'; n++ {
		if value >= 1e8 {
			return 0, errors.New("it has a number of ten digits or more")
		}
		value = value*10 + int(p.rest[n]-'0')
	}
	if n == 0 {
		return 0, fmt.Errorf("it has %q where a number should be", p.rest[:1])
	}
	p.rest = p.rest[n:]
	return value, nil
}

// skip moves past spaces and comments.
func (p *pnm) skip() {
	for inComment := false; len(p.rest) > 0; p.rest = p.rest[1:] {
		c := p.rest[0]
		inComment = c == '#' || inComment && c != '\n' && c != '\r'
		if !inComment && !isSpace(c) {
			return
		}
	}
}
