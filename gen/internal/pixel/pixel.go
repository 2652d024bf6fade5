// Package pixel names the colours that a display can show. Its subpackages
// crop, scale and tone pictures in memory, and know no file and no byte format.
package pixel

import (
	"image/color"
	"strconv"
	"strings"
)

// Colors names the set of colours that a format's pixels can have. It is one
// of the constants, or comes from [Grays], [Alphas] or [PaletteOf].
type Colors string

// The sets of colours.
const (
	Mono  Colors = "mono"
	Gray2 Colors = "gray2"
	Gray4 Colors = "gray4"
	Gray8 Colors = "gray8"

	RGB332      Colors = "rgb332"
	RGB565      Colors = "rgb565"
	RGB888      Colors = "rgb888"
	RGB565Alpha Colors = "rgb565-alpha"
	RGB888Alpha Colors = "rgb888-alpha"

	Alpha1 Colors = "alpha1"
	Alpha2 Colors = "alpha2"
	Alpha4 Colors = "alpha4"
	Alpha8 Colors = "alpha8"

	BlackWhiteRed       Colors = "black-white-red"
	BlackWhiteYellowRed Colors = "black-white-yellow-red"
	Spectra6            Colors = "spectra6"
	ACeP                Colors = "acep"
)

// Grays returns the greys of 1, 2, 4 or 8 bits. Those of one bit are [Mono].
func Grays(bits int) Colors {
	if bits == 1 {
		return Mono
	}
	return Colors("gray" + strconv.Itoa(bits))
}

// Alphas returns alpha alone, in 1, 2, 4 or 8 bits.
func Alphas(bits int) Colors { return Colors("alpha" + strconv.Itoa(bits)) }

// PaletteOf returns indexes of 1, 2, 4 or 8 bits into a palette whose entries
// are of the kind [Direct].
func PaletteOf(bits int, entries Colors) Colors {
	return Colors("palette" + strconv.Itoa(bits) + "/" + string(entries))
}

// A Kind is a way to hold colours. It decides what a format's Encode is handed:
// a picture whose bounds start at (0, 0), and whose values are already the
// format's own levels, with their bits repeated to fill a byte. So an encoder
// only takes the high bits.
type Kind int

// The kinds.
const (
	// Bilevel is a *codec.Bitmap.
	Bilevel Kind = iota + 1
	// Gray is an *image.Gray.
	Gray
	// Direct is an *image.NRGBA where [Colors.HasAlpha], in which a wholly
	// transparent pixel is all zeros. Otherwise it is an opaque *image.RGBA.
	Direct
	// Alpha is an *image.Alpha.
	Alpha
	// Indexed is an *image.Paletted of color.NRGBA entries. There are from 1 to
	// 1<<Bits of them, and all frames of a picture have the same.
	Indexed
	// Inked is an *image.Paletted whose indexes are those of [Colors.Inks].
	Inked
)

type traits struct {
	kind     Kind
	bits     int
	channels [3]int
	alpha    bool
}

// traits panics at a set that it does not know: only a wrong row of a table can name one.
func (c Colors) traits() traits {
	switch c {
	case Mono:
		return traits{kind: Bilevel, bits: 1}
	case Gray2, Gray4, Gray8:
		return traits{kind: Gray, bits: int(c[len(c)-1] - '0')}
	case Alpha1, Alpha2, Alpha4, Alpha8:
		return traits{kind: Alpha, bits: int(c[len(c)-1] - '0'), alpha: true}
	case RGB332:
		return traits{kind: Direct, channels: [3]int{3, 3, 2}}
	case RGB565, RGB565Alpha:
		return traits{kind: Direct, channels: [3]int{5, 6, 5}, alpha: c == RGB565Alpha}
	case RGB888, RGB888Alpha:
		return traits{kind: Direct, channels: [3]int{8, 8, 8}, alpha: c == RGB888Alpha}
	case BlackWhiteRed, BlackWhiteYellowRed, Spectra6, ACeP:
		return traits{kind: Inked}
	}
	switch index, entries, _ := strings.Cut(string(c), "/"); index {
	case "palette1", "palette2", "palette4", "palette8":
		if t := Colors(entries).traits(); t.kind == Direct {
			t.kind, t.bits = Indexed, int(index[len(index)-1]-'0')
			return t
		}
	}
	panic("pixel: unknown colours " + strconv.Quote(string(c)))
}

// Kind returns how the colours are held.
func (c Colors) Kind() Kind { return c.traits().kind }

// Bits returns the bits of a grey, of an alpha alone or of an index, and 0 for the kinds [Direct] and [Inked].
func (c Colors) Bits() int { return c.traits().bits }

// Channels returns the bits of red, green and blue in a pixel or a palette's entry, and zeros for other kinds.
func (c Colors) Channels() [3]int { return c.traits().channels }

// HasAlpha reports whether a pixel can be transparent. Beside colour, alpha has 8 bits and is straight.
func (c Colors) HasAlpha() bool { return c.traits().alpha }

// An Ink is a colour of e-paper, as a pure primary.
type Ink struct {
	Name  string
	Color color.NRGBA
}

// ColoredInks is the index of the first ink that has a colour: black and white come first on every panel.
const ColoredInks = 2

// Inks returns the inks of the kind [Inked], in the order of the panel's codes, and nil for other kinds.
func (c Colors) Inks() []Ink {
	ink := func(name string, r, g, b uint8) Ink { return Ink{name, color.NRGBA{R: r, G: g, B: b, A: 0xff}} }
	black, white := ink("black", 0, 0, 0), ink("white", 0xff, 0xff, 0xff)
	red, green, blue := ink("red", 0xff, 0, 0), ink("green", 0, 0xff, 0), ink("blue", 0, 0, 0xff)
	yellow, orange := ink("yellow", 0xff, 0xff, 0), ink("orange", 0xff, 0x80, 0)
	switch c {
	case BlackWhiteRed:
		return []Ink{white, black, red}
	case BlackWhiteYellowRed:
		return []Ink{black, white, yellow, red}
	case Spectra6:
		return []Ink{black, white, yellow, red, blue, green}
	case ACeP:
		return []Ink{black, white, green, blue, red, yellow, orange}
	}
	return nil
}
