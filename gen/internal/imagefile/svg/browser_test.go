package svg

import (
	"encoding/base64"
	"fmt"
	"image"
	"image/draw"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/pixbake/pixbake/testdata/need"
)

// browserSide is the size at which the cases are drawn. It is twice that of their viewBox, to tell the two units apart.
const browserSide = 96

func page(rootAttributes, body string) string {
	const format = `<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%[1]d" viewBox="0 0 48 48" %s>%s</svg>`
	return fmt.Sprintf(format, browserSide, rootAttributes, body)
}

// hook returns a shape that has no symmetry.
func hook(attributes string) string { return `<path d="M8 8h24v8H16v20H8z" ` + attributes + `/>` }

func transformCases() (cases []string) {
	const overhanging = `<rect x="-20" y="-20" width="90" height="40"/>`
	for _, root := range []string{
		`transform="rotate(45)"`,
		`transform="translate(10 4)"`,
		`transform="scale(-1 1)"`,
		`transform="scale(.5)" transform-origin="0 0"`,
		`style="transform:translate(25%,10%)"`,
		`style="rotate:90deg;transform-origin:40px 60%"`,
		`style="transform:scale(.5);background:red"`,
		`style="clip-path:circle(30%)"`,
		`style="background-color:light-dark(rgb(0, 0, 255), var(--dark, #121212))"`,
	} {
		cases = append(cases, page(root, hook("")))
	}
	for _, css := range []string{
		"transform:translate(25%)",
		"transform:translate(1em, 10%) SCALE(50%)",
		"transform:translateY(50%);transform-box:fill-box",
		"transform:translate3d(4px,2px,0) rotateZ(.25turn);transform-origin:center",
		"transform:rotateY(180deg);transform-origin:right top;transform-box:content-box",
		"transform:rotate(90deg);transform-origin:100% 50%;transform-box:stroke-box;stroke:red;stroke-width:4px",
		"transform:skew(45deg,0) matrix(1,0,0,1,-8,2)",
		"-webkit-transform:scaleX(.5)",
		"scale:.5 1;rotate:90deg;translate:75% 4px;transform:translateX(4px)",
		"transform:translate(4px)! IMPORTANT;transform:none",
	} {
		cases = append(cases, page("", hook(`transform="translate(1 9)" style="`+css+`"`)))
	}
	const effects = `<clipPath id="c"><circle cx="30" cy="30" r="25"/></clipPath>` +
		`<mask id="m" maskContentUnits="objectBoundingBox"><path d="M0 0h.5v.5H0z" fill="#fff"/></mask>` +
		`<filter id="f"><feFlood flood-color="red"/><feBlend in="SourceGraphic"/></filter>`
	for _, root := range []string{`clip-path="url(#c)" transform="rotate(90)"`, `mask="url(#m)"`, `filter="url(#f)"`} {
		cases = append(cases, page(root, effects+hook("")))
	}
	return append(cases,
		page(`transform="scale(.5)"`, overhanging),
		page("", hook(`transform="scale(-1)" transform-origin="center" transform-box="fill-box"`)),
		page("", `<svg x="8" width="24" height="24" viewBox="0 0 48 48" transform="rotate(90 24 24)">`+
			hook("")+`</svg>`),
		page("", `<svg width="24" height="48">`+hook(`style="transform:translate(-25%)"`)+`</svg>`),
		page("", `<linearGradient id="g" style="transform:rotate(90deg)"><stop stop-color="red"/><stop offset="1"/>`+
			`</linearGradient>`+hook(`fill="url(#g)"`)),
	)
}

func geometryCases() []string {
	return []string{
		page("", `<style>circle{r:16px}</style><circle cx="24" cy="24" r="4"/>`),
		page("", `<ellipse rx="4" style="cx:50%;cy:1em;rx:20;ry:var(--r);--r:10px"/>`),
		page("", `<rect width="4" height="4" style="x:-4px;y:8px;width:75%;height:30px;rx:8px"/>`),
		page("", `<rect width="30" height="30" rx="15" style="rx:auto"/>`),
		page("", hook(`style='d:path("M0 0h20v20H0z")'`)),
		page("", hook(`style="d:none"`)),
		page("", `<defs>`+hook(`id="a"`)+`</defs><use href="#a" x="1" style="x:8px;y:6px"/>`),
		page("", `<svg width="20" height="20" style="width:40px">`+hook("")+`</svg>`),
		page("", `<g stroke="red" stroke-width="6" fill="blue">`+
			hook(`style="stroke-width:initial;fill:unset"`)+`</g>`),
		page("", `<style>[id = "a,b"], :hover{fill:red}</style>`+hook(`id="a,b"`)),
		page("", `<style media="print">path{fill:red}</style>`+hook("")),
		page("", `<defs>`+hook(`id="a" fill="context-stroke"`)+`</defs><use href="#a" stroke="red" stroke-width="0"/>`),
		page("", hook(`clip-path="circle()"`)),
		page("", hook(`style="clip-path:ellipse(40% 10px at left 25%) view-box"`)),
		page("", hook(`style="clip-path:inset(2px 25% 4px round 6px)"`)),
		page("", hook(`style="clip-path:polygon(0 0, 100% 0, 100% 4px, 4px 4px, 4px 100%, 0 100%)"`)),
	}
}

// swatches has colours from dark to light, and one that is translucent.
const swatches = `<path d="M0 0h48v10H0z" fill="#e84"/><path d="M0 10h48v10H0z" fill="#125"/>` +
	`<path d="M0 20h48v10H0z" fill="#3c9" opacity=".6"/>` +
	`<path d="M0 30h24v10H0z"/><path d="M24 30h24v10H24z" fill="#fff"/>`

func blendCases() (cases []string) {
	for mode := range strings.FieldsSeq("multiply screen overlay darken lighten color-dodge color-burn hard-light " +
		"soft-light difference exclusion hue saturation color luminosity plus-lighter") {
		top := `<g style="mix-blend-mode:` + mode + `" transform="rotate(90 24 24)">` + swatches + `</g>`
		cases = append(cases, page("", swatches+top))
	}
	inverter := hook(`fill="#fff" style="mix-blend-mode:difference"`)
	return append(cases,
		page("", swatches+`<g><g>`+inverter+`</g></g>`),
		page("", swatches+`<g style="isolation:isolate"><g>`+inverter+`</g></g>`),
		page("", swatches+`<g opacity=".9">`+inverter+`</g>`),
		page("", swatches+`<clipPath id="c"><path d="M0 0h24v48H0z"/></clipPath>`+
			`<g clip-path="url(#c)">`+inverter+`</g>`),
		page("", swatches+`<svg width="24" height="24"><g transform="translate(4)">`+inverter+`</g></svg>`),
		page("", swatches+hook(`fill="#fff" opacity=".5" style="mix-blend-mode:difference"`)),
		page("", swatches+hook(`style="mix-blend-mode:pass-through"`)),
		page(`style="background:red"`, inverter),
	)
}

func filterCases() (cases []string) {
	const (
		invert    = `<feColorMatrix values="-1 0 0 0 1  0 -1 0 0 1  0 0 -1 0 1  0 0 0 1 0"/>`
		whiten    = `<feColorMatrix values="0 0 0 0 1  0 0 0 0 1  0 0 0 0 1  0 0 0 1 0"/>`
		onWhite   = `<feFlood flood-color="#fff" result="white"/><feBlend in="SourceGraphic" in2="white"/>`
		flood     = `<feFlood flood-color="#48f" flood-opacity=".7"/>`
		composite = flood + `<feComposite in2="SourceGraphic" operator=`
	)
	filtered := func(space, primitives string) string {
		return `<filter id="f" filterUnits="userSpaceOnUse" x="4" y="4" width="40" height="42" ` +
			`color-interpolation-filters="` + space + `">` + primitives + `</filter>` +
			`<g filter="url(#f)">` + swatches + `</g>`
	}
	for _, primitives := range []string{
		"", invert, onWhite,
		`<feColorMatrix type="saturate" values=".3"/><feColorMatrix type="hueRotate" values="100"/>`,
		`<feColorMatrix type="luminanceToAlpha"/>`,
		`<feComponentTransfer><feFuncR type="table" tableValues="1 0 .5"/><feFuncG type="gamma" exponent=".4"/>` +
			`<feFuncB type="discrete" tableValues=".9 .1"/><feFuncA type="linear" slope=".8"/></feComponentTransfer>`,
		composite + `"in"/>`, composite + `"out"/>`, composite + `"atop"/>`, composite + `"xor"/>`,
		composite + `"arithmetic" k1=".5" k2=".2" k3=".6"/>`,
		flood + `<feBlend in2="SourceGraphic" mode="multiply"/>`,
		flood + `<feMerge><feMergeNode in="SourceAlpha"/><feMergeNode/></feMerge>`,
		`<feOffset dy="0"/><feGaussianBlur stdDeviation="0"/>`,
	} {
		cases = append(cases, page("", filtered("sRGB", primitives)), page("", filtered("linearRGB", primitives)))
	}
	// Canva whitens a mask, and Illustrator inverts one or puts it on white.
	for _, primitives := range []string{whiten, invert, onWhite} {
		cases = append(cases, page("", `<mask id="m">`+filtered("sRGB", primitives)+`</mask>`+hook(`mask="url(#m)"`)))
	}
	for _, functions := range []string{
		"invert(100%)", "grayscale() brightness(1.5)", "sepia(.7) hue-rotate(90deg)",
		"saturate(2) contrast(.5) opacity(80%)",
	} {
		cases = append(cases, page("", `<g style="filter:`+functions+`">`+swatches+`</g>`))
	}
	emptyGroup := strings.Replace(filtered("sRGB", onWhite), swatches, "", 1)
	return append(cases,
		page("", `<mask id="m">`+emptyGroup+`</mask>`+hook(`mask="url(#m)"`)),
		page("", `<mask id="m" style="mask-type:ALPHA">`+swatches+`</mask>`+hook(`mask="url(#m)"`)),
		page("", `<mask id="m">`+swatches+`</mask>`+hook(`style="mask-image:url(#m);mask-mode:alpha"`)),
	)
}

func linkCases() (cases []string) {
	for _, c := range []struct{ id, link string }{
		{"渐变", "url(#%E6%B8%90%E5%8F%98)"},
		{"渐变", "URL( #渐变 )"},
		{"a b", "url(#a%20b)"},
		{"a (1)", "url( '#a (1)' )"},
		{"a;b", "url(&quot;#a;b&quot;)"},
		{"a:(1)", `url(#a\:\(1\))`},
		{"1é", `url(#\31 \0000e9)`},
	} {
		gradient := `<linearGradient id="` + c.id + `"><stop stop-color="red"/></linearGradient>`
		clipPath := `<clipPath id="` + c.id + `"><path d="M0 0h20v20H0z"/></clipPath>`
		cases = append(cases,
			page("", gradient+hook(`fill="`+c.link+`"`)),
			page("", clipPath+hook(`style="clip-path:`+c.link+`;fill:blue"`)))
	}
	return append(cases, page("", `<defs>`+hook(`id="é 1"`)+`</defs><use href="#%C3%A9%201"/>`))
}

// drawInChromium returns the picture of each SVG. One screenshot holds them all, because a browser is slow to start.
func drawInChromium(t *testing.T, files []string) []*image.RGBA {
	t.Helper()
	const columns = 12
	corner := func(i int) image.Point { return image.Pt(i%columns, i/columns).Mul(browserSide) }
	var html strings.Builder
	for i, file := range files {
		fmt.Fprintf(&html, `<img style="position:absolute;left:%dpx;top:%dpx" src="data:image/svg+xml;base64,%s">`,
			corner(i).X, corner(i).Y, base64.StdEncoding.EncodeToString([]byte(file)))
	}
	dir := t.TempDir()
	source, screenshot := filepath.Join(dir, "page.html"), filepath.Join(dir, "page.png")
	if err := os.WriteFile(source, []byte(html.String()), 0o600); err != nil {
		t.Fatal(err)
	}
	const spareRows = 4 // the window is larger than the page in it
	window := image.Pt(columns+1, len(files)/columns+spareRows).Mul(browserSide)
	cmd := exec.CommandContext(t.Context(), need.Tool(t, "chromium", "chromium"),
		"--headless", "--no-sandbox", "--disable-gpu", "--disable-background-networking", "--disable-component-update",
		"--user-data-dir="+filepath.Join(dir, "profile"), "--default-background-color=00000000",
		fmt.Sprintf("--window-size=%d,%d", window.X, window.Y), "--screenshot="+screenshot, source)
	if out, err := cmd.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	sheet := readPNG(t, screenshot)
	pictures := make([]*image.RGBA, len(files))
	for i := range pictures {
		pictures[i] = image.NewRGBA(image.Rect(0, 0, browserSide, browserSide))
		draw.Draw(pictures[i], pictures[i].Rect, sheet, corner(i), draw.Src)
	}
	return pictures
}

// countFarPixels counts the pixels that differ by more than rounding, and are not on an edge of the picture got.
func countFarPixels(got, want *image.RGBA) (count int) {
	const tolerance = 8
	for y := range browserSide {
		for x := range browserSide {
			a, b := got.RGBAAt(x, y), want.RGBAAt(x, y)
			onEdge := got.RGBAAt(x-1, y) != got.RGBAAt(x+1, y) || got.RGBAAt(x, y-1) != got.RGBAAt(x, y+1)
			distance := func(p, q uint8) uint8 { return max(p, q) - min(p, q) }
			worst := max(distance(a.R, b.R), distance(a.G, b.G), distance(a.B, b.B), distance(a.A, b.A))
			if !onEdge && worst > tolerance {
				count++
			}
		}
	}
	return count
}

func TestMatchesChromium(t *testing.T) {
	const maxFarPixels = 8
	files := slices.Concat(transformCases(), geometryCases(), blendCases(), filterCases(), linkCases())
	quiet := len(files)
	// Chromium ignores these values, and so they get a warning.
	for _, attributes := range []string{
		`transform="translate(25%)"`, `transform="rotate(20deg)"`,
		`transform="translate(4)" style="transform:rotate(20)"`,
		`transform="rotate(90)" transform-origin="24 24" style="transform-origin:10 10"`,
		`transform="rotate(20)" style="transform-origin:top 24px"`,
		`transform="rotate(20)" transform-origin="24,24"`,
		`style="mix-blend-mode:linear-burn"`,
	} {
		files = append(files, page("", hook(attributes)))
	}
	for i, want := range drawInChromium(t, files) {
		d, err := Parse([]byte(files[i]))
		if err != nil {
			t.Fatalf("%s: %v", files[i], err)
		}
		if warns := len(d.Warnings()) > 0; warns != (i >= quiet) {
			t.Errorf("%s: the warnings are %v", files[i], d.Warnings())
		}
		got := mustRender(t, []byte(files[i]), Options{Width: browserSide, Height: browserSide})
		if n := countFarPixels(got, want); n > maxFarPixels || !alike(got, want) {
			t.Errorf("%s: %d pixels differ", files[i], n)
		}
	}
	t.Logf("%d files", len(files))
}
