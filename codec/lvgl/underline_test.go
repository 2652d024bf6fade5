package lvgl

import (
	"testing"

	"github.com/pixbake/pixbake/codec"
)

// LVGL 9's lv_draw_label.c fills underline_thickness rows, from line_height - base_line - underline_position.
func TestUnderlineStaysInTheLine(t *testing.T) {
	for ascent := 4; ascent < 100; ascent += 5 {
		for descent := -2; descent < 20; descent++ {
			space := []codec.Glyph{{Code: ' ', Bitmap: codec.NewBitmap(0, 0)}}
			f, err := EncodeFont(&codec.Font{Ascent: ascent, Descent: descent, Glyphs: space}, false)
			if err != nil {
				t.Fatal(err)
			}
			top := f.LineHeight - f.BaseLine - f.UnderlinePosition
			if top < 0 || top+f.UnderlineThickness > f.LineHeight {
				t.Errorf("in a line of %d rows, %d are underlined from row %d", f.LineHeight, f.UnderlineThickness, top)
			}
			if hasRoom := descent >= 2*f.UnderlineThickness; hasRoom && top != ascent+f.UnderlineThickness {
				t.Errorf("with an ascent of %d and a descent of %d, the underline is at row %d", ascent, descent, top)
			}
		}
	}
}
