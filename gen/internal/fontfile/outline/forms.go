package outline

import (
	"slices"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/internal/fontfile/arabic"
	"github.com/pixbake/pixbake/gen/internal/fontfile/opentype"
	"github.com/pixbake/pixbake/gen/internal/fontfile/shaping"
)

// JoinsArabic reports whether f has rules that give Arabic letters their joined shapes.
func (f *Font) JoinsArabic() bool {
	// Every letter that joins at all has a final form.
	return opentype.HasFeature(f.tables["GSUB"], "fina")
}

// ArabicForm draws a presentation form by the font's rules, as [Face.Shape] draws a run.
// The font may use several glyphs, such as a letter and its dots.
func (f *Face) ArabicForm(shaper *shaping.Shaper, code rune) (parts []codec.Glyph, advance int, err error) {
	form, _ := arabic.FormOf(code)
	// The joiners lie outside the run, so they select the form and are not drawn.
	run := shaping.Run{RightToLeft: true}
	if form.Position.JoinsPrevious() {
		run.Line = append(run.Line, arabic.ZeroWidthJoiner)
	}
	run.Start = len(run.Line)
	run.Line = append(run.Line, []rune(form.Letters)...)
	run.End = len(run.Line)
	if form.Position.JoinsNext() {
		run.Line = append(run.Line, arabic.ZeroWidthJoiner)
	}
	shaped, err := shaper.Shape(run)
	if err != nil {
		return nil, 0, damaged(err)
	}
	// Each glyph is hinted as a part of the form, and not as the letter that it came from.
	run.Line = slices.Repeat([]rune{code}, len(run.Line))
	return f.drawRun(run, shaped)
}
