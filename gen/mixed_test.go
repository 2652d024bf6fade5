package gen_test

import (
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"golang.org/x/image/font/gofont/goregular"
	"pgregory.net/rapid"

	"github.com/pixbake/pixbake/gen"
	"github.com/pixbake/pixbake/gen/internal/keys"
	"github.com/pixbake/pixbake/gen/manifest"
	"github.com/pixbake/pixbake/testdata/need"
)

// Keys meet in more ways than anyone can list. Any mix either builds and can be shown, or gets an error with a fix.
func TestAnyMixOfKeys(t *testing.T) {
	dir := t.TempDir()
	if err := os.CopyFS(dir, os.DirFS("../assets/demo")); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(filepath.Join(dir, "go.ttf"), goregular.TTF, 0o666); err != nil {
		t.Fatal(err)
	}
	need.Rapid(t, func(t *rapid.T) {
		text := drawTable(t)
		m, err := manifest.Parse(filepath.Join(dir, "mixed.toml"), []byte(text))
		var result *gen.Result
		if err == nil {
			result, err = gen.Build(t.Context(), m)
		}
		if err != nil {
			if strings.Contains(err.Error(), "failed inside") || !strings.Contains(err.Error(), "; ") {
				t.Fatalf("%s\n%v", text, err)
			}
			return
		}
		for _, a := range result.Assets {
			if _, err := a.Pictures(); err != nil {
				t.Fatalf("%s\nit builds, but cannot be shown: %v", text, err)
			}
		}
	})
}

func drawTable(t *rapid.T) string {
	pick := func(values ...string) string { return rapid.SampledFrom(values).Draw(t, "value") }
	format := rapid.SampledFrom(gen.Formats()).Draw(t, "format")
	if rapid.Bool().Draw(t, "again, since few are fonts") {
		all := gen.Formats()
		format = all[len(all)-1-rapid.IntRange(0, 12).Draw(t, "font")]
	}
	table := reflect.TypeFor[manifest.Font]()
	source := pick(`source = "5x7"`, `source = "go.ttf"`, `source = "go.ttf"`,
		`source = "icons/*.png"`, `source = "weather/*.svg"`)
	if format.Kind == manifest.KindImage {
		table = reflect.TypeFor[manifest.Image]()
		source = pick(`source = "art/heart.png"`, `source = "art/walk.gif"`, `source = "icons/*.png"`,
			`source = "weather/*.svg"`, `pixels = "#"`, `text = "Hi"`, "text = \"Hi\"\nfont = \"go.ttf\"")
	}
	extension := pick(".h", ".h", ".c", ".bin", ".go", ".py", ".rs", ".png", ".bmp", ".gif", ".bdf")
	text := fmt.Sprintf("[%s.thing]\n%s\nformat = %q\nout = \"out/{name}%s\"\n",
		format.Kind, source, format.Name, extension)
	for _, key := range rapid.SliceOfN(rapid.SampledFrom(keys.Of(table)), 0, 4).Draw(t, "keys") {
		var value string
		isSet := strings.Contains(text, "\n"+key.Name+" = ")
		switch {
		case isSet, strings.HasPrefix(key.Name, "source"), key.Name == "pixels", key.Name == "text":
			continue
		case len(key.Values) > 0:
			value = `"` + pick(key.Values...) + `"`
		case len(key.Parts) > 0:
			value = "[" + strings.Repeat(pick("1", "2", "4", "12")+", ", len(key.Parts)) + "]"
		case key.Name == "glyphs":
			value = pick(`{ a = "#" }`, `{ " " = { pixels = "#.", advance = 0, x = -3, y = -40 } }`,
				`{ "€" = "art/heart.png" }`)
		case key.Name == "remap":
			value = pick(`{ a = 0 }`, `{ a = 0x10ffff }`)
		case key.Min != key.Max:
			value = pick("1", "2", "3", "4", "8", "9", "33")
		case key.Takes() == "true or false":
			value = pick("true", "true", "false")
		default:
			value = `"` + pick("#ff0000", "white", "shared", " ", "a", "digits", "6x12", "icons/*.png") + `"`
		}
		text += key.Name + " = " + value + "\n"
	}
	return text
}
