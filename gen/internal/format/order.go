package format

import (
	"image"
	"math/bits"
	"slices"
)

// reversible returns p with other as its other order. The bytes of each become
// those of the other through reorder.
func (p *Picture) reversible(reorder func([]byte), other Picture) *Picture {
	other.Name, other.For, other.Screen, other.Colors, other.Keys = p.Name, p.For, p.Screen, p.Colors, p.Keys
	other.Size, other.Line, other.Show = p.Size, p.Line, p.Show
	other.Encode = func(img image.Image) ([]byte, error) {
		data, err := p.Encode(img)
		reorder(data)
		return data, err
	}
	other.Decode = func(data []byte, width, height int) (image.Image, error) {
		data = slices.Clone(data)
		reorder(data)
		return p.Decode(data, width, height)
	}
	p.Aliases = append(p.Aliases, other.Aliases...)
	p.Reversed, other.Reversed = &other, p
	return p
}

func mirrorBits(data []byte) {
	for i, b := range data {
		data[i] = bits.Reverse8(b)
	}
}

func mirrorPairs(data []byte) {
	for i, b := range data {
		data[i] = b<<6 | b&0x0c<<2 | b&0x30>>2 | b>>6
	}
}

func swapNibbles(data []byte) {
	for i, b := range data {
		data[i] = b<<4 | b>>4
	}
}

func swapBytes(data []byte) {
	for i := 1; i < len(data); i += 2 {
		data[i-1], data[i] = data[i], data[i-1]
	}
}
