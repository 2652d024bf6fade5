package svg

import (
	"bytes"
	"compress/gzip"
	"image"
	"image/color"
	"image/png"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"golang.org/x/image/colornames"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"

	"github.com/pixbake/pixbake/testdata/need"
)

func wrap(body string) []byte {
	return []byte(`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 8 8">` + body + `</svg>`)
}

func mustRender(tb testing.TB, data []byte, o Options) *image.RGBA {
	tb.Helper()
	img, err := render(data, o)
	if err != nil {
		tb.Fatal(err)
	}
	return img
}

func gzipped(data []byte) []byte {
	var out bytes.Buffer
	w := gzip.NewWriter(&out)
	_, _ = w.Write(data) // to memory
	_ = w.Close()
	return out.Bytes()
}

func TestEditorsFilesMatchLibrsvg(t *testing.T) {
	rsvg := need.Tool(t, "rsvg-convert", "librsvg2-bin")
	for _, name := range []string{"illustrator", "figma", "inkscape", "icons/aerial", "icons/target"} {
		data := read(t, filepath.Join("testdata", name+".svg"))
		d, err := Parse(data)
		if err != nil || len(d.Warnings()) > 0 {
			t.Fatalf("%s: %v %v", name, err, d)
		}
		// Older librsvg lacks mask-type, and a white mask is the same of either type.
		whiteMask := strings.Replace(string(data), `rx="18" fill="#D9D9D9"`, `rx="18" fill="white"`, 1)
		want := drawInLibrsvg(t, rsvg, []byte(whiteMask), 192)
		if !alike(mustRender(t, data, Options{Width: 192, Height: 192}), want) {
			t.Errorf("%s differs", name)
		}
	}
}

func drawInLibrsvg(t *testing.T, rsvg string, data []byte, side int) image.Image {
	t.Helper()
	cmd := exec.CommandContext(t.Context(), rsvg, "-w", strconv.Itoa(side), "-h", strconv.Itoa(side))
	cmd.Stdin = bytes.NewReader(data)
	out, err := cmd.Output()
	if err != nil {
		t.Fatal(err)
	}
	img, err := png.Decode(bytes.NewReader(out))
	if err != nil {
		t.Fatal(err)
	}
	return img
}

func TestPaints(t *testing.T) {
	const box = `width="8" height="8"`
	var (
		red      = color.RGBA{R: 255, A: 255}
		faintRed = color.RGBA{R: 51, A: 51}
		blue     = color.RGBA{B: 255, A: 255}
		none     = color.RGBA{}
	)
	for _, c := range []struct {
		body string
		want color.RGBA
	}{
		{`<rect ` + box + ` fill="currentColor"/>`, blue},
		{`<rect ` + box + ` fill="currentColor" color="red"/>`, red},
		{`<rect ` + box + ` fill="hsl(0deg 100% 50% / 20%)"/>`, faintRed},
		{`<rect ` + box + ` fill="red" style="fill:oklch(0.6 0.2 30)"/>`, red},
		{`<rect ` + box + ` style="fill:red;fill:color(display-p3 1 0 0)"/>`, red},
		{`<rect ` + box + ` fill="var(--ink, red)"/>`, red},
		{`<style>:root{--ink:red}</style><rect ` + box + ` fill="var(--ink, lime)"/>`, red},
		{`<style>g>.a{fill:red} .a{fill:lime}</style><g><rect class="b a" ` + box + `/></g>`, red},
		{`<style>rect{fill:red!important}</style><rect style="fill:lime" ` + box + `/>`, red},
		{`<style>@media print{rect{fill:lime}}</style><rect fill="red" ` + box + `/>`, red},
		{`<style>@media screen{rect{fill:red}}</style><rect ` + box + `/>`, red},
		{`<style>@media (prefers-color-scheme: light){rect{fill:red}}</style><rect ` + box + `/>`, red},
		{`<defs><g id="a"><rect ` + box + ` fill="var(--ink)"/></g></defs><use href="#a" style="--ink:red"/>`, red},
		{`<rect ` + box + ` style="display:NONE"/>`, none},
		{`<path d="M0 0h8v8H0zM2 2h4v4H2z" fill-rule="evenOdd"/>`, none},
		{`<mask id="m"/><rect ` + box + ` style="mask-image:url(#m)"/>`, none},
		{`<meshgradient id="m"/><rect ` + box + ` fill="url(#m) red"/>`, red},
		{`<g opacity=".2"><rect ` + box + `/><rect fill="red" ` + box + `/></g>`, faintRed},
		{`<symbol id="s" viewBox="0 0 1 1"><rect width="1" height="1"/></symbol><use href="#s" fill="red"/>`, red},
		{`<path d="M0 4h8" stroke="red" stroke-width="2" pathLength="2" stroke-dasharray=".5 1.5"/>`, none},
		{`<path d="M0 .3h1" stroke="red" transform="scale(8)" vector-effect="non-scaling-stroke"/>`, none},
		{`<rect x="4" y="4" width="4" height="4" transform="rotate(180)" transform-origin="center"/>`, none},
	} {
		got := mustRender(t, wrap(c.body), Options{Width: 8, Height: 8, Color: blue}).RGBAAt(4, 4)
		if got != c.want {
			t.Errorf("%s: got %v, want %v", c.body, got, c.want)
		}
	}
}

// Options.Fill does what a browser does with a fill on the root, except that it leaves masks alone.
func TestDefaultFill(t *testing.T) {
	const box = `<rect width="8" height="8"`
	blue := color.RGBA{B: 255, A: 255}
	for body, want := range map[string]color.RGBA{
		box + `/>`:                blue,
		box + ` fill="inherit"/>`: blue,
		`<defs>` + box + ` id="a"/></defs><use href="#a"/>`: blue,
		box + ` fill="black"/>`:                             {A: 255},
		`<g fill="#000">` + box + `/></g>`:                  {A: 255},
		`<mask id="m">` + box + ` fill="#fff"/>` + box + `/></mask>` + box + ` mask="url(#m)"/>`: {},
	} {
		if got := mustRender(t, wrap(body), Options{Width: 8, Height: 8, Fill: blue}).RGBAAt(4, 4); got != want {
			t.Errorf("%s: got %v, want %v", body, got, want)
		}
	}
}

func TestPixelArtHasNoSeams(t *testing.T) {
	for _, body := range []string{
		`<rect width="3" height="8"/><rect x="3" width="5" height="5"/><rect x="3" y="5" width="5" height="3"/>`,
		`<path d="M0 2h3M0 6h8" stroke="red" stroke-width="4"/><path d="M3 2h5" stroke="blue" stroke-width="4"/>`,
	} {
		img := mustRender(t, wrap(`<g shape-rendering="crispEdges">`+body+`</g>`), Options{Width: 13, Height: 13})
		for i := 3; i < len(img.Pix); i += 4 {
			if img.Pix[i] != 255 {
				t.Fatalf("%s: pixel %d,%d has the alpha %d", body, i/4%13, i/4/13, img.Pix[i])
			}
		}
	}
	hairline := wrap(`<rect width="8" height=".4" shape-rendering="crispEdges"/>`)
	thin := mustRender(t, hairline, Options{Width: 8, Height: 8})
	if thin.RGBAAt(4, 0).A == 0 {
		t.Error("a line thinner than a pixel is lost")
	}
}

func TestColorNames(t *testing.T) {
	for name, want := range colornames.Map {
		if got, ok := readColor(name, cssColor{}); !ok || color.RGBA(got.NRGBA) != want {
			t.Errorf("%s is %v, want %v", name, got, want)
		}
	}
	if got, ok := readColor("RebeccaPurple", cssColor{}); !ok || got.NRGBA != (color.NRGBA{0x66, 0x33, 0x99, 0xff}) {
		t.Errorf("rebeccapurple is %v", got)
	}
}

func TestSize(t *testing.T) {
	for attributes, want := range map[string][2]float64{
		`width="1in" height="36pt"`:                                               {96, 48},
		`width="6pc" height="12pc"`:                                               {96, 192},
		`viewBox="5 5 20 10"`:                                                     {20, 10},
		`viewBox="0 0 20 10" height="30"`:                                         {60, 30},
		`viewBox="0 0 20 10" width="100%" height="100%"`:                          {20, 10},
		`viewBox="0 0 24 24" width="1em" height="1em"`:                            {24, 24},
		`viewBox="0 0 20 10" width="4" style="width:60px"`:                        {60, 30},
		`viewBox="0 0 20 10" width="4" height="4" style="width:auto;height:15pt"`: {40, 20},
		`width="4" height="4" style="width:100%;height:1em"`:                      {4, 4},
		``: {7, 9},
	} {
		d, err := Parse([]byte(`<svg ` + attributes + `><rect x="2" y="2" width="5" height="7"/></svg>`))
		if err != nil {
			t.Fatal(err)
		}
		if w, h := d.Size(); [2]float64{w, h} != want {
			t.Errorf("%s: got %v by %v, want %v", attributes, w, h, want)
		}
	}
}

func TestEncodings(t *testing.T) {
	// In Shift JIS the second byte of ボ is a brace.
	for name, c := range map[string]struct {
		encoding.Encoding
		class string
	}{
		"UTF-8":       {unicode.UTF8BOM, "é"},
		"UTF-16":      {unicode.UTF16(unicode.BigEndian, unicode.UseBOM), "é"},
		"KOI8-R":      {charmap.KOI8R, "слой"},
		"Shift_JIS":   {japanese.ShiftJIS, "ボタン"},
		"ISO-2022-JP": {japanese.ISO2022JP, "ボタン"},
		"UTF-32BE":    {utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM), "é"},
		"UTF-32LE":    {utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM), "é"},
		"IBM037":      {charmap.CodePage037, "é"},
	} {
		text := `<?xml version="1.1" encoding="` + name + `"?>` + "\r\n" +
			string(wrap(`<style>.`+c.class+`{fill:red}</style><rect class="`+c.class+`" width="8" height="8"/>`))
		data, err := c.NewEncoder().Bytes([]byte(text))
		if err != nil {
			t.Fatal(err)
		}
		for _, data := range [][]byte{data, gzipped(data)} {
			if got := mustRender(t, data, Options{Width: 1, Height: 1}).Pix; !Is(data) || got[0] != 255 {
				t.Errorf("%s: Is says %v, and the pixel is %v", name, Is(data), got)
			}
		}
	}
	for _, other := range []string{
		"", "\x89PNG<svg>", "<html><svg/>", "<svgs/>", "/* <svg> */", string(gzipped([]byte("P1"))),
	} {
		if Is([]byte(other)) {
			t.Errorf("%q is taken for SVG", other)
		}
	}
}

func TestWaysToWriteOneDrawing(t *testing.T) {
	const rect = `<rect width="4" height="8" fill="#f00"/>`
	o := Options{Width: 4, Height: 4}
	want := mustRender(t, wrap(rect), o).Pix
	for _, text := range []string{
		`<svg viewbox="0 0 8 8" data-v-1f focusable=false>` + rect + `</svg>`,
		`<s:svg xmlns:s="http://www.w3.org/2000/svg" viewBox="0,0,8,8">` +
			`<s:rect width='4' height = "8" fill="red"></s:rect ></s:svg>`,
		`<!DOCTYPE svg PUBLIC "a>b" "c" [<!-- it's --><!ENTITY red "#f00">]>` +
			string(wrap(`<rect width="4" height="8" fill="&red;"/>`)) + "\x00<",
		string(wrap(`<title>R&D&nbsp;&copy;</title><!-- a -- <g> --><?a <g>?>` + rect)),
		string(wrap("<rect\u00a0width=\"4\"\r\n\theight=\"&#56;\" fill=\"&#x23;f00\"/>")),
		string(wrap(`<style>svg&gt;rect{fill:<![CDATA[red]]>}</style><rect width="4" height="8"/>`)),
		string(wrap(`<style>#a{fill:red} .b.c{fill:blue}</style><rect id="a" class="b c" width="4" height="8"/>`)),
		string(wrap(`<style>@import url(font.css?wght@400;700) screen; rect{fill:red}</style>` +
			`<rect width="4" height="8"/>`)),
		string(wrap(`<style>@import "font(;"; @layer base; rect{fill:red}</style><rect width="4" height="8"/>`)),
		string(wrap(`<path d="M0 4h8" stroke="red" stroke-width="8" stroke-dasharray="5 5" stroke-dashoffset="-9"/>`)),
		string(wrap(`<rect xmlns="other" width="8" height="8"/><x:rect width="8" height="8"/>` + rect)),
		string(wrap(`<defs><g id="a">` + rect + `</g></defs>` +
			`<use xmlns:l="http://www.w3.org/1999/xlink" l:href="#a" x:href="#b"/>`)),
	} {
		if !Is([]byte(text)) || !bytes.Equal(mustRender(t, []byte(text), o).Pix, want) {
			t.Errorf("%s differs", text)
		}
	}
}

func TestRefusesOnlyWhatShows(t *testing.T) {
	const defs = `<filter id="f"><feGaussianBlur stdDeviation="1"/></filter><pattern id="p"/><meshgradient id="g"/>` +
		`<marker id="m"><path d="M0 0h1v1z"/></marker>` +
		`<clipPath id="c"><rect x="90" width="1" height="1"/></clipPath>` +
		`<pattern id="photo"><use href="#i"/></pattern><defs><image id="i" href="photo.png"/></defs>`
	for name, body := range map[string]string{
		"text":             `<text y="4" font-size="2">hi</text>`,
		"<image>":          `<image width="8" height="8" href="photo.png"/>`,
		"<foreignObject>":  `<foreignObject width="8" height="8"><p/></foreignObject>`,
		"<feGaussianBlur>": `<rect width="8" height="8" filter="url(#f)"/>`,
		"blur(1px)":        `<rect width="8" height="8" style="filter:invert(1) blur(1px)"/>`,
		"CSS shape":        `<rect width="8" height="8" style="clip-path:circle(farthest-side)"/>`,
		"several masks":    `<rect width="8" height="8" style="mask:url(#a), url(#b)"/>`,
		"pattern":          `<rect width="8" height="8" fill="url(#p)"/>`,
		"with an <image>":  `<rect width="8" height="8" fill="url(#photo)"/>`,
		"<meshgradient>":   `<rect width="8" height="8" fill="url(#g)"/>`,
		"marker":           `<path d="M0 0L8 8" marker-end="url(#m)"/>`,
		"CSS gradient":     `<rect width="8" height="8" style="mask-image:linear-gradient(red,#0000)"/>`,
	} {
		for _, hint := range []bool{false, true} {
			o := Options{Width: 8, Height: 8, Hint: hint}
			_, err := render(wrap(defs+"\n"+body), o)
			if err == nil || !strings.Contains(err.Error(), name) || !strings.HasPrefix(err.Error(), "line 2: ") {
				t.Errorf("%s: got %v", name, err)
			}
			for _, hide := range []string{
				`display="none"`, `visibility="hidden"`, `opacity="0"`,
				`transform="translate(0 40)"`, `clip-path="url(#c)"`,
			} {
				if _, err := render(wrap(defs+`<g `+hide+`>`+body+`</g>`), o); err != nil {
					t.Errorf("%s with %s: %v", name, hide, err)
				}
			}
		}
	}
}

func TestWarnings(t *testing.T) {
	const gradientUser = `<circle r="4" fill="url(#g)"/>`
	for _, c := range []struct{ body, want string }{
		{`<path d="M0 0h8v8 L4 oops"/>`, `drawn only up to "L4 oops"`},
		{`<use href="other.svg#a"/>`, "no other file is read"},
		{`<style>@import "a.css";</style>`, "no other file is read"},
		{`<circle r="4" fill="url(#gone)"/>`, `nothing has the id "gone"`},
		{`<circle r="4" fill="bleu"/>`, `the colour "bleu"`},
		{`<circle r="4" style="fill:bleu"/>`, `the colour "bleu"`},
		{`<circle r="4" transform="turn(1)"/>`, `the transform "turn(1)"`},
		{`<style>path:nth-child(2){fill:red}</style>`, "selector"},
		{`<style>path:last-of-type{fill:red}</style>`, "selector"},
		{`<style>.a\:b{fill:red}</style>`, "selector"},
		{`<style>@media (min-width:9px){g{fill:red}}</style>`, `within "@media (min-width:9px)"`},
		{`<circle r="calc(2px + 2px)"/>`, `value "calc(2px + 2px)" of the <circle>`},
		{`<g style="stroke-width:1vw"/>`, `value "1vw" of the <g>`},
		{`<circle r="4" opacity="0,5"/>`, `value "0,5"`},
		{`<g stroke-miterlimit="min(2, 3)"/>`, `value "min(2, 3)"`},
		{`<svg viewBox="0 0 8"/>`, `value "0 0 8" of the <svg>`},
		{gradientUser + `<linearGradient id="g" x2="1vh"><stop/></linearGradient>`, `"1vh" of the <linearGradient>`},
		{
			gradientUser + `<linearGradient id="g" gradientTransform="turn(1)"><stop/></linearGradient>`,
			`transform "turn(1)"`,
		},
		{`<g style="translate:none;rotate:x 45deg"/>`, `property "rotate" of the <g>`},
		{`<g style="transform:rotateX(9deg) rotateY(9deg)"/>`, `property "transform"`},
		{`<rect width="auto" stroke-width="null" opacity="undefined" style="outline:solid"/>`, `property "outline"`},
		{`<circle r="2" style="r:calc(4px)"/>`, `value "calc(4px)" of the <circle>`},
		{`<path style='d:"M0 0h8v8z"'/>`, `property "d"`},
		{`<g style="animation:spin 1s"><g style="animation-name:spin"/></g>`, "animation"},
		{`<style>svg{border-radius:50%}</style>`, `property "border-radius" of the <svg>`},
		{`<style>svg{max-width:4px}</style>`, `property "max-width"`},
		{`<style>svg{background:linear-gradient(red,blue)}</style>`, `property "background"`},
		{`<style>path:empty{fill:red}</style>`, "selector"},
		{`<style>path:not(.a,.b){fill:red}</style>`, `selector "path:not(.a,.b)"`},
		{`<style>svg|path{fill:red}</style>`, "selector"},
		{`<style>g{path{fill:red}}</style>`, "nested"},
		{`<?xml-stylesheet href="a.css"?>`, "linked style sheet"},
		{`<mask id="m" color-interpolation="linearRGB"/><g mask="url(#m)"/>`, "color-interpolation"},
		{gradientUser + `<g id="g"/>`, "is not a gradient"},
		{gradientUser + `<linearGradient id="g" href="#a"/><g id="a"/>`, "is not a gradient"},
		{`<g id="a"/><circle r="4" clip-path="url(#a)"/>`, "is not a <clipPath>"},
		{`<mask id="a"/><use href="#a"/>`, "is not a shape"},
		{`<use x:href="#a"/>`, "has no href"},
		{`<circle r="4" fill="url()"/>`, `reference "url()"`},
		{`<circle r="4" color="bleu"/>`, `the colour "bleu"`},
		{gradientUser + `<linearGradient id="g"><stop stop-color="bleu"/></linearGradient>`, `the colour "bleu"`},
		{`<symbol id="a"><circle r="4"/></symbol>`, "only <symbol>"},
		{`<circle r="4"><animate attributeName="r"/></circle>`, "animation"},
	} {
		d, err := Parse(wrap(c.body))
		if err != nil || len(d.Warnings()) != 1 || !strings.Contains(d.Warnings()[0].Error(), c.want) {
			t.Errorf("%s: got %v, %v; want a warning of %s", c.body, err, d, c.want)
		}
	}
}

func FuzzDraw(f *testing.F) {
	for _, pattern := range []string{"testdata/*.svg", "testdata/icons/*.svg"} {
		paths, _ := filepath.Glob(pattern)
		for _, path := range paths {
			f.Add(read(f, path))
		}
	}
	f.Add(wrap(`<path d="M1e30 0A1e-30 1 1e30 1 1 0 1e-30Q0 0 0 0T4 4z" ` +
		`stroke="red" stroke-width="1e30" transform="skewX(90)"/>`))
	for _, file := range slices.Concat(transformCases(), geometryCases(), blendCases(), filterCases(), linkCases()) {
		f.Add([]byte(file))
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		Is(data)
		for _, hint := range []bool{false, true} {
			img, err := render(data, Options{Width: 16, Height: 13, Hint: hint})
			for i := 0; err == nil && i < len(img.Pix); i += 4 {
				if c := loadPixel(img.Pix[i:]); max(c.R, c.G, c.B) > c.A {
					t.Fatalf("%v is not premultiplied", c)
				}
			}
		}
	})
}

func BenchmarkIcons(b *testing.B) {
	paths, _ := filepath.Glob("testdata/icons/*.svg")
	var files [][]byte
	for _, path := range paths {
		files = append(files, read(b, path))
	}
	b.ReportAllocs()
	for i := 0; b.Loop(); i++ {
		mustRender(b, files[i%len(files)], Options{Width: 24, Height: 24, Hint: true})
	}
}
