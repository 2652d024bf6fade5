package firmware

import (
	"slices"
	"strconv"

	"github.com/pixbake/pixbake/gen/internal/csource"
	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/gen/internal/suggest"
)

const wholeCopyFix = "get a whole copy of the font"

// A notFontError is for a variable that no format accepts. The search for fonts
// makes many that nobody sees, so the message is worded only when it is shown.
type notFontError struct {
	file     *File
	variable *csource.Variable
	// cause is the error of the format that the variable is named after, if any.
	cause error
}

func (e *notFontError) Error() string { return e.Problem().Error() }

// Problem implements [message.Carrier].
func (e *notFontError) Problem() *message.Problem {
	if e.cause != nil {
		return damagedError(e.variable, e.cause)
	}
	name := e.variable.Name
	for _, v := range e.file.source.Variables {
		if e.file.structsFor(v) != nil && slices.Contains(pointersOf(v), name) {
			return message.New(message.InvalidValue, "%s is only part of a font", name).
				WithFix("set %s", message.Set("source_symbol", e.file.symbol(v)))
		}
	}
	if glyphs := e.file.largestTarget(e.variable); glyphs != nil {
		return e.file.unknownArrayError(glyphs) // the variable is a struct such as an sFONT
	}
	return e.file.unknownArrayError(e.variable)
}

// damagedError replaces the fix of a codec's error, which is meant for a font that is being encoded.
func damagedError(v *csource.Variable, cause error) *message.Problem {
	return message.New(message.DamagedFile, "in %s, %s", v.Name, cause).WithFix(wholeCopyFix)
}

func unclosedError(v *csource.Variable) error {
	return message.New(message.DamagedFile, "%s, which starts on line %d, is not closed", v.Name, v.Initializer.Line).
		WithFix("copy all of it")
}

func badValueError(v *csource.Variable, item csource.Item) error {
	const cause = "line %d has %q, which is not a value that %s can hold"
	return message.New(message.Unsupported, cause, item.Span.Line, item.Excerpt(), v.Name).
		WithFix("write each as a plain number")
}

func wrongTargetError(from, target, content string) error {
	return message.New(message.DamagedFile, "%s points to %s, which holds no %s", from, target, content).
		WithFix("correct it")
}

// noFontError says why the file holds no font.
func (f *File) noFontError() error {
	variables := f.source.Variables
	if len(variables) == 0 {
		return message.New(message.NotInSource, "it defines no array").
			WithFix("if it only declares a font, use the .c or .cpp file that holds its bytes; " +
				`if a macro declares the array, write "const uint8_t font[]" in its place`)
	}
	if i := slices.IndexFunc(variables, f.isGlyphTable); i >= 0 {
		glyphs := variables[i]
		if glyphs.Unclosed {
			return unclosedError(glyphs)
		}
		return message.New(message.DamagedFile, "it has the glyphs %s, and no font that points to them", glyphs.Name).
			WithFix("get a whole copy")
	}
	// The largest array is the most likely to be meant.
	largest := slices.MaxFunc(variables, func(a, b *csource.Variable) int { return f.byteCount(a) - f.byteCount(b) })
	if _, err := f.decodeArray(largest); err != nil {
		return err
	}
	return &notFontError{file: f, variable: largest}
}

func (f *File) byteCount(v *csource.Variable) int {
	if !f.holdsBytes(v) && !v.HasType(halfWord) {
		return 0
	}
	return v.Values.Len()
}

func (f *File) unknownNameError(name string) error {
	fonts := f.findFonts()
	if len(fonts) == 0 {
		return f.noFontError()
	}
	var names []string
	for _, v := range f.source.Variables {
		names = append(names, v.Name)
	}
	problem := message.New(message.NotInSource, "it does not define %s", name)
	if near, ok := suggest.Nearest(name, names); ok {
		return problem.WithFix("did you mean %q?", near)
	}
	return problem.WithFix("choose from %s", f.listSymbols(fonts))
}

// symbol returns the text that makes [File.Font] choose v.
func (f *File) symbol(v *csource.Variable) string {
	if definitions := f.source.Definitions(v.Name); len(definitions) > 1 {
		return v.Name + "#" + strconv.Itoa(1+slices.Index(definitions, v))
	}
	return v.Name
}

func (f *File) listSymbols(fonts []*csource.Variable) string {
	var symbols []string
	for _, v := range fonts {
		symbols = append(symbols, f.symbol(v))
	}
	if len(symbols) > maxListed {
		symbols[maxListed] = "more"
	}
	return suggest.List(symbols, "and")
}

// listTitles names every kind of font that can be read.
func (f *File) listTitles() string {
	var titles []string
	for _, format := range f.structs {
		titles = append(titles, format.title)
	}
	for _, format := range f.byteFormats {
		titles = append(titles, format.Title)
	}
	return suggest.List(titles, "or")
}
