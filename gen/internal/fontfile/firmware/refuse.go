package firmware

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/suggest"
)

// A notFontError is worded only if it is shown, as most come from looking for fonts.
type notFontError struct {
	file *File
	*variable
	// cause is the complaint of the reader that the array is named after, if any.
	cause   error
	readers []Reader
}

func (e *notFontError) Error() string { return e.Unwrap().Error() }

func (e *notFontError) Unwrap() error {
	if e.cause != nil {
		return damaged(e.variable, e.cause)
	}
	for i, v := range e.file.variables {
		if v.isFont() && slices.Contains(v.pointers, e.name) {
			return message.Errorf("%s is only part of a font; set %s", e.name, message.Set("source_symbol", e.file.symbol(i)))
		}
	}
	return fmt.Errorf("%s is damaged, or none of the fonts that can be read from source code: %s; use the font that it was made from", e.name, titles(e.readers))
}

// noFont says why a file holds none.
func (f *File) noFont(readers []Reader) error {
	if len(f.variables) == 0 {
		return errors.New("it defines no array; if it only declares a font, use the .c or .cpp file that holds its bytes")
	}
	// The largest array is the most likely to be meant.
	largest := slices.MaxFunc(f.variables, func(a, b *variable) int { return len(a.data) - len(b.data) })
	for _, v := range f.variables {
		if v.typeName == gfxGlyph || v.typeName == lvglGlyph {
			return cmp.Or(v.err, fmt.Errorf("it has the glyphs %s, and no font that points to them; get a whole copy", v.name))
		}
	}
	_, err := f.decode(largest.index, readers)
	return err
}

func (f *File) unknown(name string, readers []Reader) error {
	found := f.findFonts(readers)
	if len(found) == 0 {
		return f.noFont(readers)
	}
	var names []string
	for _, v := range f.variables {
		names = append(names, v.name)
	}
	if near, ok := suggest.Nearest(name, names); ok {
		return fmt.Errorf("it does not define %s; did you mean %q?", name, near)
	}
	return fmt.Errorf("it does not define %s; choose from %s", name, f.list(found))
}

// symbol returns what [File.Font] takes for variable i.
func (f *File) symbol(i int) string {
	name := f.variables[i].name
	if places := f.named[name]; len(places) > 1 {
		return name + "#" + strconv.Itoa(1+slices.Index(places, i))
	}
	return name
}

func (f *File) list(found []int) string {
	var names []string
	for _, i := range found {
		names = append(names, f.symbol(i))
	}
	if len(names) > maxListed {
		names[maxListed] = "more"
	}
	return suggest.List(names, "and")
}

func titles(readers []Reader) string {
	all := []string{"Adafruit " + gfxFont, lvglFont}
	for _, reader := range readers {
		all = append(all, reader.Title)
	}
	return suggest.List(all, "or")
}
