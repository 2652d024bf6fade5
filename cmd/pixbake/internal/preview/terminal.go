package preview

import (
	"bufio"
	"cmp"
	"fmt"
	"image"
	"image/color"
	"io"
	"strconv"
	"strings"
	"unicode"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen"
	"github.com/pixbake/pixbake/gen/manifest"
)

// A Terminal describes the output that a preview is printed to.
type Terminal struct {
	// Width is in columns. If it is 0, as for a pipe, no picture is shrunk.
	Width  int
	Colors Colors
}

// Limits on what is printed for one asset. More would scroll out of sight, and the web page shows everything.
const (
	maxFrames     = 32
	maxGlyphs     = 256
	maxColorCodes = 16 // palette entries, when they are printed as #rrggbb
)

const (
	defaultWrapWidth = 80 // columns
	frameGap         = 2  // columns between frames that stand side by side
)

// Print draws the assets with half-block characters, each of which shows two pixels.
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

// wrapWidth returns the column at which a line of glyphs or a row of pictures wraps.
func (p *printer) wrapWidth() int { return cmp.Or(p.Width, defaultWrapWidth) }

func (p *printer) asset(a *gen.Asset) error {
	p.screen = a.Screen
	p.text(bold, fmt.Sprintf("%s: %s, from %s", a.Name, strings.Join(facts(a), ", "), a.Source))
	for line := range strings.Lines(drawCalls(a)) {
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
	p.flow(frames[:shown], frameGap)
	p.palette(paletteOf(frames[0]))
	if masks != nil {
		p.text(faint, "mask: a lit pixel is opaque")
		p.screen = gen.OLED
		p.flow(masks[:shown], frameGap)
	}
	p.omitted(len(frames)-shown, "more frame")
	return nil
}

// palette prints a swatch for each entry. On a terminal without colours, it prints #rrggbb codes instead.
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
		for _, entry := range entries[:min(len(entries), maxColorCodes)] {
			label += " " + cssColor(entry)
		}
		p.text(faint, label)
		p.omitted(len(entries)-maxColorCodes, "more colour")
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
	text := kerned(f, sampleText(f))
	var glyphs []codec.Glyph
	for _, g := range f.Glyphs[:min(len(f.Glyphs), maxGlyphs)] {
		g.Advance = max(g.Advance, g.Bounds().Max.X+1) // keeps accents and overhangs apart
		glyphs = append(glyphs, g)
	}
	// Skip the sample if it would only repeat the list of glyphs. The list also has the space.
	if len(text) < len(glyphs)-1 {
		p.glyphs(f, text)
		p.text(faint, "glyphs")
	}
	p.glyphs(f, glyphs)
	p.omitted(len(f.Glyphs)-maxGlyphs, "more glyph")
	return nil
}

// glyphs prints glyphs on as many lines as they need.
func (p *printer) glyphs(f *codec.Font, glyphs []codec.Glyph) {
	for len(glyphs) > 0 {
		n := lineBreak(glyphs, p.wrapWidth())
		p.picture(drawLine(f, glyphs[:n], p.wrapWidth()))
		glyphs = glyphs[n:]
	}
}

func (p *printer) osd(a *gen.Asset) error {
	chars, err := a.Pictures()
	if err != nil {
		return err
	}
	// Group the blocks by name. The firmware puts symbols at a few ASCII positions,
	// so the "ascii" and "symbols" blocks each come in several runs.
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
		var addresses []string
		for _, run := range runs[name] {
			tiles = append(tiles, chars[run.First:run.First+run.Count]...)
			addresses = append(addresses, addressRange(run))
		}
		p.text(faint, name+": "+strings.Join(addresses, ", "))
		if columns := runs[name][0].Columns; columns > 0 {
			p.picture(grid(tiles, columns))
		} else {
			p.flow(tiles, 0)
		}
	}
	return nil
}

// addressRange returns the character addresses of a run, such as "0x20-0x5F".
func addressRange(run gen.Block) string {
	if run.Count == 1 {
		return fmt.Sprintf("0x%02X", run.First)
	}
	return fmt.Sprintf("0x%02X-0x%02X", run.First, run.First+run.Count-1)
}

// badge prints each slot. A message that is too wide is cut into several lines instead of being shrunk.
func (p *printer) badge(show *codec.Show) {
	for i, slot := range show.Slots {
		p.text(faint, fmt.Sprintf("slot %d: %s", i+1, describePlayback(slot)))
		bounds := slot.Picture.Bounds()
		width := cmp.Or(p.Width, bounds.Dx())
		for x := 0; x < bounds.Dx(); x += width {
			part := image.Rect(x, 0, x+width, bounds.Dy()).Intersect(bounds)
			p.picture(slot.Picture.Crop(part))
		}
	}
}

// flow prints pictures of one size side by side, gap columns apart.
func (p *printer) flow(pictures []image.Image, gap int) {
	size := pictures[0].Bounds().Size()
	shown := p.fit(size)
	perRow := max(1, (p.wrapWidth()+gap)/(shown.X+gap))
	for first := 0; first < len(pictures); first += perRow {
		if first > 0 && gap > 0 {
			fmt.Fprintln(p.out)
		}
		rows := make([][]string, (shown.Y+1)/2)
		for _, img := range pictures[first:min(first+perRow, len(pictures))] {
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
	height := (size.Y*p.Width + size.X/2) / size.X // rounded to the nearest row
	return image.Pt(p.Width, max(1, height))
}

// omitted says how many items were left out, if any.
func (p *printer) omitted(n int, noun string) {
	if n > 0 {
		p.text(faint, "and "+count(n, noun)+"; -o page.html shows all")
	}
}

// text prints a line, wrapped to the terminal's width. The line may safely contain the user's text.
func (p *printer) text(style, text string) {
	for _, line := range wrap(printable(text), p.Width) {
		if p.Colors != NoColors {
			line = style + line + reset
		}
		fmt.Fprintln(p.out, line)
	}
}

// printable replaces control characters with Go escapes such as \x1b, so that the terminal does not act on them.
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
		lines = append(lines, string(rest[:end]))
		rest = rest[next:]
	}
	return append(lines, string(rest))
}
