package manifest_test

import (
	"fmt"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/google/go-cmp/cmp"

	"github.com/pixbake/pixbake/gen/manifest"
)

func ExampleParse() {
	_, err := manifest.Parse("pixbake.toml", []byte(`
[image.splash]
source = "art/splash.png"
dithr = "bayer"
fit = "fill"
`))
	fmt.Println(err)
	// Output:
	// pixbake.toml:4:1: image.splash: unknown key "dithr"; did you mean "dither"?
	// pixbake.toml:5:1: image.splash: fit cannot be "fill"; use contain, cover, stretch or none
}

func parse(t *testing.T, text string) *manifest.Manifest {
	t.Helper()
	m, err := manifest.Parse("m.toml", []byte(text))
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func TestValues(t *testing.T) {
	m := parse(t, `
font.first = { source = "6x12", chars = "digits", remap = { "€" = 0x80 } }

[osd.second]
glyphs = { 0x01 = "a.png", 065 = "b.png" }
info = false

[image.third]
source = "own.png"
out = []
trim = false
threshold = "auto"
background = "#f80"
gamma = 2

[defaults.image]
text = "shared"
out = "all.h"
trim = true
crop = [0, 1, 2, 3]

[[badge.fourth.slot]]
speed = 0

[image.fifth]

[output."all.h"]
max_bytes = 1_024
`)
	crop := []int{0, 1, 2, 3}
	want := []manifest.Asset{
		{Name: "first", Font: &manifest.Font{
			Source: "6x12", Chars: []string{"digits"}, Remap: map[string]int{"€": 0x80},
		}},
		{Name: "second", OSD: &manifest.OSD{
			Glyphs: map[manifest.Position]string{1: "a.png", 65: "b.png"}, Info: new(false),
		}},
		{Name: "third", Image: &manifest.Image{
			Target: manifest.Target{Out: []string{}},
			Picture: manifest.Picture{
				Source: "own.png", Crop: crop, Threshold: manifest.Otsu,
				Background: &manifest.Color{R: 0xff, G: 0x88}, Gamma: 2,
			},
		}},
		{Name: "fourth", Badge: &manifest.Badge{Slots: []manifest.Slot{{Speed: new(0)}}}},
		{Name: "fifth", Image: &manifest.Image{
			Target:  manifest.Target{Out: []string{"all.h"}},
			Picture: manifest.Picture{Text: "shared", Trim: true, Crop: crop},
		}},
	}
	if diff := cmp.Diff(want, m.Assets); diff != "" {
		t.Error(diff)
	}
	if diff := cmp.Diff(map[string]manifest.Output{"all.h": {MaxBytes: 1024}}, m.Outputs); diff != "" {
		t.Error(diff)
	}
	third, fourth := m.Assets[2], m.Assets[3]
	if !m.Sets(third, "gamma") || m.Sets(third, "crop") || m.Sets(third, "width") || !m.Sets(fourth, "slot.0.speed") {
		t.Error("Sets does not tell an asset's own keys from its defaults")
	}
}

func TestAsPeopleSaveIt(t *testing.T) {
	const clean = "# Größe\n[image.a]\nsource = \"art/new/tree.png\"\ndither = \"floyd-steinberg\"\n" +
		"source_width = 8\ntext = \"\"\"\né\\t\nb\"\"\"\n"
	wide := []byte{0xff, 0xfe}
	for _, unit := range utf16.Encode([]rune(strings.ReplaceAll(clean, "\n", "\r\n"))) {
		wide = append(wide, byte(unit), byte(unit>>8))
	}
	edit := func(pairs ...string) string { return strings.NewReplacer(pairs...).Replace(clean) }
	want := parse(t, clean).Assets
	for name, text := range map[string]string{
		"byte-order mark":       "\ufeff" + clean,
		"CRLF":                  edit("\n", "\r\n"),
		"CR":                    edit("\n", "\r"),
		"UTF-16":                string(wide),
		"Latin-1 in a comment":  edit("öß", "\xf6\xdf"),
		"Windows path":          edit("/", `\`),
		"escape in a path":      edit("tree", `tr\u0065e`),
		"letter case":           edit("[image", "[Image", "source ", "Source ", "floyd-steinberg", "Floyd_Steinberg"),
		"a flag's spelling":     edit("source_width", "source-width"),
		"stray spaces":          edit(`"art`, `" art`, `berg"`, `berg " `, "[image.a]", " [ image . a ] "),
		"a number with a point": edit("= 8", "= 8.0"),
	} {
		t.Run(name, func(t *testing.T) {
			if diff := cmp.Diff(want, parse(t, text).Assets); diff != "" {
				t.Error(diff)
			}
		})
	}
}

func TestProblems(t *testing.T) {
	for _, test := range []struct{ text, want string }{
		{"[image.a]\nwidth = 0", "m.toml:2:1: image.a: width cannot be 0; give a number from 1 to 32767"},
		{"[image.a]\n  width = \"12\"", `m.toml:2:3: image.a: width takes a whole number, not "12"; remove the quotes`},
		{"[image.a]\nwidth = 1.5", "m.toml:2:1: image.a: width takes a whole number, not 1.5; write width = N"},
		{"[image.a]\ngamma = nan", "m.toml:2:1: image.a: gamma cannot be NaN; give a number from 0.1 to 10"},
		{"[image.a]\ntext = 12", "m.toml:2:1: image.a: text takes a string, not 12; put it in quotes"},
		{"[image.a]\ncrop = [1, 2]", "m.toml:2:1: image.a: crop takes 4 numbers, not 2; write crop = [x, y, w, h]"},
		{
			"[image.a]\nthreshold = 256",
			`m.toml:2:1: image.a: 256 is not a threshold; give a luma from 1 to 255, or "auto"`,
		},
		{"[image.a]\nout = [\"a.h\", \"\"]", "m.toml:2:1: image.a: out has an empty path; name a file"},
		{"[image.a]\nwidth = 1\nWidth = 2", "m.toml:3:1: image.a: width is set twice; remove one"},
		{"[image.a]\npackage = \"p\"", `m.toml:2:1: image.a: unknown key "package"; it belongs under [output."PATH"]`},
		{"[image.a.png]", `m.toml:1:1: image.a: unknown key "png"; a name cannot hold a dot`},
		{
			"\n[image.my-logo]",
			`m.toml:2:1: image.my-logo: the name "my-logo" is not an identifier in C; call it my_logo`,
		},
		{"[images.a]", `m.toml:1:1: unknown table [images]; did you mean "image"?`},
		{
			"[image]\nsource = \"a\"",
			"m.toml:2:1: image.source is not a table; keys go under [image.NAME], in single brackets",
		},
		{"[output.a.h]", `m.toml:1:1: a path with a dot needs quotes; write [output."a.h"]`},
		{
			"[osd.a]\nglyphs = { 1 = \"a\", 0x01 = \"b\" }",
			"m.toml:2:1: osd.a: 1 is 1, which is already there in another spelling; remove one of them",
		},
		{
			"[defaults.image]\nfit = 1\n[image.a]\n[image.b]",
			`m.toml:2:1: defaults.image: fit takes a string, not 1; ` +
				`write fit = "contain" or "cover" or "stretch" or "none"`,
		},
		{
			"[[badge.a.slot]]\nmotion = \"lft\"\n[[badge.a.slot]]\ntext = '''\n[[badge.a.slot]]\n'''\n" +
				"motion = \"rihgt\"\n[[badge.a.slot]]\nmotion = \"up\"",
			"m.toml:2:1: badge.a: slot 1: motion cannot be \"lft\"; did you mean \"left\"?\n" +
				"m.toml:7:1: badge.a: slot 2: motion cannot be \"rihgt\"; did you mean \"right\"?",
		},
		{
			"[badge.a]\nslot = [\n  { blnk = true },\n  { blink = true },\n]",
			`m.toml:3:5: badge.a: slot 1: unknown key "blnk"; did you mean "blink"?`,
		},
		{
			"[image.a]\ntext = \"caf\xe9\"",
			"m.toml:2: line 2 has the byte 0xE9 of a legacy code page, which could be any of several characters; " +
				"save the file as UTF-8",
		},
		{
			"[image.a]\nfit = cover",
			`m.toml:2:7: expected value but found "cover" instead; ` +
				`put text in "quotes", and write true and false in lower case`,
		},
		{
			"a = " + strings.Repeat("[", 1<<20),
			"m.toml:1:37: tables and lists nest deeper than the limit of 32; check the brackets",
		},
		{
			"[" + strings.Repeat("a.", 1<<20) + "a]",
			"m.toml:1:1: tables and lists nest deeper than the limit of 32; check the brackets",
		},
		{
			"a = [" + strings.Repeat("1,", 1<<20),
			"m.toml:1:800004: tables, keys and list items pass the limit of 400000 here; " +
				"split the manifest, or use globs",
		},
		{"\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR", "m.toml: it is not text, so it is not a manifest; name a .toml file"},
		{"[image.a]\nfile = 'a.png'", `m.toml:2:1: image.a: unknown key "file"; did you mean "source"?`},
		{strings.Repeat("#", 4<<20+1), "m.toml: the manifest has 4194305 bytes, and the limit is 4194304; split it"},
	} {
		if _, err := manifest.Parse("m.toml", []byte(test.text)); err == nil || err.Error() != test.want {
			t.Errorf("%.60q:\n got %v\nwant %s", test.text, err, test.want)
		}
	}
}

func TestTooManyTables(t *testing.T) {
	text := []byte("[font.f]\n")
	for i := range 100_000 {
		text = fmt.Appendf(text, "[image.a%d]\n", i)
	}
	m, err := manifest.Parse("m.toml", text)
	const want = "m.toml: there are 100001 assets, and the limit is 100000; split the manifest"
	if m != nil || err == nil || err.Error() != want {
		t.Errorf("got %v, want %s", err, want)
	}
}

func TestValidateChecksWhatAProgramSets(t *testing.T) {
	image := &manifest.Image{Picture: manifest.Picture{Width: -1, Fit: "COVER", Threshold: 256}}
	err := (&manifest.Manifest{Assets: []manifest.Asset{{Name: "a", Image: image}}}).Validate()
	want := `image.a: 256 is not a threshold; give a luma from 1 to 255, or "auto"
image.a: width cannot be -1; give a number from 1 to 32767`
	if err == nil || err.Error() != want {
		t.Errorf("got %v, want %s", err, want)
	}
	if image.Fit != manifest.FitCover {
		t.Errorf("fit is %q, want cover", image.Fit)
	}
}

func FuzzParse(f *testing.F) {
	f.Add("[defaults.image]\nout = ['a', \"b\\c\"]\n[image.a]\ncrop = [1,2,3,4]\n" +
		"threshold = 'auto' # c\nbackground = '#fff'")
	f.Add("[[badge.\"a\".slot]]\ntext = \"\"\"\nx\"\"\"\"\n[badge.b]\nslot = [{speed = 1}]\n" +
		"[output.'a']\ngo_type = 'string'")
	f.Add("osd.a = { glyphs = { 0x01 = 'a' }, info = true }\nfont.b.remap.x = 1\nfont.b.cell = 1979-05-27")
	f.Fuzz(func(t *testing.T, text string) {
		m, err := manifest.Parse("m.toml", []byte(text))
		problems, _ := err.(manifest.Problems) //nolint:errorlint // the type itself is promised
		if (m == nil || err != nil) && len(problems) == 0 {
			t.Fatalf("got %v and %v, want a manifest or problems", m, err)
		}
		for _, p := range problems {
			if strings.Contains(p.String(), "\n") || p.Line > len(text)+1 {
				t.Errorf("%q is not one line about a line of the text", p)
			}
		}
	})
}

func TestTableNameThatIsCutShort(t *testing.T) {
	_, err := manifest.Parse("a.toml", []byte("[image"))
	if err == nil || !strings.Contains(err.Error(), "but the file ends; ") {
		t.Errorf("got %v", err)
	}
}

func TestANilFileSystemIsTheDisk(t *testing.T) {
	if _, err := manifest.LoadFS(nil, "../../assets/demo/pixbake.toml"); err != nil {
		t.Error(err)
	}
}
