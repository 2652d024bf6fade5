package preview

import (
	"bufio"
	"cmp"
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"io"
	"strconv"
	"strings"
	"unicode"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen"
	"github.com/pixbake/pixbake/gen/manifest"
)

// A Terminal says what the place that a preview is printed to can show.
type Terminal struct {
	// Width is in columns. At 0, as in a pipe, no picture is shrunk.
	Width  int
	Colors Colors
}

// More than these would only scroll out of sight; the page has them all.
const (
	maxFrames = 32
	maxGlyphs = 256
	maxCodes  = 16 // of a palette
)

// Print draws the assets with half blocks, two pixels to a character.
func (t Terminal) Print(w io.Writer, assets []*gen.Asset) error {
	p := printer{Terminal: t, out: bufio.NewWriter(w)}
	for i, a := range assets {
		if i > 0 {
			fmt.Fprintln(p.out)
		}
		if err := p.asset(a); err != nil {
			return fmt.Errorf("%s.%s: %w", a.Kind, a.Name, err)
		}
	}
	return p.out.Flush()
}

type printer struct {
	Terminal
	out    *bufio.Writer
	screen gen.Screen // of the asset being printed
}

// wrapWidth is where text, and pictures that stand side by side, start a new line.
func (p *printer) wrapWidth() int { return cmp.Or(p.Width, 80) }

func (p *printer) asset(a *gen.Asset) error {
	p.screen = a.Screen
	p.text(bold, fmt.Sprintf("%s: %s, from %s", a.Name, strings.Join(facts(a), ", "), a.Source))
	for line := range strings.Lines(a.DrawCall) {
		p.text(faint, strings.TrimSuffix(line, "\n"))
	}
	switch a.Kind {
	case manifest.KindFont:
		return p.font(a)
	case manifest.KindOSD:
		return p.osd(a)
	case manifest.KindBadge:
		p.badge(a.Show)
		return nil
	}
	return p.image(a)
}

func (p *printer) image(a *gen.Asset) error {
	frames, err := a.Pictures()
	if err != nil {
		return err
	}
	masks, err := a.Masks()
	if err != nil {
		return err
	}
	shown := min(len(frames), maxFrames)
	p.flow(frames[:shown], 2)
	p.palette(paletteOf(frames[0]))
	if masks != nil {
		p.text(faint, "mask: a lit pixel is opaque")
		p.screen = gen.OLED
		p.flow(masks[:shown], 2)
	}
	p.more(len(frames)-shown, "more frame")
	return nil
}

// palette prints a swatch of each entry, or its code where there are no colours to print.
func (p *printer) palette(entries []color.NRGBA) {
	if len(entries) == 0 {
		return
	}
	label := count(len(entries), "colour")
	if p.screen == gen.EPaper {
		label = count(len(entries), "ink")
	}
	if p.Colors == NoColors {
		label += ":"
		for _, entry := range entries[:min(len(entries), maxCodes)] {
			label += " " + cssColor(entry)
		}
		p.text(faint, label)
		p.more(len(entries)-maxCodes, "more colour")
		return
	}
	p.text(faint, label)
	swatches := make([]image.Image, len(entries))
	for i, entry := range entries {
		swatches[i] = image.NewPaletted(image.Rect(0, 0, 2, 2), color.Palette{entry})
	}
	p.flow(swatches, 0)
}

func (p *printer) font(a *gen.Asset) error {
	f, err := a.Font()
	if err != nil {
		return err
	}
	text := kerned(f, sample(f))
	var glyphs []codec.Glyph
	for _, g := range f.Glyphs[:min(len(f.Glyphs), maxGlyphs)] {
		g.Advance = max(g.Advance, g.Bounds().Max.X+1) // keeps accents and overhangs apart
		glyphs = append(glyphs, g)
	}
	if len(text) < len(glyphs)-1 { // else the sample is the whole font, but for a space
		p.glyphs(f, text)
		p.text(faint, "glyphs")
	}
	p.glyphs(f, glyphs)
	p.more(len(f.Glyphs)-maxGlyphs, "more glyph")
	return nil
}

// kerned returns the glyphs that f has of a text, each with the advance that its neighbour calls for.
func kerned(f *codec.Font, text string) (glyphs []codec.Glyph) {
	for _, r := range text {
		if g, ok := f.Glyph(r); ok {
			if last := len(glyphs) - 1; last >= 0 {
				glyphs[last].Advance += f.Kern(glyphs[last].Code, r)
			}
			glyphs = append(glyphs, g)
		}
	}
	return glyphs
}

// glyphs sets glyphs on as many lines as they need.
func (p *printer) glyphs(f *codec.Font, glyphs []codec.Glyph) {
	for len(glyphs) > 0 {
		n := fitting(glyphs, p.wrapWidth())
		p.picture(setLine(f, glyphs[:n], p.wrapWidth()))
		glyphs = glyphs[n:]
	}
}

// fitting returns how many glyphs go on a line: at least one, and whole words if it can.
func fitting(glyphs []codec.Glyph, width int) int {
	pen, left, right, words := 0, 0, 0, 0
	for i, g := range glyphs {
		left, right = min(left, pen+g.Offset.X), max(right, pen+g.Advance, pen+g.Bounds().Max.X)
		if i > 0 && right-left > width {
			return cmp.Or(words, i)
		}
		if i > 0 && g.Code == ' ' {
			words = i + 1
		}
		pen += g.Advance
	}
	return len(glyphs)
}

// setLine draws a line of at least the given width, and large enough for all its ink.
func setLine(f *codec.Font, glyphs []codec.Glyph, width int) image.Image {
	box, pen := image.Rect(0, -f.Ascent, 1, f.Descent), 0
	for _, g := range glyphs {
		box = box.Union(g.Bounds().Add(image.Pt(pen, 0)))
		pen += g.Advance
	}
	size, pen := image.Pt(max(box.Dx(), width), box.Dy()), -box.Min.X
	crisp, smooth := codec.NewBitmap(size.X, size.Y), image.NewGray(image.Rectangle{Max: size})
	for _, g := range glyphs {
		at := g.Bounds().Add(image.Pt(pen, -box.Min.Y))
		crisp.Draw(g.Bitmap, at.Min.X, at.Min.Y)
		if g.Coverage != nil {
			draw.DrawMask(smooth, at, image.White, image.Point{}, g.Coverage, image.Point{}, draw.Over)
		}
		pen += g.Advance
	}
	if f.BitsPerPixel() > 1 {
		return smooth
	}
	return crisp
}

func (p *printer) osd(a *gen.Asset) error {
	chars, err := a.Pictures()
	if err != nil {
		return err
	}
	// Firmware takes a few of ASCII's places for symbols, which splits both into several runs.
	var names []string
	runs := map[string][]gen.Block{}
	for _, block := range a.Blocks {
		if runs[block.Name] == nil {
			names = append(names, block.Name)
		}
		runs[block.Name] = append(runs[block.Name], block)
	}
	for _, name := range names {
		var tiles []image.Image
		var places []string
		for _, run := range runs[name] {
			tiles = append(tiles, chars[run.First:run.First+run.Count]...)
			places = append(places, positions(run))
		}
		p.text(faint, name+": "+strings.Join(places, ", "))
		if columns := runs[name][0].Columns; columns > 0 {
			p.picture(grid(tiles, columns))
		} else {
			p.flow(tiles, 0)
		}
	}
	return nil
}

func positions(run gen.Block) string {
	if run.Count == 1 {
		return fmt.Sprintf("0x%02X", run.First)
	}
	return fmt.Sprintf("0x%02X-0x%02X", run.First, run.First+run.Count-1)
}

// badge cuts a long message into lines, where a picture would be shrunk.
func (p *printer) badge(show *codec.Show) {
	for i, slot := range show.Slots {
		p.text(faint, fmt.Sprintf("slot %d: %s", i+1, playing(slot)))
		all := slot.Picture.Bounds()
		width := cmp.Or(p.Width, all.Dx())
		for x := 0; x < all.Dx(); x += width {
			p.picture(slot.Picture.Crop(image.Rect(x, 0, x+width, all.Dy()).Intersect(all)))
		}
	}
}

// flow prints pictures of one size side by side, gap columns apart.
func (p *printer) flow(pictures []image.Image, gap int) {
	size := pictures[0].Bounds().Size()
	shown := p.fit(size)
	across := max(1, (p.wrapWidth()+gap)/(shown.X+gap))
	for first := 0; first < len(pictures); first += across {
		if first > 0 && gap > 0 {
			fmt.Fprintln(p.out)
		}
		rows := make([][]string, (shown.Y+1)/2)
		for _, img := range pictures[first:min(first+across, len(pictures))] {
			for y, line := range halfBlocks(img, shown, p.screen, p.Colors) {
				rows[y] = append(rows[y], line)
			}
		}
		for _, row := range rows {
			fmt.Fprintln(p.out, strings.Join(row, strings.Repeat(" ", gap)))
		}
	}
	if shown != size {
		p.text(faint, fmt.Sprintf("shrunk to %dx%d; --width %d shows every pixel", shown.X, shown.Y, size.X))
	}
}

func (p *printer) picture(img image.Image) { p.flow([]image.Image{img}, 0) }

// fit returns the size at which a picture is no wider than the terminal.
func (p *printer) fit(size image.Point) image.Point {
	if p.Width == 0 || size.X <= p.Width {
		return size
	}
	return image.Pt(p.Width, max(1, (size.Y*p.Width+size.X/2)/size.X))
}

func (p *printer) more(n int, noun string) {
	if n > 0 {
		p.text(faint, "and "+count(n, noun)+"; -o page.html shows all")
	}
}

// text prints a line that may hold users' text, broken at spaces to fit.
func (p *printer) text(style, text string) {
	for _, line := range wrap(printable(text), p.Width) {
		if p.Colors != NoColors {
			line = style + line + reset
		}
		fmt.Fprintln(p.out, line)
	}
}

// printable spells out whatever a terminal would obey rather than show.
func printable(text string) string {
	var safe strings.Builder
	for _, r := range text {
		if unicode.IsGraphic(r) {
			safe.WriteRune(r)
		} else {
			safe.WriteString(strings.Trim(strconv.QuoteRuneToASCII(r), "'"))
		}
	}
	return safe.String()
}

// wrap breaks text at spaces, and inside a word that is longer than a line.
func wrap(text string, width int) []string {
	var lines []string
	rest := []rune(text)
	for width > 0 && len(rest) > width {
		end := width
		for end > 0 && rest[end] != ' ' {
			end--
		}
		next := end + 1
		if end == 0 {
			end, next = width, width
		}
		lines, rest = append(lines, string(rest[:end])), rest[next:]
	}
	return append(lines, string(rest))
}
