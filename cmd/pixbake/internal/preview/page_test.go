package preview

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"image"
	"image/color"
	"image/gif"
	"maps"
	"net/url"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/pixbake/pixbake/testdata/need"
)

// manyGlyphs returns a BDF font of n glyphs from U+0100 onwards. Each glyph shows the 16 bits of its code point.
func manyGlyphs(n int) []byte {
	bdf := fmt.Appendf(nil, "STARTFONT 2.1\nFONT many\nSIZE 2 75 75\nFONTBOUNDINGBOX 8 2 0 0\nCHARS %d\n", n)
	for code := 0x100; code < 0x100+n; code++ {
		bdf = fmt.Appendf(bdf, "STARTCHAR c\nENCODING %d\nDWIDTH 8 0\nBBX 8 2 0 0\nBITMAP\n%02X\n%02X\nENDCHAR\n",
			code, code>>8, code&0xff)
	}
	return append(bdf, "ENDFONT\n"...)
}

// hop returns a GIF whose lit pixel is on the left for 100 ms, then on the right for 300.
func hop(t *testing.T) []byte {
	t.Helper()
	animation := gif.GIF{Delay: []int{10, 30}}
	for x := range 2 {
		frame := image.NewPaletted(image.Rect(0, 0, 2, 1), color.Palette{black, white})
		frame.SetColorIndex(x, 0, 1)
		animation.Image = append(animation.Image, frame)
	}
	var file bytes.Buffer
	if err := gif.EncodeAll(&file, &animation); err != nil {
		t.Fatal(err)
	}
	return file.Bytes()
}

func read(t *testing.T, path string) []byte {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

// TestPageInChromium runs the cases of testdata/page_test.js on the page of testdata/page.toml.
func TestPageInChromium(t *testing.T) {
	chromium := need.Tool(t, "chromium", "chromium")
	toml := read(t, "testdata/page.toml")
	for i := range 1000 {
		toml = fmt.Appendf(toml, "[image.filler%03d]\npixels = '#.'\n", i)
	}
	char := append([]color.NRGBA{white, black}, make([]color.NRGBA, 12*18-2)...)
	assets := build(t, string(toml), map[string][]byte{
		"colors.png": pngOf(t, 4, red, green, blue, color.NRGBA{250, 140, 10, 255}),
		"paper.png":  pngOf(t, 3, black, white, red),
		"char.png":   pngOf(t, 12, char...),
		"hop.gif":    hop(t),
		"many.bdf":   manyGlyphs(50000),
	})
	const markup = `</script><!--<script><img src=x onerror="document.title=1">{{script}}`
	assets[0].Source, assets[0].DrawCall = markup, markup
	page, err := Page(markup, assets)
	if err != nil {
		t.Fatal(err)
	}

	var cases []struct{ Name, Failure string }
	report := browse(t, chromium, page, read(t, "testdata/page_test.js"))
	if err := json.Unmarshal([]byte(report), &cases); err != nil || len(cases) == 0 {
		t.Fatalf("the report is %q: %v", report, err)
	}
	for _, c := range cases {
		t.Run(c.Name, func(t *testing.T) {
			if c.Failure != "" {
				t.Error(c.Failure)
			}
		})
	}
}

// browse opens a page with a script added, and returns what that puts in the body's data-report.
func browse(t *testing.T, chromium string, page, script []byte) string {
	t.Helper()
	dir := t.TempDir()
	path := filepath.Join(dir, "page.html")
	end := bytes.LastIndex(page, []byte("</body>"))
	write(t, path, slices.Concat(page[:end], []byte(`<script type="module">`), script, []byte("</script>"), page[end:]))

	args := []string{
		"--headless", "--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking",
		"--disable-component-update", "--disable-sync", "--user-data-dir=" + filepath.Join(dir, "profile"),
		"--force-prefers-reduced-motion", "--virtual-time-budget=60000", "--dump-dom",
	}
	if os.Geteuid() == 0 {
		args = append(args, "--no-sandbox") // Chromium refuses to run as root with it
	}
	ctx, cancel := context.WithTimeout(t.Context(), 3*time.Minute)
	defer cancel()
	var log strings.Builder
	cmd := exec.CommandContext(ctx, chromium, append(args, path)...)
	cmd.Stderr = &log
	dom, err := cmd.Output()
	found := regexp.MustCompile(`<body data-report="([^"]*)"`).FindSubmatch(dom)
	if err != nil || found == nil {
		t.Fatalf("no report from Chromium: %v\n%s", err, log.String())
	}
	report, err := url.PathUnescape(string(found[1]))
	if err != nil {
		t.Fatal(err)
	}
	return report
}

func TestPageIsWholeAndRepeatable(t *testing.T) {
	assets := build(t, "[image.a]\npixels = '#.'\n"+
		"[font.b]\nsource = '6x12'\nremap = { 'é' = 1, 'ü' = 2, 'ß' = 3 }", nil)
	page, err := Page("title", assets)
	if err != nil {
		t.Fatal(err)
	}
	if again, _ := Page("title", assets); !bytes.Equal(page, again) {
		t.Error("two pages of the same assets differ")
	}
	if found := regexp.MustCompile(`https?:|@import|url\(|\{\{`).Find(page); found != nil {
		t.Errorf("the page holds %q", found)
	}
	if !IsPage(bytes.NewReader(page)) || IsPage(strings.NewReader("<!doctype html><p>pixbake")) {
		t.Error("IsPage does not tell a page from other HTML")
	}
}

func TestCardHasEachCharacterOfARemap(t *testing.T) {
	assets := build(t, "[font.b]\nsource = '6x12'\nremap = { 'U+00E8-U+00E9' = 1, 'ü' = 3 }", nil)
	card, err := NewCard(assets[0])
	if want := (map[rune]rune{'è': 1, 'é': 2, 'ü': 3}); err != nil || !maps.Equal(card.Font.Remap, want) {
		t.Errorf("got %v and %v, want %v", card.Font.Remap, err, want)
	}
}
