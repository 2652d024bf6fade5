package format

import (
	"fmt"
	"iter"
	"slices"
	"sync"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/internal/decl"
	"github.com/pixbake/pixbake/gen/internal/suggest"
	"github.com/pixbake/pixbake/gen/manifest"
)

// A Font is the row of a byte format for fonts.
type Font struct {
	About
	// Progmem is whether the draw call reads program memory.
	Progmem bool
	// MaxCode is the last code that it can hold.
	MaxCode rune
	// UTF8 is whether its library decodes strings as that, though it has only 256 codes.
	UTF8 bool
	// Rows is the height that the device fixes, or 0.
	Rows int
	// Depths lists the bits a pixel that it can hold, the default first. A row may leave it out for 1 alone.
	Depths []int
	// Kerns is whether it holds kerning.
	Kerns bool
	// Compressions lists those that it has, and Keys is as in [Picture].
	Compressions []manifest.Compression
	Keys         []string

	// Encode fills in Packed, Stored and Glyphs. It checks every field's limit.
	Encode func(*codec.Font, *EncodedFont) error
	// Read, if set, decodes the bytes of a .bin or an array that is a whole font.
	// It refuses those of other formats, so that a source needs no key to say which it is.
	Read func(data []byte) (*codec.Font, error)
	Code Code[*EncodedFont]
}

// An EncodedFont is a set of glyphs in a format.
type EncodedFont struct {
	// Format and Packed are nil without a format key.
	Format *Font
	// Spec is its table, for compress and the keys that Format lists.
	Spec   *manifest.Font
	Packed *codec.PackedFont
	Stored
	// Glyphs returns the font as decoded from its bytes, or as read if it has none.
	Glyphs func() (*codec.Font, error)
	// Count is the number of glyphs, and Width and Height the widest advance and the line's height.
	Count, Width, Height int
	Progmem              bool
	// Icons lists the characters that have names.
	Icons []Icon
	// Remap has the code of each character that is stored under another's.
	Remap map[rune]rune

	// tables declares what does not fit Packed, for a row that has such.
	tables func(*decl.Block)
}

// An Icon is a character of a font that firmware names by a constant.
type Icon struct {
	// Name is a whole identifier, such as icons_wifi.
	Name string
	Code rune
}

// FindFont returns the font format that has a name or an alias, in any letter case.
func FindFont(name string) (*Font, error) {
	var names []string
	for _, f := range Fonts() {
		if f.goesBy(name) {
			return f, nil
		}
		names = append(names, f.Name)
	}
	return nil, fmt.Errorf("%q is not a font format; %s", name, suggest.Fix(name, names))
}

// CheckCompression returns an error unless the format has that value of the compress key.
func (f *Font) CheckCompression(compress manifest.Compression) error {
	names := []string{string(manifest.CompressNone)}
	for _, own := range f.Compressions {
		names = append(names, string(own))
	}
	if compress == "" || compress == manifest.CompressAuto || slices.Contains(names, string(compress)) {
		return nil
	}
	return noCompression(f.Name, compress, names)
}

// EncodeFont returns font in a format, which is nil without that key.
func EncodeFont(font *codec.Font, f *Font, spec *manifest.Font) (*EncodedFont, error) {
	e := &EncodedFont{
		Format: f, Spec: spec, Count: len(font.Glyphs), Height: font.Height(),
		Glyphs: func() (*codec.Font, error) { return font, nil },
	}
	for _, g := range font.Glyphs {
		e.Width = max(e.Width, g.Advance)
	}
	if f == nil {
		return e, nil
	}
	e.Progmem = f.Progmem
	if spec.Progmem != nil {
		e.Progmem = *spec.Progmem
	}
	if err := f.Encode(font, e); err != nil {
		return nil, err
	}
	e.Width, e.Height, e.Glyphs = 0, e.Packed.Ascent+e.Packed.Descent, sync.OnceValues(e.Glyphs)
	for _, g := range e.Packed.Glyphs {
		e.Width = max(e.Width, g.Advance)
	}
	return e, nil
}

// packedBy returns the Encode of a codec. tableSize counts the bytes that
// firmware holds beside the packed font's data; it is nil if there are none.
func packedBy(encode func(*codec.Font) (*codec.PackedFont, error), decode func(*codec.PackedFont) (*codec.Font, error), tableSize func(*codec.PackedFont) int) func(*codec.Font, *EncodedFont) error {
	return func(font *codec.Font, e *EncodedFont) error {
		packed, err := encode(font)
		if err != nil {
			return err
		}
		e.Packed, e.Stored = packed, Stored{Data: packed.Data, Size: len(packed.Data)}
		e.Glyphs = func() (*codec.Font, error) { return decode(packed) }
		if tableSize != nil {
			e.Size += tableSize(packed)
		}
		return nil
	}
}

// declareFont declares what every font has, and where C keeps it.
func declareFont(b *decl.Block, f *EncodedFont) {
	b.Pixels("width", f.Width)
	b.Pixels("height", f.Height)
	b.Pixels("ascent", f.Packed.Ascent)
	b.Count("count", f.Count)
	b.Count("size", len(f.Packed.Data))
	declareIcons(b, f)
	b.Place(f.Progmem, f.Format.Progmem)
	if f.Format.Progmem && !b.Progmem {
		b.AVRErrors = append(b.AVRErrors, b.Name+" is in RAM, but on AVR its library reads fonts from PROGMEM; set progmem = true")
	}
}

func declareIcons(b *decl.Block, f *EncodedFont) {
	for _, icon := range f.Icons {
		text := string(icon.Code)
		if b.Language == decl.C && f.Format.MaxCode <= 0xff && !f.Format.UTF8 { // its library prints bytes
			text = string([]byte{byte(icon.Code)})
		}
		named := decl.Block{Language: b.Language, Name: icon.Name}
		b.Constant(decl.Constant{Name: named.Const(""), Text: text, Common: true})
	}
}

// declareArray declares a font that is one array, under the asset's name.
func declareArray(b *decl.Block, f *EncodedFont) {
	declareFont(b, f)
	b.Add(decl.Bytes{Name: b.Var(""), Parts: decl.Whole(f.Packed.Data, 0), Length: b.Const("size")})
}

// tableThenGlyphs lays out a font whose data has so many bytes of tables, in rows, before its glyphs.
func tableThenGlyphs(p *codec.PackedFont, tables, row int) iter.Seq[decl.Part] {
	return func(yield func(decl.Part) bool) {
		if yield(decl.Part{Label: "the header and the tables", Data: p.Data[:tables], Row: row}) {
			glyphParts(p, nil)(yield)
		}
	}
}

// glyphParts lays out a font's data glyph by glyph. row gives the bytes in a
// row of a glyph that is too long for one line; it is nil if glyphs have no rows.
func glyphParts(p *codec.PackedFont, row func(codec.PackedGlyph) int) iter.Seq[decl.Part] {
	const oneLine = 16
	return func(yield func(decl.Part) bool) {
		next := 0
		for _, g := range p.Glyphs {
			if g.Start < next { // it shares an earlier glyph's bytes
				continue
			}
			next = g.End
			part := decl.Part{Label: decl.GlyphLabel(g.Code), Data: p.Data[g.Start:g.End]}
			if len(part.Data) > oneLine && row != nil {
				part.Row = row(g)
			}
			if len(part.Data) > 0 && !yield(part) {
				return
			}
		}
	}
}
