package format

import (
	"image"
	"math/bits"
	"slices"
)

// reversible gives p a twin, and returns p. reorder converts bytes in place, in either direction.
//
// The twin gets p's name, screen, colours, keys and codec. It does not get the fields that depend
// on the order, such as Storage, Compressed and Progmem, because another library may draw it.
func (p *Picture) reversible(reorder func([]byte), twin Picture) *Picture {
	twin.Name = p.Name
	twin.For = p.For
	twin.Screen = p.Screen
	twin.Colors = p.Colors
	twin.Keys = p.Keys
	twin.Size = p.Size
	twin.RowSize = p.RowSize
	twin.Show = p.Show
	twin.Encode = func(img image.Image) ([]byte, error) {
		data, err := p.Encode(img)
		reorder(data)
		return data, err
	}
	twin.Decode = func(data []byte, width, height int) (image.Image, error) {
		data = slices.Clone(data)
		reorder(data)
		return p.Decode(data, width, height)
	}
	p.Aliases = append(p.Aliases, twin.Aliases...) // so that code which walks the table sees every name
	p.Reversed, twin.Reversed = &twin, p
	return p
}

// hasTwin reports whether p.Reversed shares p's name, rather than being a row of its own.
func (p *Picture) hasTwin() bool { return p.Reversed != nil && p.Reversed.Name == p.Name }

// isTwin reports whether p is a twin, which the table does not list.
func (p *Picture) isTwin() bool { return p.hasTwin() && !slices.Contains(Pictures(), p) }

// Orders returns p, followed by its twin if it has one.
func (p *Picture) Orders() []*Picture {
	if p.hasTwin() {
		return []*Picture{p, p.Reversed}
	}
	return []*Picture{p}
}

// FullName returns a name that selects exactly p. For a twin that is its first alias, such as rgb565-le.
func (p *Picture) FullName() string {
	if p.isTwin() {
		return p.Aliases[0]
	}
	return p.Name
}

// IsOrderedBy reports whether a user who asked for p by this name has also chosen a bit order or byte order.
// That is so for xbm, MONO_VLSB and rgb565-le. With ssd1306 or rgb565, the bit_order or byte_order key chooses.
func (p *Picture) IsOrderedBy(name string) bool {
	otherOrderIsARow := p.Reversed != nil && !p.hasTwin()
	return p.isTwin() || otherOrderIsARow || sameName(name, p.FrameBuffer)
}

// mirrorBits reverses the eight 1-bit pixels in each byte.
func mirrorBits(data []byte) {
	for i, b := range data {
		data[i] = bits.Reverse8(b)
	}
}

// mirrorPairs reverses the four 2-bit pixels in each byte.
func mirrorPairs(data []byte) {
	for i, b := range data {
		outer := b<<6 | b>>6
		inner := (b&0b0000_1100)<<2 | (b&0b0011_0000)>>2
		data[i] = outer | inner
	}
}

// swapNibbles swaps the two 4-bit pixels in each byte.
func swapNibbles(data []byte) {
	for i, b := range data {
		data[i] = b<<4 | b>>4
	}
}

// swapBytes swaps the two bytes of each 16-bit pixel.
func swapBytes(data []byte) {
	for i := 1; i < len(data); i += 2 {
		data[i-1], data[i] = data[i], data[i-1]
	}
}
