package imagefile

import (
	"bytes"
	"compress/lzw"
	"encoding/binary"
	"errors"
	"fmt"
	"image"
	"image/color"
	"io"
	"slices"
	"time"

	"github.com/pixbake/pixbake/gen/internal/message"
)

// A gifReader reads the blocks of a GIF. Unlike image/gif, it accepts the faults
// that viewers accept: a missing trailer, a screen smaller than a frame, stray
// bytes, unknown extensions, extra pixels, and indexes beyond the palette.
// Missing pixels are an error.
type gifReader struct {
	rest []byte
	// globalPalette is for the images that have no palette of their own.
	globalPalette []byte
	// control applies to the next image.
	control   gifControl
	subframes []subframe
	// isIrregular is set by a stray byte, an unknown extension, or an image with no palette.
	isIrregular bool
}

// A gifControl is the content of a graphic control extension.
type gifControl struct {
	flags            byte
	delay            uint16 // in hundredths of a second
	transparentIndex byte
}

func (c gifControl) hasTransparency() bool { return c.flags&1 != 0 }

func (c gifControl) disposal() disposal {
	switch method := c.flags >> 2 & 7; method {
	case 2:
		return disposeBackground
	case 3:
		return disposePrevious
	}
	return disposeNone
}

// readGIF reads all the blocks of a GIF. It also returns the screen that the file's header gives.
func readGIF(data []byte) (g *gifReader, screen image.Rectangle, err error) {
	const (
		screenSizeAt = 6
		flagsAt      = 10
		headerSize   = 13
	)
	if len(data) < headerSize {
		return nil, screen, io.ErrUnexpectedEOF
	}
	g = &gifReader{rest: data[headerSize:]}
	g.globalPalette = g.takePalette(data[flagsAt])
	screen.Max = gifPoint(data[screenSizeAt:])
	return g, screen, g.readBlocks()
}

func openGIF(data []byte) (*Header, error) {
	g, screen, err := readGIF(data)
	if err != nil {
		return nil, err
	}
	// The screen grows to hold every frame.
	for _, s := range g.subframes {
		if !s.rect.Empty() {
			screen.Max = image.Pt(max(screen.Max.X, s.rect.Max.X), max(screen.Max.Y, s.rect.Max.Y))
		}
	}
	if first := g.subframes[0]; len(g.subframes) == 1 && first.rect == screen {
		decode := func() (*Picture, error) { return still(first.decode()) }
		return &Header{Size: screen.Max, Frames: 1, pixelBytes: 1, decode: decode}, nil
	}
	markLayers(g.subframes, screen)
	return openAnimation(screen.Max, g.subframes)
}

// markLayers finds the images that only build up the next frame. Such an image has no
// delay, stays on the screen, and is followed by an image that does not cover the screen.
// In a file that has no delays at all, every image is a frame.
func markLayers(subframes []subframe, screen image.Rectangle) {
	if !slices.ContainsFunc(subframes, func(s subframe) bool { return s.delay > 0 }) {
		return
	}
	for i, next := range subframes[1:] {
		s := &subframes[i]
		s.isLayer = s.delay == 0 && s.disposal == disposeNone && next.rect != screen
	}
}

func (g *gifReader) readBlocks() error {
	const (
		padding         = 0x00
		extension       = 0x21
		imageDescriptor = 0x2c
		trailer         = 0x3b
	)
	const maxStrayBytes = 8 // more than this are the remains of a damaged block
	strayBytes := 0
	for len(g.rest) > 0 && g.rest[0] != trailer {
		var err error
		switch g.take(1)[0] {
		case extension:
			strayBytes = 0
			err = g.readExtension()
		case imageDescriptor:
			strayBytes = 0
			err = g.readImage()
		case padding:
			g.isIrregular = true
		default:
			g.isIrregular = true
			strayBytes++
			if strayBytes > maxStrayBytes {
				err = fmt.Errorf("what follows frame %d is not a known block", len(g.subframes))
			}
		}
		if err != nil {
			return err
		}
	}
	expectsImage := g.subframes == nil || g.control != gifControl{}
	switch {
	case len(g.rest) == 0 && expectsImage:
		return io.ErrUnexpectedEOF
	case g.subframes == nil:
		return errors.New("it has no frames")
	}
	return nil
}

func (g *gifReader) readExtension() error {
	const (
		plainText      = 0x01
		graphicControl = 0xf9
		comment        = 0xfe
		application    = 0xff
	)
	label := g.take(1)
	blocks := g.takeSubBlocks()
	if len(blocks) == 0 || blocks[len(blocks)-1] != 0 {
		return io.ErrUnexpectedEOF
	}
	switch {
	case label[0] == graphicControl && blocks[0] >= 4:
		var fields [4]byte // a file that is cut short may have fewer
		copy(fields[:], blocks[1:])
		g.control = gifControl{
			flags:            fields[0],
			delay:            binary.LittleEndian.Uint16(fields[1:]),
			transparentIndex: fields[3],
		}
	case label[0] == plainText:
		// Viewers do not draw the text, but it uses up the control extension before it.
		g.control = gifControl{}
	case label[0] != comment && label[0] != application:
		g.isIrregular = true
	}
	return nil
}

func (g *gifReader) readImage() error {
	const (
		descriptorSize = 9
		interlacedFlag = 0x40
	)
	descriptor := g.take(descriptorSize)
	if len(descriptor) < descriptorSize {
		return io.ErrUnexpectedEOF
	}
	corner := gifPoint(descriptor)
	size := gifPoint(descriptor[4:])
	flags := descriptor[8]
	colors := g.takePalette(flags)
	if colors == nil {
		colors = g.globalPalette
	}
	g.isIrregular = g.isIrregular || colors == nil
	codeBits := g.take(1)
	blocks := g.takeSubBlocks()
	if len(blocks) == 0 {
		return io.ErrUnexpectedEOF
	}
	control := g.control
	g.control = gifControl{}

	decode := func() (image.Image, error) {
		img := image.NewPaletted(image.Rectangle{Max: size}, gifPalette(colors))
		if control.hasTransparency() {
			img.Palette[control.transparentIndex] = color.RGBA{}
		}
		return img, decompressGIF(img, blocks, int(codeBits[0]), flags&interlacedFlag != 0)
	}
	g.subframes = append(g.subframes, subframe{
		rect:     image.Rectangle{Min: corner, Max: corner.Add(size)},
		decode:   decode,
		disposal: control.disposal(),
		delay:    time.Duration(control.delay) * 10 * time.Millisecond,
	})
	// Counting goes past the limit so that the error can give the true number, but each frame takes memory.
	const maxCounted = 16 * MaxFrames
	if len(g.subframes) > maxCounted {
		return tooLarge(message.New(message.TooLarge,
			"over %d frames long, and the limit is %d", maxCounted, MaxFrames))
	}
	return nil
}

// gifPalette pads a palette to 256 entries with black. A file without a palette gets greys, as it does in Pillow.
func gifPalette(colors []byte) color.Palette {
	palette := make(color.Palette, 256)
	for i := range palette {
		switch {
		case colors == nil:
			palette[i] = color.Gray{Y: uint8(i)}
		case 3*i+3 <= len(colors):
			palette[i] = color.RGBA{R: colors[3*i], G: colors[3*i+1], B: colors[3*i+2], A: 0xff}
		default:
			palette[i] = color.Black
		}
	}
	return palette
}

func decompressGIF(img *image.Paletted, blocks []byte, codeBits int, interlaced bool) error {
	if codeBits < 2 || codeBits > 8 {
		return fmt.Errorf("its pixels have %d bits", codeBits)
	}
	codes := make([]byte, 0, len(blocks))
	for len(blocks) > 0 {
		end := min(1+int(blocks[0]), len(blocks))
		codes = append(codes, blocks[1:end]...)
		blocks = blocks[end:]
	}
	rows := lzw.NewReader(bytes.NewReader(codes), lzw.LSB, codeBits)
	type interlacePass struct{ first, step int } // in rows
	passes := []interlacePass{{0, 1}}
	if interlaced {
		passes = []interlacePass{{0, 8}, {4, 8}, {2, 4}, {1, 2}}
	}
	for _, pass := range passes {
		for y := pass.first; y < img.Rect.Dy(); y += pass.step {
			if _, err := io.ReadFull(rows, img.Pix[y*img.Stride:][:img.Stride]); err != nil {
				return err
			}
		}
	}
	return rows.Close()
}

// take returns the next n bytes, or as many as there are.
func (g *gifReader) take(n int) []byte {
	taken := g.rest[:min(n, len(g.rest))]
	g.rest = g.rest[len(taken):]
	return taken
}

// takePalette returns the RGB triples of the colour table that flags announces, or nil if there is no table.
func (g *gifReader) takePalette(flags byte) []byte {
	const hasTableFlag = 0x80
	if flags&hasTableFlag == 0 {
		return nil
	}
	entries := 2 << (flags & 7)
	return g.take(3 * entries)
}

// takeSubBlocks returns a chain of sub-blocks, including their length bytes and the zero that ends the chain.
func (g *gifReader) takeSubBlocks() []byte {
	n := 0
	for n < len(g.rest) && g.rest[n] != 0 {
		n += 1 + int(g.rest[n])
	}
	return g.take(n + 1)
}

func gifPoint(data []byte) image.Point {
	return image.Pt(int(binary.LittleEndian.Uint16(data)), int(binary.LittleEndian.Uint16(data[2:])))
}
