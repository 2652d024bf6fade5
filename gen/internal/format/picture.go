package format

import (
	"encoding/binary"
	"fmt"
	"image"
	"slices"
	"strings"

	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/pixel"
	"github.com/pixbake/pixbake/gen/internal/suggest"
	"github.com/pixbake/pixbake/gen/manifest"
)

// A Picture is the row of a byte format for pictures.
type Picture struct {
	About
	// FrameBuffer is MicroPython's constant for it, if there is one: "MONO_VLSB".
	FrameBuffer string
	// Colors is what a pixel can be.
	Colors pixel.Colors
	// Panel is the size that the device fixes; 0 for a side that it leaves free.
	Panel image.Point
	// Progmem is whether the draw call reads program memory.
	Progmem bool
	// Words is nil unless C holds it as uint16_t, each of two bytes in this order.
	Words binary.ByteOrder
	// BitOrder is empty unless a byte holds several pixels, and ByteOrder unless a pixel has two bytes.
	BitOrder  manifest.BitOrder
	ByteOrder manifest.ByteOrder
	// Reversed is the same format in the other bit or byte order, if it has an order.
	Reversed *Picture
	// Keys lists those that mean something only for some formats, and do for this one.
	Keys []string
	// LVGL is whether a source in it may come with that library's header or descriptor, and holds its own palette.
	LVGL bool
	// Choose, if set, makes the row stand for several. It returns the one for a
	// table's keys, and for a picture with or without transparency (or colour, where the row has no alpha).
	Choose func(spec *manifest.Image, transparent bool) (*Picture, error)

	// Size returns the bytes in a frame.
	Size func(width, height int) int
	// Line returns the bytes in a row, page or cell: a line of generated code.
	Line func(width int) int
	// Encode takes a frame that is already in Colors.
	Encode func(image.Image) ([]byte, error)
	// Decode returns what the display shows: a [*codec.Bitmap] for one bit a pixel.
	Decode func(data []byte, width, height int) (image.Image, error)
	// Show, if set, makes a decoded frame what the display shows, where that takes more than its bytes.
	Show func(m *EncodedPicture, frame image.Image)

	// Storage is how firmware holds the frames, and Compressed the other ways that it can.
	Storage    Storage
	Compressed []Storage
}

// FindPicture returns the format that has a name or an alias, in any letter
// case. An alias may stand for a format in its other order.
func FindPicture(name string) (*Picture, error) {
	var names, aliases []string
	for _, p := range Pictures() {
		switch {
		case p.hasTwin() && slices.ContainsFunc(p.Reversed.Aliases, func(alias string) bool { return spells(name, alias) }):
			return p.Reversed, nil
		case p.goesBy(name):
			return p, nil
		}
		names, aliases = append(names, p.Name), append(aliases, p.Aliases...)
	}
	for _, library := range Libraries() {
		if strings.EqualFold(library.Name, name) {
			return nil, message.Errorf("%q is not a picture format; for %s, set %s", name, library.Name, message.Set("format", library.Pictures[0]))
		}
	}
	// A library's own tools leave its name out: I4 is lvgl-i4.
	if i := slices.IndexFunc(names, func(known string) bool { return strings.HasSuffix(known, "-"+strings.ToLower(name)) }); i >= 0 {
		names = names[i : i+1]
	} else if near, ok := suggest.Nearest(name, slices.Concat(names, aliases)); ok {
		names = []string{near}
	} else {
		return nil, fmt.Errorf(`%q is not a picture format; "pixbake formats" lists them`, name)
	}
	return nil, fmt.Errorf("%q is not a picture format; %s", name, suggest.Fix(name, names))
}

func mustFind(name string) *Picture {
	return Pictures()[slices.IndexFunc(Pictures(), func(p *Picture) bool { return p.Name == name })]
}

// FirstWith returns the first format of those colours, which some row must have.
func FirstWith(colors pixel.Colors) *Picture {
	return Pictures()[slices.IndexFunc(Pictures(), func(p *Picture) bool { return p.Colors == colors })]
}

// hasTwin reports whether p's other order is no row of its own.
func (p *Picture) hasTwin() bool { return p.Reversed != nil && p.Reversed.Name == p.Name }

// Orders returns p and, unless that is a row of its own, p in its other order.
func (p *Picture) Orders() []*Picture {
	if p.hasTwin() {
		return []*Picture{p, p.Reversed}
	}
	return []*Picture{p}
}

// FullName returns the name that stands for p in its own order, such as rgb565-le.
func (p *Picture) FullName() string {
	if p.hasTwin() && !slices.Contains(Pictures(), p) {
		return p.Aliases[0]
	}
	return p.Name
}

// IsOrderedBy reports whether name, by which p was found, stands for one bit or
// byte order: xbm, MONO_VLSB and rgb565-le do, and ssd1306 and rgb565 do not.
func (p *Picture) IsOrderedBy(name string) bool {
	return p.FullName() != p.Name || p.Reversed != nil && !p.hasTwin() || spells(name, p.FrameBuffer)
}

// MaskFormat returns the format of p's masks.
func (p *Picture) MaskFormat() *Picture {
	if p.Colors == pixel.Mono {
		return p
	}
	return Plain()
}

// coded returns p with the functions of its codec.
func coded[In, Out image.Image](size func(width, height int) int, encode func(In) []byte, decode func([]byte, int, int) (Out, error), p Picture) *Picture {
	p.Size = size
	if p.Line == nil {
		p.Line = func(width int) int { return size(width, 1) }
	}
	p.Encode = func(img image.Image) ([]byte, error) { return encode(img.(In)), nil }
	p.Decode = func(data []byte, width, height int) (image.Image, error) { return asImage(decode(data, width, height)) }
	return &p
}

// asImage keeps a nil pointer from becoming an image that is not nil.
func asImage(img image.Image, err error) (image.Image, error) {
	if err != nil {
		return nil, err
	}
	return img, nil
}
