package svg

import (
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"regexp"
	"strings"
	"testing"

	"github.com/pixbake/pixbake/gen/internal/message"
	"github.com/pixbake/pixbake/testdata/need"
)

// chain formats count pairs of numbers, (0, 1), (1, 2) and so on, and joins the results.
func chain(count int, format string) string {
	var all strings.Builder
	for i := range count {
		fmt.Fprintf(&all, format, i, i+1)
	}
	return all.String()
}

func TestBadInput(t *testing.T) {
	many := strings.Repeat
	doctype := func(entities, body string) []byte {
		return append([]byte("<!DOCTYPE svg ["+entities+"]>"), wrap(body)...)
	}
	for _, c := range []struct {
		name string
		data []byte
		want string
	}{
		{"empty", nil, "no <svg> element"},
		{"cut short", wrap(`<g/>`)[:60], "cut short"},
		{"unclosed", wrap("\n<g>"), "line 2: the SVG is not well-formed"},
		{
			"lost quote",
			wrap("\n<path d=\"M0 0/><g id=\"a\"/>"),
			"line 2: the SVG is not well-formed XML (<path> lacks a quote",
		},
		{"lost bracket", wrap("<g <g/>"), "<g> lacks"},
		{"stray end", []byte("</svg>."), "closes nothing"},
		{"gzip cut short", gzipped(wrap(""))[:30], "gzipped SVG is damaged"},
		{"gzip bomb", gzipped(make([]byte, maxBytes+1)), "16 MiB"},
		{"no size", []byte(`<svg width="0" height="8"/>`), "more than 0"},
		{"entity bomb", doctype(chain(12, `<!ENTITY e%[1]d "`+many("&e%[2]d;", 10)+`">`), "&e0;"), "entities"},
		{"entity loop", doctype(`<!ENTITY a "&a;">`, "&a;"), "entities"},
		{"entity in a file", doctype(`<!ENTITY a SYSTEM "testdata/figma.svg">`, "&a;"), "&a;"},
		{"nesting", wrap(many("<g>", maxDepth)), "256 elements deep"},
		{"elements", wrap(many("<g/>", maxElements)), "100000 elements"},
		{"attributes", wrap("<g" + many(` a=""`, maxAttributes) + "/>"), "attributes"},
		{"use of itself", wrap(`<g id="a"><use href="#a"/></g>`), "using itself"},
		{
			"use bomb",
			wrap(chain(40, `<g id="g%[1]d"><use href="#g%[2]d"/><use href="#g%[2]d"/></g>`) + `<g id="g40"/>`),
			"<use> is expanded",
		},
		{"use chain", wrap(chain(300, `<use id="u%d" href="#u%d"/>`)), "256 deep"},
		{
			"clip chain",
			wrap(`<g clip-path="url(#c0)"/>` + chain(300, `<clipPath id="c%d" clip-path="url(#c%d)"/>`)),
			"256 deep",
		},
		{
			"mask bomb",
			wrap(`<g mask="url(#m0)"/>` +
				chain(40, `<mask id="m%[1]d"><g mask="url(#m%[2]d)"/><g mask="url(#m%[2]d)"/></mask>`)),
			"simplify",
		},
		{"segments", wrap(`<path d="M0 0` + many("h1", maxSegments+1) + `"/>`), "500000 segments"},
		{"dashes", wrap(`<path d="M0 4h8" stroke="red" stroke-dasharray="1e-20"/>`), "100000 dashes"},
		{"dash pattern", wrap(`<g stroke-dasharray="` + many("1 ", maxDashLengths+1) + `"/>`), "100 lengths"},
		{
			"selectors",
			wrap(`<style>a` + many(" g", 20) + `{fill:red}</style>` + many("<g>", 200) + many("</g>", 200)),
			"style sheets",
		},
		{"media", wrap(`<style>` + many("@media all{", 100_000) + `</style>`), "style sheets"},
		{"veils", wrap(many(`<path d="M0 0h8v8H0z" fill="#f008"/>`, 12_000)), "too long to draw"},
		{"crossings", wrap(`<path d="M0 0` + chain(200_000, "L.%d 8L7.%d 0") + `"/>`), "too long to draw"},
	} {
		t.Run(c.name, func(t *testing.T) {
			_, err := render(c.data, Options{Width: 64, Height: 64, Hint: true})
			if err == nil || !strings.Contains(err.Error(), c.want) {
				t.Fatalf("got %v, want an error with %q", err, c.want)
			}
			if problem := message.Of(err); problem.Code == message.Other || problem.Fix.IsZero() {
				t.Errorf("%q lacks a code or a fix", err)
			}
		})
	}
}

// With no fixed budget, only the allowance for each pixel is left. It is enough for a few effects.
func TestEffectsCountAsWork(t *testing.T) {
	const (
		gradient = `<linearGradient id="g"><stop stop-color="red"/><stop offset="1"/></linearGradient>`
		box      = `<rect width="8" height="8" fill="url(#g)"/>`
	)
	for name, body := range map[string]func(count int) string{
		"blend modes": func(count int) string {
			return strings.Repeat(`<g style="mix-blend-mode:screen">`, count) + box + strings.Repeat(`</g>`, count)
		},
		"filter primitives": func(count int) string {
			primitives := strings.Repeat(`<feColorMatrix/>`, count)
			return `<filter id="f">` + primitives + `</filter><g filter="url(#f)">` + box + `</g>`
		},
	} {
		for count, fits := range map[int]bool{3: true, 20: false} {
			d, err := Parse(wrap(gradient + body(count)))
			if err != nil {
				t.Fatal(err)
			}
			d.budget = 0
			if _, err := d.Draw(Options{Width: 64, Height: 64}); (err == nil) != fits {
				t.Errorf("%d %s: got %v", count, name, err)
			}
		}
	}
}

func TestNoisyPlotIsWithinTheLimits(t *testing.T) {
	var points strings.Builder
	random := rand.New(rand.NewPCG(1, 2))
	for i := range 10_000 {
		fmt.Fprintf(&points, "%.4f,%.4f ", float64(i)/1250, 2+float64(i)/2500+random.NormFloat64()/3)
	}
	const style = `fill="none" stroke="red" stroke-width=".02" stroke-linejoin="round"`
	plot := wrap(`<polyline ` + style + ` points="` + points.String() + `"/>`)
	mustRender(t, plot, Options{Width: 800, Height: 480})
}

// A fused multiply-add rounds once where other CPUs round twice, and could tip a pixel.
func TestNoFusedFloatsOnARM64(t *testing.T) {
	if testing.Short() {
		t.Skip("compiles the standard library for arm64")
	}
	const vector = "../../vector/"
	args := []string{"build", "-gcflags=-S", ".", vector + "curve", vector + "stroke", vector + "crisp"}
	cmd := exec.CommandContext(t.Context(), need.Tool(t, "go", "golang"), args...)
	cmd.Env = append(os.Environ(), "GOOS=linux", "GOARCH=arm64", "CGO_ENABLED=0")
	out, err := cmd.CombinedOutput()
	if err != nil || !strings.Contains(string(out), "FMULD") {
		t.Fatalf("no assembly: %v\n%.500s", err, out)
	}
	for _, found := range regexp.MustCompile(`\w+/\w+\.go:\d+\)\s+FN?M(ADD|SUB)[DS]`).FindAll(out, -1) {
		t.Errorf("%s: wrap the product in float64()", found)
	}
}
