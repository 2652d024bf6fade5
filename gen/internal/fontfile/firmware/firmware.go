// Package firmware reads the fonts that C and C++ source holds: a struct with the
// arrays that it points to, such as a GFXfont, or a font that is one array of bytes.
//
// Package csource parses the text. An #if inside a definition is followed as a compiler
// would follow it. An #if around a definition is ignored, so that every font can be chosen.
//
// firmware.go finds and chooses a font, and refuse.go says why there is none. gfx.go and
// lvgl.go each decode one library's structs, with the help of structs.go. cells.go
// says how to read a plain array of cells, whose layout letters.go looks for.
//
// Errors do not name the file. The caller adds the name.
package firmware

import (
	"bytes"
	"image"
	"slices"
	"strconv"
	"strings"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/internal/csource"
	"github.com/pixbake/pixbake/gen/internal/csource/macro"
	"github.com/pixbake/pixbake/gen/internal/fontfile/limit"
	"github.com/pixbake/pixbake/gen/internal/ident"
	"github.com/pixbake/pixbake/gen/internal/message"
)

const (
	// maxText is the most bytes in a file. All of U8g2's fonts fit in one such file.
	maxText = 64 << 20
	// maxNames is the most variables, macros and open #ifs in a file.
	maxNames = 1 << 16
	// maxValues is the most values in the structs of a file.
	maxValues = 1 << 24
	// maxListed is how many of a file's fonts a message names.
	maxListed = 6
)

// A Format says how to read the fonts of one byte format. It comes from the format's row.
type Format struct {
	// Title is what the format's users call such a font.
	Title string
	// Read, if set, decodes a font that is one array of bytes. It refuses the bytes of all other formats.
	Read func(data []byte) (*codec.Font, error)
	// Structs is set if C source holds a font as a struct that points to other variables.
	Structs *Structs

	// HasMagic and IsMentioned help to guess the format of a damaged font. HasMagic may be nil.
	HasMagic    func(data []byte) bool
	IsMentioned func(nameOrExtension string) bool
}

// Structs describes the C types in which a library holds a font.
type Structs struct {
	// title is what the library's users call such a font.
	title string
	// fontType is the C type of a font, and glyphType is that of an entry in its glyph table.
	fontType, glyphType string
	// linkTypes are the other types that point to parts of a font.
	linkTypes []string
	// macros and constant stand in for the library's headers. Both may be nil.
	macros   []string
	constant func(name string) (value int64, ok bool)
	decode   func(*walker, *csource.Variable) (*Font, error)
	// versionMacros are the library's macros that only choose the members of its structs.
	versionMacros []string
}

// testsVersion reports whether an #if is only about the version of the library, and so changes no glyph.
func (s *Structs) testsVersion(a *macro.Assumption) bool {
	return slices.ContainsFunc(a.Macros, func(name string) bool { return slices.Contains(s.versionMacros, name) })
}

// structsOf returns the Structs of those formats that have them.
func structsOf(formats []Format) []*Structs {
	var all []*Structs
	for _, format := range formats {
		if format.Structs != nil {
			all = append(all, format.Structs)
		}
	}
	return all
}

// ByteFormats returns those of the formats that can read a font from one array of bytes.
func ByteFormats(formats []Format) []Format {
	return slices.DeleteFunc(slices.Clone(formats), func(format Format) bool { return format.Read == nil })
}

// A File is source code that may define fonts.
type File struct {
	// Name is the file's name, and Cell the cell key or zero. Both serve only to word a fix.
	Name string
	Cell image.Point

	source *csource.File
	// A format holds a font either in structs, or in one array of bytes.
	structs     []*Structs
	byteFormats []Format
}

// A Font is one font of a file.
type Font struct {
	*codec.Font
	Name     string
	Warnings []*message.Problem
}

// Is reports whether text may be source code that defines or declares a font.
func Is(text []byte, formats []Format) bool {
	has := func(word string) bool { return bytes.Contains(text, []byte(word)) }
	if has("\x00") {
		return false
	}
	for _, format := range structsOf(formats) {
		if has(format.fontType) {
			return true
		}
	}
	types := []string{"int8_t", "char", "byte", "PROGMEM", "int16_t", "int32_t", "unsigned", "const"}
	return has("]") && slices.ContainsFunc(types, has)
}

// Parse reads source code with LF line ends. header is the header of a .c file, or nil.
func Parse(header, code []byte, formats []Format) (*File, error) {
	const fix = "copy the font that you want to a file of its own"
	if size := max(len(header), len(code)); size > maxText {
		const cause = "it has %d bytes of source code, and the limit is %d (%d MiB)"
		return nil, message.New(message.TooLarge, cause, size, maxText, maxText>>20).WithFix(fix)
	}
	f := &File{structs: structsOf(formats), byteFormats: ByteFormats(formats)}
	options := csource.Options{
		Header:          string(header),
		Constant:        f.libraryConstant,
		SkipMacroBodies: true,
		MaxDefinitions:  maxNames,
	}
	for _, format := range f.structs {
		options.Macros = append(options.Macros, format.macros...)
	}
	f.source = csource.Parse(string(code), options)
	values := 0
	for _, v := range f.source.Variables {
		if !f.holdsBytes(v) {
			values += v.Values.Len()
		}
	}
	if f.source.Truncated || values > maxValues {
		const cause = "it passes the limit of %d definitions and open #ifs, or of %d values in structs"
		return nil, message.New(message.TooLarge, cause, maxNames, maxValues).WithFix(fix)
	}
	return f, nil
}

func (f *File) libraryConstant(name string) (value int64, ok bool) {
	if name == "NULL" || name == "nullptr" {
		return 0, true
	}
	for _, format := range f.structs {
		if format.constant == nil {
			continue
		}
		if value, ok := format.constant(name); ok {
			return value, true
		}
	}
	return 0, false
}

// Font returns the font named symbol, or the only font if symbol is empty.
// "name#2" is the second definition of name.
func (f *File) Font(symbol string) (*Font, error) {
	symbol = strings.TrimSpace(symbol)
	if symbol == "" {
		return f.onlyFont()
	}
	name, digits, numbered := strings.Cut(symbol, "#")
	definitions := f.source.Definitions(name)
	if len(definitions) == 0 {
		return nil, f.unknownNameError(name)
	}
	if !numbered && len(definitions) == 1 {
		return f.decode(definitions[0])
	}
	if v := f.source.Compiled(name); !numbered && v != nil {
		return f.decodeCompiled(v)
	}
	n, err := strconv.Atoi(digits)
	if err != nil || n < 1 || n > len(definitions) {
		return nil, message.New(message.AmbiguousSource, "it has %d definitions of %s", len(definitions), name).
			WithFix("choose one from 1 to %d, as in %s", len(definitions), message.Set("source_symbol", name+"#1"))
	}
	return f.decode(definitions[n-1])
}

func (f *File) onlyFont() (*Font, error) {
	fonts := f.findFonts()
	switch len(fonts) {
	case 0:
		return nil, f.noFontError()
	case 1:
		return f.decode(fonts[0])
	}
	hasOtherName := func(v *csource.Variable) bool { return v.Name != fonts[0].Name }
	isOneFont := len(fonts) <= maxListed && !slices.ContainsFunc(fonts, hasOtherName)
	if v := f.source.Compiled(fonts[0].Name); isOneFont && v != nil {
		return f.decodeCompiled(v)
	}
	return nil, message.New(message.AmbiguousSource, "it holds several fonts: %s", f.listSymbols(fonts)).
		WithFix("choose one, as in %s", message.Set("source_symbol", f.symbol(fonts[0])))
}

// decodeCompiled decodes the definition that a compiler would choose from several of one name.
func (f *File) decodeCompiled(v *csource.Variable) (*Font, error) {
	font, err := f.decode(v)
	if warning := f.source.ChoiceWarning(v); err == nil && warning != nil {
		font.Warnings = append(font.Warnings, message.Wrap("%s %s", v.Name, warning))
	}
	return font, err
}

// findFonts returns the file's first fonts. It stops at one more than a message lists.
func (f *File) findFonts() []*csource.Variable {
	isPart := map[string]bool{}
	for _, v := range f.source.Variables {
		if f.structsFor(v) != nil || f.isLink(v) {
			for _, name := range pointersOf(v) {
				isPart[name] = true
			}
		}
	}
	var fonts []*csource.Variable
	for _, v := range f.source.Variables {
		isFont := f.structsFor(v) != nil
		if f.holdsBytes(v) && !isPart[v.Name] {
			_, err := f.decodeArray(v)
			isFont = err == nil
		}
		if isFont {
			fonts = append(fonts, v)
		}
		if len(fonts) > maxListed {
			break
		}
	}
	return fonts
}

// structsFor returns the format whose font struct is v's type, or nil.
func (f *File) structsFor(v *csource.Variable) *Structs {
	for _, format := range f.structs {
		if v.HasType(format.fontType) {
			return format
		}
	}
	return nil
}

func (f *File) isGlyphTable(v *csource.Variable) bool {
	return slices.ContainsFunc(f.structs, func(format *Structs) bool { return v.HasType(format.glyphType) })
}

func (f *File) isLink(v *csource.Variable) bool {
	return slices.ContainsFunc(f.structs, func(format *Structs) bool {
		return slices.ContainsFunc(format.linkTypes, v.HasType)
	})
}

// holdsBytes reports whether v has none of the types that a struct font is made of, and so may be a whole font.
func (f *File) holdsBytes(v *csource.Variable) bool {
	return f.structsFor(v) == nil && !f.isGlyphTable(v) && !f.isLink(v) && !v.HasType(halfWord)
}

// pointersOf returns the names of the variables that v may point to.
func pointersOf(v *csource.Variable) []string {
	var names []string
	for item := range v.Items() {
		if item.Kind == csource.Unknown {
			names = append(names, item.Target())
		}
	}
	return names
}

func (f *File) decode(v *csource.Variable) (font *Font, err error) {
	assumptions := v.Assumptions()
	if format := f.structsFor(v); format != nil {
		structTypes := append([]string{format.fontType, format.glyphType}, format.linkTypes...)
		w := &walker{file: f.source, structTypes: structTypes}
		font, err = format.decode(w, v)
		assumptions = slices.DeleteFunc(append(assumptions, w.assumptions...), format.testsVersion)
	} else {
		font, err = f.decodeArray(v)
	}
	if err != nil {
		return nil, err
	}
	if len(assumptions) > 0 {
		font.Warnings = append(font.Warnings, message.Wrap("%s %s", v.Name, csource.Warning(assumptions...)))
	}
	f.applyLineConstants(font.Font, v)
	return font, nil
}

// applyLineConstants takes the ascent and the line height from the constants that pixbake writes beside a font.
func (f *File) applyLineConstants(font *codec.Font, v *csource.Variable) {
	prefix := ident.Upper(v.Name)
	ascent, hasAscent := f.source.ConstantAt(prefix+"_ASCENT", v)
	height, _ := f.source.ConstantAt(prefix+"_HEIGHT", v)
	if !hasAscent || height <= 0 || limit.CheckDistances("", int(ascent), int(height)) != nil {
		return
	}
	if HasNoBaseline(font) {
		MoveBaseline(font, int(ascent)-font.Ascent)
	}
	font.Ascent = int(ascent)
	font.Descent = int(height - ascent)
}

// HasNoBaseline reports whether a font was decoded from a format of cells,
// which leaves the baseline at the top or the bottom of the line.
func HasNoBaseline(font *codec.Font) bool {
	isCropped := func(g codec.Glyph) bool { return g.Bitmap.Height != font.Height() }
	return font.Ascent == 0 || font.Descent == 0 && !slices.ContainsFunc(font.Glyphs, isCropped)
}

// MoveBaseline lowers a font's baseline by some rows, and leaves its glyphs where they are in the line.
func MoveBaseline(font *codec.Font, rows int) {
	font.Ascent += rows
	font.Descent -= rows
	for i := range font.Glyphs {
		font.Glyphs[i].Offset.Y -= rows
	}
}

// decodeArray returns the font of the first format that accepts v's bytes.
func (f *File) decodeArray(v *csource.Variable) (*Font, error) {
	notFont := &notFontError{file: f, variable: v}
	if !f.holdsBytes(v) {
		return nil, notFont
	}
	data, err := bytesOf(v)
	if err != nil && !v.Unclosed && (v.TypeSize() > 1 || f.largestTarget(v) != nil) {
		return nil, notFont // it holds words or pointers, so it was never meant to be bytes
	}
	if err != nil {
		return nil, err
	}
	for _, format := range f.byteFormats {
		decoded, err := format.Read(data)
		if err == nil {
			return &Font{Font: decoded, Name: v.Name}, nil
		}
		if format.IsMentioned(v.Name) {
			notFont.cause = err
		}
	}
	return nil, notFont
}
