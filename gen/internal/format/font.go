package format

import (
	"bytes"
	"slices"
	"strings"
	"sync"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/internal/decl"
	"github.com/pixbake/pixbake/gen/internal/fontfile/firmware"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/suggest"
	"github.com/pixbake/pixbake/gen/manifest"
)

// A Font is the row of a byte format for fonts.
type Font struct {
	About
	// Progmem reports whether the draw call reads program memory.
	Progmem bool
	// MaxCode is the highest code that the format can hold.
	MaxCode rune
	// UTF8 is set if the library decodes strings as UTF-8, although the format has only 256 codes.
	UTF8 bool
	// LineHeight is the line height in pixels that the device requires, or 0 for any height.
	LineHeight int
	// Depths lists the numbers of bits per pixel that the format can hold, with the default first.
	// The row of a 1-bit format may leave it out.
	Depths []int
	// Kerns reports whether the format holds kerning pairs.
	Kerns bool
	// BlankAdvance is set if the library draws a box or leaves a gap for a character that the font lacks.
	// It returns the advance width of the empty glyph that an invisible character then needs.
	BlankAdvance func(*codec.Font) int
	// Layout is nil unless the library lays out right-to-left text by itself.
	Layout *Layout
	// Compressions lists the compressions that the format offers.
	Compressions []manifest.Compression
	// Keys lists the manifest keys that this format has and most others lack, such as lvgl_version.
	// Each such key also needs a rule in package rules, which refuses it for a format that does not list it.
	Keys []string

	// Encode must set the Packed, Stored and Glyphs fields of the encoded font, and may change Progmem.
	// It fails if any value is too large for its field in the format.
	Encode func(*codec.Font, *EncodedFont) error
	// Read, if set, decodes a .bin file or a C array that holds a whole font. It must reject the
	// data of other formats, because a source's format is found by trying each row in turn.
	Read func(data []byte) (*codec.Font, error)
	// Structs, if set, reads back C source in which a font is a struct that points to several arrays.
	Structs *firmware.Structs
	// HasMagic, if set, recognises a file of this format by its first bytes, even if the rest is damaged.
	HasMagic func(data []byte) bool

	Code Code[*EncodedFont]
}

// IsMentionedIn reports whether text contains the format's name, as the array name u8g2_font_6x10
// or the extension ".vlw" does. That shows which format a damaged font was meant to have.
func (f *Font) IsMentionedIn(text string) bool {
	return strings.Contains(strings.ToLower(text), f.Name)
}

// noAdvance is the BlankAdvance of a format whose glyphs may have no width.
func noAdvance(*codec.Font) int { return 0 }

// magicAt returns a HasMagic function for a magic number at an offset.
func magicAt(offset int, magic string) func([]byte) bool {
	return func(data []byte) bool { return len(data) >= offset && bytes.HasPrefix(data[offset:], []byte(magic)) }
}

// complete gives the row a depth of 1 bit if it lists none, and makes Read's errors carry a [message.Code].
func (f *Font) complete() {
	if f.Depths == nil {
		f.Depths = []int{1}
	}
	if read := f.Read; read != nil {
		f.Read = func(data []byte) (*codec.Font, error) {
			font, err := read(data)
			return font, decodeError(err)
		}
	}
}

// An EncodedFont is a set of glyphs, encoded in a format.
type EncodedFont struct {
	// Format is nil without a format key.
	Format *Font
	// Spec is the font's table in the manifest. A row reads compress, and the keys that it lists in Keys.
	Spec *manifest.Font
	// Packed is the font's data, with each glyph's metrics and position in that data. It is nil if Format is.
	Packed *codec.PackedFont
	Stored
	// Glyphs returns the font as decoded from its bytes. Without a format, it returns the original font.
	Glyphs func() (*codec.Font, error)
	// Count is the number of glyphs.
	Count int
	// Width is the largest advance width, and Height is the line height, both in pixels.
	Width, Height int
	// Progmem reports whether C keeps the data in program memory.
	Progmem bool
	// Icons lists the characters that have names.
	Icons []Icon
	// Remap gives the code of each character that is not stored under its own code point.
	Remap map[rune]rune

	// declareTables is set by the Encode of a row whose declarations need more than Packed holds.
	// The same row's Code calls it. It is a closure because each such row keeps tables of its own type.
	declareTables func(*decl.Block)
}

// An Icon is a character of a font that firmware refers to by a named constant.
type Icon struct {
	// Name is the whole identifier, such as icons_wifi.
	Name string
	Code rune
}

// FindFont returns the font format with the given name or alias, in any letter case.
func FindFont(name string) (*Font, error) {
	var names []string
	for _, f := range Fonts() {
		if f.isCalled(name) {
			return f, nil
		}
		names = append(names, f.Name)
	}
	return nil, message.New(message.InvalidValue, "%q is not a font format", name).
		WithFix("%s", suggest.Fix(name, names))
}

// CheckCompression returns an error if the format does not accept that value of the compress key.
func (f *Font) CheckCompression(compress manifest.Compression) error {
	switch compress {
	case "", manifest.CompressNone, manifest.CompressAuto:
		return nil
	}
	if slices.Contains(f.Compressions, compress) {
		return nil
	}
	return compressionError(f.Name, compress, f.Compressions)
}

// EncodeFont encodes font in the format f. If f is nil, the result has glyphs and measures but no bytes.
func EncodeFont(font *codec.Font, f *Font, spec *manifest.Font) (*EncodedFont, error) {
	encoded := &EncodedFont{Format: f, Spec: spec, Count: len(font.Glyphs)}
	if f == nil {
		encoded.Glyphs = func() (*codec.Font, error) { return font, nil }
		encoded.Height = font.Height()
		for _, g := range font.Glyphs {
			encoded.Width = max(encoded.Width, g.Advance)
		}
		return encoded, nil
	}

	encoded.Progmem = f.Progmem
	if spec.Progmem != nil {
		encoded.Progmem = *spec.Progmem
	}
	if err := f.Encode(font, encoded); err != nil {
		return nil, encodeError(err)
	}
	decode := encoded.Glyphs
	encoded.Glyphs = sync.OnceValues(func() (*codec.Font, error) {
		font, err := decode()
		return font, decodeError(err)
	})
	// A format may change the measures, for example by padding glyphs to whole cells.
	encoded.Height = encoded.Packed.Ascent + encoded.Packed.Descent
	for _, g := range encoded.Packed.Glyphs {
		encoded.Width = max(encoded.Width, g.Advance)
	}
	return encoded, nil
}

// fontEncoder returns a row's Encode, made from the functions of its codec. tableSize returns the number
// of bytes that firmware holds in addition to the packed font's Data. It is nil if there are none.
func fontEncoder(
	encode func(*codec.Font) (*codec.PackedFont, error),
	decode func(*codec.PackedFont) (*codec.Font, error),
	tableSize func(*codec.PackedFont) int,
) func(*codec.Font, *EncodedFont) error {
	return func(font *codec.Font, encoded *EncodedFont) error {
		packed, err := encode(font)
		if err != nil {
			return err
		}
		encoded.setPacked(packed, decode)
		if tableSize != nil {
			encoded.Size += tableSize(packed)
		}
		return nil
	}
}

// setPacked sets the fields that a row's Encode must set.
func (f *EncodedFont) setPacked(packed *codec.PackedFont, decode func(*codec.PackedFont) (*codec.Font, error)) {
	f.Packed = packed
	f.Stored = storedAs(packed.Data)
	f.Glyphs = func() (*codec.Font, error) { return decode(packed) }
}

// glyphIndex returns the index in p.Glyphs of the glyph for a code, or -1.
func glyphIndex(p *codec.PackedFont, code rune) int {
	return slices.IndexFunc(p.Glyphs, func(g codec.PackedGlyph) bool { return g.Code == code })
}

// codeRange returns the lowest and the highest code in p.
func codeRange(p *codec.PackedFont) (first, last rune) {
	return p.Glyphs[0].Code, p.Glyphs[len(p.Glyphs)-1].Code
}
