package format

import (
	"iter"

	"github.com/dave/jennifer/jen"

	"github.com/pixbake/pixbake/gen/internal/decl"
)

// A goFont holds the parts of a font's Go code that depend on the format.
//
// In Go, every font has the methods Glyph, TextWidth and Draw, with the same signatures.
// Each font declares its own types, so that any two generated files can share a package.
type goFont struct {
	// findGlyph is the body of the method Glyph(r rune) (g Glyph, ok bool). In this
	// code and in drawGlyph, f is the receiver, and g has the fields that goFontTypes declares.
	findGlyph jen.Code
	// drawGlyph draws the glyph g on display in the colour c, with its top-left corner at (left, top).
	drawGlyph jen.Code
	// methods declares the format's other methods.
	methods []decl.GoCode
	// readsNumbers reports whether any of this code calls the method number, which is then declared.
	readsNumbers bool
	// smooth marks an anti-aliased font. Its methods must include Kern, and
	// its drawGlyph blends c with the colour in the variable background.
	smooth bool
}

// declare declares the font and its methods. The font's data becomes a string named b.Private("data").
func (c goFont) declare(b *decl.Block, f *EncodedFont, data iter.Seq[decl.Part]) {
	b.SetCall(`{name}.Draw(display, x, y, "text", color.RGBA{255, 255, 255, 255})`)
	declareFont(b, f)
	values := goValues{
		"name":      b.Claim(b.Var("")),
		"font":      b.Claim(b.Var("font")),
		"glyph":     b.Claim(b.Var("glyph")),
		"height":    b.Const("height"),
		"findGlyph": c.findGlyph,
		"drawGlyph": c.drawGlyph,
		"RGBA":      goRGBA(),

		// This interface matches all of TinyGo's display drivers, without importing them.
		"Display": goSource(`interface{ SetPixel(x, y int16, c $RGBA) }`, goValues{"RGBA": goRGBA()}),

		// Only a smooth font has these statements, which apply kerning.
		"kernStart": "",
		"kernWidth": "",
		"kernPen":   "",
	}
	draw := goDrawStart + goDrawBody
	if c.smooth {
		values["kernStart"] = `last := '\n'`
		values["kernWidth"] = `width, last = width+f.Kern(last, r), r`
		values["kernPen"] = `pen, last = pen+int16(f.Kern(last, r)), r`
		draw = goDrawStart + goBlendStart + goDrawBody
	}
	b.Add(goDeclarations(goFontTypes, values))
	b.Add(goDeclarations(goTextWidth, values))
	b.Add(goDeclarations(draw, values))
	if c.readsNumbers {
		b.Add(goDeclarations(goNumber, values))
	}
	for _, method := range c.methods {
		b.Add(method)
	}
	b.Add(decl.Bytes{Name: b.Private("data"), Parts: data, Constant: true})
}

const goFontTypes = `
var $name $font

// $font has the methods of $name.
type $font struct{}

// $glyph is a character of $name.
type $glyph = struct {
	Data          string // the bitmap, in the font's format
	Width, Height int
	X, Y          int // from the pen, at the top of the line, to the bitmap's top left
	Advance       int // how far the pen then moves
}

// Glyph returns the glyph for r, if the font has one.
func (f $font) Glyph(r rune) (g $glyph, ok bool) {
	$findGlyph
}`

const goTextWidth = `
// TextWidth returns how far the pen moves over the widest line of text.
func (f $font) TextWidth(text string) int {
	widest, width := 0, 0
	$kernStart
	for _, r := range text {
		$kernWidth
		if r == '\n' {
			width = 0
		} else if g, ok := f.Glyph(r); ok {
			width += g.Advance
		}
		if width > widest {
			widest = width
		}
	}
	return widest
}`

// goDrawStart ends at the opening brace of Draw. In a 1-bit font, goDrawBody follows directly.
const goDrawStart = `
// Draw sets the lit pixels of text, whose top left is at (x, y), and returns the x
// at which more would follow. A character that the font lacks is passed over.
func (f $font) Draw(display $Display, x, y int16, text string, c $RGBA) int16 {`

// goBlendStart stands between goDrawStart and goDrawBody in a smooth font, whose Draw only calls Blend.
const goBlendStart = `
	return f.Blend(display, x, y, text, c, $RGBA{A: 255})
}

// Blend is Draw for text on another background than black, which is not itself drawn.
func (f $font) Blend(display $Display, x, y int16, text string, c, background $RGBA) int16 {`

const goDrawBody = `
	pen := x
	$kernStart
	for _, r := range text {
		$kernPen
		if r == '\n' {
			pen, y = x, y+$height
			continue
		}
		g, _ := f.Glyph(r)
		left, top := pen+int16(g.X), y+int16(g.Y)
		pen += int16(g.Advance)
		$drawGlyph
	}
	return pen
}`

const goNumber = `
// number returns the big-endian number of size bytes that starts at data[at].
func ($font) number(data string, at, size int) (n int) {
	for i := at; i < at+size; i++ {
		n = n<<8 | int(data[i])
	}
	return n
}`

// goSetPixel lights the pixel at (column, row) of the glyph that is being drawn.
const goSetPixel = `display.SetPixel(left+int16(column), top+int16(row), c)`

// goEachPixel returns a drawGlyph for [goFont] that runs body for each column and row of the glyph.
func goEachPixel(body jen.Code) jen.Code {
	return goSource(`
		for row := 0; row < g.Height; row++ {
			for column := 0; column < g.Width; column++ {
				$body
			}
		}`, goValues{"body": body})
}
