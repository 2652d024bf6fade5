// Package pixel names the sets of colours that a display can show.
//
// Its subpackages process pictures in memory, and know nothing of files or byte formats:
//
//	view     crops, rotates and mirrors, and reads any picture as RGBA
//	scale    resizes
//	tone     converts to a format's colours, by a threshold or a dither
//	palette  chooses a palette, and maps pixels to it
//	compare  finds out how much of a picture's shape is left after toning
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
	BlackWhiteYellow    Colors = "black-white-yellow"
	BlackWhiteYellowRed Colors = "black-white-yellow-red"
	Spectra6            Colors = "spectra6"
	ACeP                Colors = "acep"
)

// Grays returns the set of greys with 1, 2, 4 or 8 bits. With 1 bit it is [Mono].
func Grays(bits int) Colors {
	if bits == 1 {
		return Mono
	}
	return Colors("gray" + strconv.Itoa(bits))
}

// Alphas returns the set that has only alpha, with 1, 2, 4 or 8 bits.
func Alphas(bits int) Colors { return Colors("alpha" + strconv.Itoa(bits)) }

// PaletteOf returns the set for indexes of 1, 2, 4 or 8 bits into a palette.
// The entries must be of the kind [Direct].
func PaletteOf(bits int, entries Colors) Colors {
	return Colors("palette" + strconv.Itoa(bits) + "/" + string(entries))
}

// A Kind is a way to store colours. It decides which type of picture a format's Encode receives.
//
// The bounds of that picture start at (0, 0). Its values are already the format's own
// levels, widened to a byte as by [Widen], so an encoder only has to take the high bits.
type Kind int

// The kinds.
const (
	// Bilevel is a *codec.Bitmap.
	Bilevel Kind = iota + 1
	// Gray is an *image.Gray.
	Gray
	// Direct is an opaque *image.RGBA, or an *image.NRGBA if [Colors.HasAlpha].
	// A fully transparent pixel is all zeros.
	Direct
	// Alpha is an *image.Alpha.
	Alpha
	// Indexed is an *image.Paletted with from 1 to 1<<Bits entries of type color.NRGBA.
	// All frames of a picture have the same palette.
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

// traits panics if c is unknown. Only a mistake in the table of formats can cause that.
func (c Colors) traits() traits {
	switch c {
	case Mono:
		return traits{kind: Bilevel, bits: 1}
	case Gray2, Gray4, Gray8:
		return traits{kind: Gray, bits: lastDigit(string(c))}
	case Alpha1, Alpha2, Alpha4, Alpha8:
		return traits{kind: Alpha, bits: lastDigit(string(c)), alpha: true}
	case RGB332:
		return traits{kind: Direct, channels: [3]int{3, 3, 2}}
	case RGB565, RGB565Alpha:
		return traits{kind: Direct, channels: [3]int{5, 6, 5}, alpha: c == RGB565Alpha}
	case RGB888, RGB888Alpha:
		return traits{kind: Direct, channels: [3]int{8, 8, 8}, alpha: c == RGB888Alpha}
	case BlackWhiteRed, BlackWhiteYellow, BlackWhiteYellowRed, Spectra6, ACeP:
		return traits{kind: Inked}
	}
	switch index, entries, _ := strings.Cut(string(c), "/"); index {
	case "palette1", "palette2", "palette4", "palette8":
		if t := Colors(entries).traits(); t.kind == Direct {
			t.kind = Indexed
			t.bits = lastDigit(index)
			return t
		}
	}
	panic("pixel: unknown colours " + strconv.Quote(string(c)))
}

func lastDigit(name string) int { return int(name[len(name)-1] - '0') }

// Kind returns how the colours are stored.
func (c Colors) Kind() Kind { return c.traits().kind }

// Bits returns the bits in a grey, an alpha value or an index. It is 0 for the kinds [Direct] and [Inked].
func (c Colors) Bits() int { return c.traits().bits }

// Channels returns the bits of red, green and blue in a [Direct] pixel or an [Indexed] palette entry.
// It returns zeros for the other kinds.
func (c Colors) Channels() [3]int { return c.traits().channels }

// HasAlpha reports whether a pixel can be transparent.
// Alpha that accompanies a colour has 8 bits, and is not premultiplied.
func (c Colors) HasAlpha() bool { return c.traits().alpha }

// An Ink is a colour of an e-paper panel. Color is the ideal, fully saturated colour, not how the ink really looks.
type Ink struct {
	Name  string
	Color color.NRGBA
}

// FirstColoredInk is the index of the first coloured ink. Black and white come first on every panel.
const FirstColoredInk = 2

// Inks returns the inks of the kind [Inked], in the order of the panel's codes, and nil for other kinds.
func (c Colors) Inks() []Ink {
	var (
		black  = Ink{"black", color.NRGBA{A: 0xff}}
		white  = Ink{"white", color.NRGBA{R: 0xff, G: 0xff, B: 0xff, A: 0xff}}
		red    = Ink{"red", color.NRGBA{R: 0xff, A: 0xff}}
		green  = Ink{"green", color.NRGBA{G: 0xff, A: 0xff}}
		blue   = Ink{"blue", color.NRGBA{B: 0xff, A: 0xff}}
		yellow = Ink{"yellow", color.NRGBA{R: 0xff, G: 0xff, A: 0xff}}
		orange = Ink{"orange", color.NRGBA{R: 0xff, G: 0x80, A: 0xff}}
	)
	switch c {
	case BlackWhiteRed:
		return []Ink{white, black, red}
	case BlackWhiteYellow:
		return []Ink{white, black, yellow}
	case BlackWhiteYellowRed:
		return []Ink{black, white, yellow, red}
	case Spectra6:
		return []Ink{black, white, yellow, red, blue, green}
	case ACeP:
		return []Ink{black, white, green, blue, red, yellow, orange}
	}
	return nil
}
