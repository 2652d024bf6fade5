package imagefile

import (
	"bytes"
	"errors"
	"fmt"
	"image"
	"io"

	"github.com/pixbake/pixbake/codec/gfx"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/textfile"
)

// A pnmReader reads the Netpbm formats PBM, PGM and PPM, in their plain (text) and raw (binary) forms.
type pnmReader struct {
	rest []byte
	size image.Point
	// channels is 3 for PPM and 1 for the others.
	channels int
	// bilevel is true for PBM, in which 1 is black.
	bilevel bool
	text    bool
	// maxValue is the value of a sample at full brightness.
	maxValue int
}

// pnmKind returns the Netpbm format that text starts as, or "".
func pnmKind(text string) string {
	if len(text) < 3 || !isSpace(text[2]) && text[2] != '#' {
		return ""
	}
	switch text[:2] {
	case "P1", "P4":
		return "PBM"
	case "P2", "P5":
		return "PGM"
	case "P3", "P6":
		return "PPM"
	}
	return ""
}

func openPNM(data []byte) (*Header, error) {
	if !hasMagic(data, 0, "P4", "P5", "P6") {
		data = bytes.TrimSpace(textfile.Decode(data))
	}
	p := pnmReader{
		rest:     data[2:],
		channels: 1,
		bilevel:  hasMagic(data, 0, "P1", "P4"),
		text:     hasMagic(data, 0, "P1", "P2", "P3"),
		maxValue: 1,
	}
	if hasMagic(data, 0, "P3", "P6") {
		p.channels = 3
	}
	fields := []*int{&p.size.X, &p.size.Y, &p.maxValue}
	if p.bilevel {
		fields = fields[:2]
	}
	for _, field := range fields {
		var err error
		if *field, err = p.number(); err != nil {
			return nil, err
		}
	}
	if p.maxValue < 1 || p.maxValue > 0xffff {
		return nil, fmt.Errorf("its largest value is %d, not from 1 to 65535", p.maxValue)
	}
	return &Header{
		Size:        p.size,
		Frames:      1,
		pixelBytes:  2*p.channels + 1,
		minFileSize: p.rasterSize(),
		decode: func() (*Picture, error) {
			fresh := p // decoding consumes the reader, and may be asked for twice
			return still(fresh.decode())
		},
	}, nil
}

// rasterSize returns the number of bytes that the samples take. For the text forms it is a lower bound.
func (p *pnmReader) rasterSize() int64 {
	switch samples := area(p.size) * int64(p.channels); {
	case p.text:
		return samples
	case p.bilevel:
		return int64(gfx.Size(p.size.X, p.size.Y))
	case p.maxValue > 0xff:
		return 2 * samples
	default:
		return samples
	}
}

func (p *pnmReader) decode() (image.Image, error) {
	if !p.text {
		// One white-space byte ends the header. Windows programs write CR LF, which makes the file a byte longer.
		if hasMagic(p.rest, 0, "\r\n") && int64(len(p.rest)) >= p.rasterSize()+2 {
			p.rest = p.rest[1:]
		}
		if int64(len(p.rest)) <= p.rasterSize() {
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
	p.skipBlank()
	switch {
	case hasMagic(p.rest, 0, "P1", "P2", "P3", "P4", "P5", "P6"):
		return nil, refuse(message.New(message.Unsupported, "holds several pictures, of which only one could be read").
			WithFix("save each in a file of its own"))
	case len(p.rest) > 0:
		return nil, fmt.Errorf("%d bytes are left over after %dx%d pixels", len(p.rest), p.size.X, p.size.Y)
	}
	return img, nil
}

func (p *pnmReader) pixels() (image.Image, error) {
	if p.bilevel && !p.text {
		return p.packedBits()
	}
	samples := make([]uint8, p.size.X*p.size.Y*p.channels)
	for i := range samples {
		value, err := p.sample()
		if err != nil {
			return nil, err
		}
		if value > p.maxValue {
			return nil, fmt.Errorf("it has the value %d, and its largest is %d", value, p.maxValue)
		}
		if p.bilevel {
			value = 1 - value
		}
		samples[i] = uint8((value*0xff + p.maxValue/2) / p.maxValue)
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

// packedBits reads the pixels of a raw PBM, which are packed as Adafruit GFX packs a bitmap.
func (p *pnmReader) packedBits() (image.Image, error) {
	bitmap, err := gfx.Decode(p.rest[:p.rasterSize()], p.size.X, p.size.Y)
	if err != nil {
		return nil, err
	}
	for i, black := range bitmap.Pix {
		bitmap.Pix[i] = !black
	}
	p.rest = p.rest[p.rasterSize():]
	return bitmap, nil
}

func (p *pnmReader) sample() (value int, err error) {
	switch {
	case p.text && p.bilevel: // the digits need no space between them
		return p.digits(1)
	case p.text:
		return p.number()
	case p.maxValue > 0xff:
		value = int(p.rest[0])<<8 | int(p.rest[1])
		p.rest = p.rest[2:]
	default:
		value = int(p.rest[0])
		p.rest = p.rest[1:]
	}
	return value, nil
}

func (p *pnmReader) number() (int, error) { return p.digits(len(p.rest)) }

// digits reads a decimal number of up to maxDigits digits.
func (p *pnmReader) digits(maxDigits int) (int, error) {
	p.skipBlank()
	if len(p.rest) == 0 {
		return 0, io.ErrUnexpectedEOF
	}
	value, n := 0, 0
	for ; n < min(maxDigits, len(p.rest)) && p.rest[n] >= '0' && p.rest[n] <= '9'; n++ {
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

// skipBlank moves past white space and comments.
func (p *pnmReader) skipBlank() {
	for inComment := false; len(p.rest) > 0; p.rest = p.rest[1:] {
		switch c := p.rest[0]; {
		case c == '#':
			inComment = true
		case c == '\n' || c == '\r':
			inComment = false
		case !inComment && !isSpace(c):
			return
		}
	}
}
