// Package firmware reads the fonts that C and C++ source already holds: a
// GFXfont or an lv_font_t with the arrays that it points to, and any font that is one array of bytes.
//
// It is no compiler. It knows comments, strings, constant expressions, and
// macros within them. An #if within a definition is followed as a
// compiler would with no macro from outside; one around a definition is
// ignored, so that every font of the file can be chosen.
//
// Errors give the cause and the fix; the caller names the file.
package firmware

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/internal/fontfile/limit"
	"github.com/pixbake/pixbake/gen/internal/ident"
	"github.com/pixbake/pixbake/gen/internal/message"
)

const (
	// maxText is the most bytes in a file. All of U8g2's fonts fit in one.
	maxText = 64 << 20
	// maxNames is the most variables and macros in a file.
	maxNames = 1 << 16
	// maxListed is how many of a file's fonts a message names.
	maxListed = 6
)

// A Reader decodes the fonts of one format from their bytes alone, and refuses all other bytes.
type Reader struct {
	// Format is the format's name, and Title what its users call such a font.
	Format, Title string
	Read          func(data []byte) (*codec.Font, error)
}

// A File is the arrays and structs that some source code defines.
type File struct {
	variables []*variable
	// named holds the indexes of each name's definitions.
	named map[string][]int
}

// A Font is one font of a file.
type Font struct {
	*codec.Font
	Name     string
	Warnings []*message.Problem
}

// Is reports whether text may be source code that defines or declares a font.
func Is(text []byte) bool {
	return bytes.IndexByte(text, 0) < 0 && (bytes.Contains(text, []byte(gfxFont)) || bytes.Contains(text, []byte(lvglFont)) ||
		bytes.Contains(text, []byte("]")) && slices.ContainsFunc([]string{"uint8_t", "char", "byte", "PROGMEM"}, func(word string) bool {
			return bytes.Contains(text, []byte(word))
		}))
}

// Parse reads source code with LF line ends. header is that of a .c file, or nil.
func Parse(header, code []byte) (*File, error) {
	var p parser
	// An LVGL font has the same glyphs in any version, but its expressions need one.
	p.obey("define LVGL_VERSION_MAJOR 9")
	p.obey("define LVGL_VERSION_MINOR 0")
	if err := p.parse(header); err != nil {
		return nil, err
	}
	declared := len(p.variables)
	if err := p.parse(code); err != nil {
		return nil, err
	}
	// A header may hold a second copy of a table, for another library.
	own := map[string]bool{}
	for _, v := range p.variables[declared:] {
		own[v.name] = true
	}
	p.variables = slices.DeleteFunc(p.variables, func(v *variable) bool { return v.index < declared && own[v.name] })
	f := &File{variables: p.variables, named: map[string][]int{}}
	for i, v := range f.variables {
		v.index, f.named[v.name] = i, append(f.named[v.name], i)
	}
	return f, nil
}

// Font returns the font named symbol, or the only font if symbol is empty.
// "name#2" is the second definition of name.
func (f *File) Font(symbol string, readers []Reader) (*Font, error) {
	symbol = strings.TrimSpace(symbol)
	if symbol == "" {
		return f.onlyFont(readers)
	}
	name, digits, numbered := strings.Cut(symbol, "#")
	places := f.named[name]
	nth, err := strconv.Atoi(digits)
	switch {
	case len(places) == 0:
		return nil, f.unknown(name, readers)
	case !numbered && len(places) == 1:
		return f.decode(places[0], readers)
	case !numbered || err != nil || nth < 1 || nth > len(places):
		return nil, message.Errorf("it has %d definitions of %s; choose one from 1 to %[1]d, as in %[3]s", len(places), name, message.Set("source_symbol", name+"#1"))
	}
	return f.decode(places[nth-1], readers)
}

func (f *File) onlyFont(readers []Reader) (*Font, error) {
	found := f.findFonts(readers)
	switch len(found) {
	case 0:
		return nil, f.noFont(readers)
	case 1:
		return f.decode(found[0], readers)
	}
	return nil, message.Errorf("it holds several fonts: %s; choose one, as in %s", f.list(found), message.Set("source_symbol", f.symbol(found[0])))
}

// findFonts returns the indexes of the first fonts, and of one more than a message lists.
func (f *File) findFonts(readers []Reader) (found []int) {
	parts := map[string]bool{}
	for _, v := range f.variables {
		for _, name := range v.pointers {
			parts[name] = true
		}
	}
	for i, v := range f.variables {
		isFont := v.isFont()
		if v.typeName == "" && !parts[v.name] {
			_, err := f.decode(i, readers)
			isFont = err == nil
		}
		if isFont {
			found = append(found, i)
		}
		if len(found) > maxListed {
			break
		}
	}
	return found
}

func (f *File) decode(i int, readers []Reader) (font *Font, err error) {
	v := f.variables[i]
	switch {
	case v.err != nil:
		err = v.err
	case v.typeName == gfxFont:
		font, err = f.decodeGFX(v)
	case v.typeName == lvglFont:
		font, err = f.decodeLVGL(v)
	default:
		font, err = f.decodeArray(v, readers)
	}
	if err == nil && v.height > 0 && limit.Distances("", v.ascent, v.height) == nil {
		if HasNoBaseline(font.Font) {
			MoveBaseline(font.Font, v.ascent-font.Ascent)
		}
		font.Ascent, font.Descent = v.ascent, v.height-v.ascent
	}
	return font, err
}

// HasNoBaseline reports whether a font was decoded from a format of cells, which leaves the baseline at the top or the foot.
func HasNoBaseline(font *codec.Font) bool {
	isCropped := func(g codec.Glyph) bool { return g.Bitmap.Height != font.Height() }
	return font.Ascent == 0 || font.Descent == 0 && !slices.ContainsFunc(font.Glyphs, isCropped)
}

// MoveBaseline lowers a font's baseline by some rows, and leaves its glyphs where they are in the line.
func MoveBaseline(font *codec.Font, rows int) {
	font.Ascent, font.Descent = font.Ascent+rows, font.Descent-rows
	for i := range font.Glyphs {
		font.Glyphs[i].Offset.Y -= rows
	}
}

func (f *File) decodeArray(v *variable, readers []Reader) (*Font, error) {
	var cause error
	for _, reader := range readers {
		decoded, err := reader.Read(v.data)
		if err == nil {
			font := &Font{Font: decoded, Name: v.name}
			font.warnOfMacro(v)
			return font, nil
		}
		if strings.Contains(strings.ToLower(v.name), reader.Format) {
			cause = err
		}
	}
	return nil, &notFontError{f, v, cause, readers}
}

func damaged(v *variable, cause error) error {
	what, _, _ := strings.Cut(cause.Error(), "; ") // a codec's fix is for a font that is being made
	return fmt.Errorf("in %s, %s; get a whole copy of the font", v.name, what)
}

// A walker follows a font's pointers, and keeps the first error.
type walker struct {
	*File
	err error
}

// follow returns what a field of v's struct i points to, which must have one of
// the types: the last definition before v, or else the first after. One that an
// #if switches off, and not v with it, gives way to an earlier one. After an error it is empty.
func (w *walker) follow(v *variable, i int, field string, typeNames ...string) *variable {
	if i >= v.count() || v.get(i, field) == 0 {
		w.err = cmp.Or(w.err, fmt.Errorf("%s has no %s; get a whole copy of the font", v.name, field[1:]))
		return &variable{}
	}
	name := v.pointers[v.get(i, field)-1]
	places := w.named[name]
	if len(places) == 0 {
		w.err = cmp.Or(w.err, fmt.Errorf("%s points to %s, which the file does not define; use the .c or .cpp file that does, or copy it here", v.name, name))
		return &variable{}
	}
	after, _ := slices.BinarySearch(places, v.index)
	found := w.variables[places[max(after-1, 0)]]
	for _, place := range slices.Backward(places[:after]) {
		if earlier := w.variables[place]; earlier.skippedAt <= v.skippedAt {
			found = earlier
			break
		}
	}
	if !slices.Contains(typeNames, found.typeName) || found.fields != nil && found.count() == 0 {
		w.err = cmp.Or(w.err, found.err, fmt.Errorf("%s points to %s, which holds no %s; correct it", v.name, name, cmp.Or(typeNames[0], "bytes")))
		return &variable{}
	}
	w.err = cmp.Or(w.err, found.err)
	return found
}

// warnOfMacro tells of a macro that the firmware's build may define, and so get another font.
func (f *Font) warnOfMacro(parts ...*variable) {
	if i := slices.IndexFunc(parts, func(v *variable) bool { return v.outside != "" }); i >= 0 {
		f.Warnings = append(f.Warnings, message.Wrap("part of %s depends on the macro %s, and is read as if that were not defined; if the firmware defines it, define it in this file too", f.Name, parts[i].outside))
	}
}

func constantName(font, what string) string { return ident.Upper(font) + "_" + what }
