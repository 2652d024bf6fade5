package svg

import (
	"bytes"
	"flag"
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"image/png"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

var update = flag.Bool("update", false, "redraw the picture in the docs")

// rows draws an icon at 1 bit, as # and . without the blank border.
func rows(tb testing.TB, data []byte, size int) (lines []string, ink image.Rectangle) {
	tb.Helper()
	img := mustRender(tb, data, Options{Width: size, Height: size, Hint: true})
	for i := range size * size {
		if alpha := img.Pix[4*i+3]; alpha == 255 {
			ink = ink.Union(image.Rect(i%size, i/size, i%size+1, i/size+1))
		} else if alpha != 0 {
			tb.Fatalf("pixel %d has alpha %d", i, alpha)
		}
	}
	for y := ink.Min.Y; y < ink.Max.Y; y++ {
		var line []byte
		for x := ink.Min.X; x < ink.Max.X; x++ {
			line = append(line, ".#"[img.RGBAAt(x, y).A/255])
		}
		lines = append(lines, string(line))
	}
	return lines, ink
}

func stroked(body string) []byte {
	return []byte(`<svg viewBox="0 0 24 24" fill="none" stroke="#000" stroke-width="2" stroke-linecap="round">` +
		body + `</svg>`)
}

func solid(d string) []byte {
	return []byte(`<svg viewBox="0 0 24 24"><path fill-rule="evenodd" d="` + d + `"/></svg>`)
}

func lengths(runs []string) (all []int) {
	for _, run := range runs {
		all = append(all, len(run))
	}
	return all
}

func TestEqualBarsAndGapsStayEqual(t *testing.T) {
	for name, data := range map[string][]byte{
		"stroked": stroked(`<path d="M5 2v20M12 2v20M19 2v20"/>`),
		"filled":  solid("M5 2h2v20H5zM11 2h2v20h-2zM17 2h2v20h-2z"),
	} {
		for size := 12; size <= 48; size++ {
			lines, _ := rows(t, data, size)
			row := lines[len(lines)/2]
			bars := lengths(strings.FieldsFunc(row, func(r rune) bool { return r == '.' }))
			gaps := lengths(strings.FieldsFunc(row, func(r rune) bool { return r == '#' }))
			width := (size + 5) / 12
			if name == "stroked" && size <= 20 {
				width = 1
			}
			if !slices.Equal(bars, []int{width, width, width}) || gaps[0] != gaps[1] {
				t.Errorf("%s at %d: %s, want three bars of %d", name, size, row, width)
			}
		}
	}
}

func TestSymmetricIconsStaySymmetric(t *testing.T) {
	for _, name := range []string{"aerial", "chip", "keypad", "plug", "target"} {
		for size := 10; size <= 33; size++ {
			lines, _ := rows(t, read(t, "testdata/icons/"+name+".svg"), size)
			for _, line := range lines {
				back := []byte(line)
				slices.Reverse(back)
				if string(back) != line {
					t.Fatalf("%s at %d:\n%s", name, size, strings.Join(lines, "\n"))
				}
			}
		}
	}
}

func TestAFamilyKeepsItsBox(t *testing.T) {
	const ring, cell = `<circle cx="12" cy="12" r="10"/>`, "M6 4h3V2h6v2h3v18H6z"
	for _, family := range [][][]byte{
		{stroked(ring), stroked(ring + `<path d="M8 12h8M12 8v8"/>`), stroked(ring + `<path d="m8 13 3 3 6-7"/>`)},
		{
			solid(cell),
			solid(cell + "M8 6h8v3H8z"),
			solid(cell + "M8 6h8v13H8z"),
			solid(cell + "M11 8h2v6h-2zM11 16h2v2h-2z"),
		},
	} {
		for size := 12; size <= 33; size++ {
			_, want := rows(t, family[0], size)
			for i, data := range family {
				if _, got := rows(t, data, size); got != want {
					t.Errorf("member %d at %d is in %v, not %v", i, size, got, want)
				}
			}
		}
	}
}

func TestPixelArtIsLeftAlone(t *testing.T) {
	const art = `<path d="M0 0h3v1H1v4H0zM4 2h5v3H4zM2 7h9v1H2z"/><path d="M1 10.5h7" stroke="#000"/>`
	for _, size := range []int{12, 16, 17} {
		data := fmt.Appendf(nil, `<svg viewBox="0 0 %d %[1]d">%s</svg>`, size, art)
		o := Options{Width: size, Height: size}
		want := mustRender(t, data, o)
		o.Hint = true
		if !bytes.Equal(mustRender(t, data, o).Pix, want.Pix) {
			t.Errorf("it has changed at %d", size)
		}
	}
	if _, ink := rows(t, solid("M0 6h12v12H0z"), 16); ink != image.Rect(0, 4, 8, 12) {
		t.Errorf("a square that scales onto the grid is at %v", ink)
	}
}

func TestAnExclamationMarkKeepsItsDot(t *testing.T) {
	const (
		plate = "M2 2h20v20H2z"
		stem  = "M12 6a1.3 1.3 0 0 1 1.3 1.4l-.5 5.4a.8 .8 0 0 1-1.6 0l-.5-5.4A1.3 1.3 0 0 1 12 6z"
		dot   = "M12 15a1.5 1.5 0 0 1 0 3 1.5 1.5 0 0 1 0-3z"
	)
	data := solid(plate + stem + dot)
	for size := 12; size <= 24; size++ {
		lines, _ := rows(t, data, size)
		var column []byte
		for _, line := range lines {
			column = append(column, line[len(line)/2])
		}
		if got := string(slices.Compact(column)); got != "#.#.#" {
			t.Errorf("at %d:\n%s", size, strings.Join(lines, "\n"))
		}
	}
}

func TestThinLines(t *testing.T) {
	for body, want := range map[string]string{
		`<circle cx="12" cy="12" r="6"/>`:        "..###.. .#...#. #.....# #.....# #.....# .#...#. ..###..",
		`<path d="m8 8 8 8m0-8-8 8"/>`:           "#...# .#.#. ..#.. .#.#. #...#",
		`<path d="M6 12h0M12 12h0M18 12h0"/>`:    "#..#..#",
		`<path d="M4 12h17" stroke-width=".2"/>`: "##########",
	} {
		if lines, _ := rows(t, stroked(body), 12); strings.Join(lines, " ") != want {
			t.Errorf("%s:\n%s", body, strings.Join(lines, "\n"))
		}
	}
}

// The docs show each size with a plain threshold on the left, and fitted on the right.
func TestPictureInTheDocs(t *testing.T) {
	const path, cell, zoom = "../../../../docs/img/icons.png", 27, 2
	icons, _ := filepath.Glob("testdata/icons/*.svg")
	half := cell*len(icons) + cell/2
	sheet := image.NewPaletted(image.Rect(0, 0, 2*half*zoom, 96*zoom), color.Palette{color.White, color.Black})
	top := 4
	for _, size := range []int{12, 16, 20, 24} {
		for i := range 2 * len(icons) {
			side, icon := i/len(icons), i%len(icons)
			img := mustRender(t, read(t, icons[icon]), Options{Width: size, Height: size, Hint: side == 1})
			corner := image.Pt(side*(half+cell/2)+icon*cell+(cell-size)/2, top)
			for j := range size * size {
				if at := corner.Add(image.Pt(j%size, j/size)).Mul(zoom); img.Pix[4*j+3] >= 128 {
					draw.Draw(sheet, image.Rect(0, 0, zoom, zoom).Add(at), image.Black, image.Point{}, draw.Src)
				}
			}
		}
		top += size + 5
	}
	if *update {
		var out bytes.Buffer
		if err := png.Encode(&out, sheet); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(path, out.Bytes(), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	if old, ok := readPNG(t, path).(*image.Paletted); !ok || !bytes.Equal(old.Pix, sheet.Pix) {
		t.Error("docs/img/icons.png is out of date; run this test with -update, and look at it")
	}
}
