package editor

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"image"
	"image/png"
	"io"
	"io/fs"
	"maps"
	"math/rand/v2"
	"net/http"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/pixbake/pixbake/cmd/pixbake/internal/problem"
	"github.com/pixbake/pixbake/gen/manifest"
)

// A page calls the editor's server as the real page does. The project's folder has a sibling, ../outside.
type page struct {
	*testing.T
	dir    string
	server *Server
}

const picture = "P1 2 1 0 1"

func open(t *testing.T, manifest string) *page {
	t.Helper()
	p := &page{T: t, dir: filepath.Join(t.TempDir(), "project")}
	p.write("a.pbm", picture)
	p.write("../outside/secret.pbm", picture)
	if manifest != "" {
		p.write("pixbake.toml", manifest)
	}
	p.start()
	return p
}

func (p *page) start() {
	p.Helper()
	e, err := Open(p.Context(), p.path("pixbake.toml"))
	p.check(err)
	server, err := Serve(e, 0)
	p.check(err)
	p.server = server
	p.Cleanup(func() { p.check(errors.Join(server.Close(), e.Close())) })
}

func (p *page) check(err error) {
	p.Helper()
	if err != nil {
		p.Fatal(err)
	}
}

func (p *page) path(name string) string { return filepath.Join(p.dir, name) }

func (p *page) write(name, content string) {
	p.Helper()
	p.check(os.MkdirAll(filepath.Dir(p.path(name)), 0o777))
	p.check(os.WriteFile(p.path(name), []byte(content), 0o666))
}

func (p *page) read(name string) string {
	content, _ := os.ReadFile(p.path(name))
	return string(content)
}

func (p *page) link(name, target string) {
	p.Helper()
	if err := os.Symlink(target, p.path(name)); err != nil {
		p.Skip("needs symbolic links:", err)
	}
}

// files returns the name and content of every file in the project and in its sibling folder.
func (p *page) files() (all string) {
	p.Helper()
	p.check(filepath.WalkDir(p.path(".."), func(path string, _ fs.DirEntry, err error) error {
		content, _ := os.ReadFile(path)
		all += path + "\n" + string(content)
		return err
	}))
	return all
}

func (p *page) request(method, name, body string, change func(*http.Request)) (*http.Response, string) {
	p.Helper()
	r, err := http.NewRequestWithContext(p.Context(), method, p.server.URL()+name, strings.NewReader(body))
	p.check(err)
	r.Header.Set("Origin", "http://"+r.Host)
	if change != nil {
		change(r)
	}
	response, err := http.DefaultClient.Do(r)
	p.check(err)
	answer, err := io.ReadAll(response.Body)
	p.check(errors.Join(err, response.Body.Close()))
	return response, string(answer)
}

// try makes a call. Its error is the editor's refusal.
func (p *page) try(action, body string, answer any) error {
	p.Helper()
	response, text := p.request(http.MethodPost, action, body, nil)
	if response.StatusCode != http.StatusOK {
		var r refusal
		p.check(json.Unmarshal([]byte(text), &r))
		return problem.New(r.Code, "%s", r.Message)
	}
	return json.Unmarshal([]byte(text), &answer)
}

func (p *page) call(action string, c call) (s state) {
	p.Helper()
	p.check(p.try(action, encode(c), &s))
	return s
}

func encode(c call) string {
	text, _ := json.Marshal(c)
	return string(text)
}

// set takes a table and a path, as in "image.a crop".
func set(where string, value any) call {
	words := strings.Fields(where)
	return call{Table: words[0], Edits: []edit{{words[1:], value}}}
}

func (p *page) save() {
	p.Helper()
	if s := p.call("save", call{}); s.Saved == nil || len(s.Saved.Problems) > 0 || s.Dirty {
		p.Fatalf("the save gives %+v, %+v", s, s.Saved)
	}
}

func (p *page) refuses(action string, c call, want string) {
	p.Helper()
	if err := p.try(action, encode(c), nil); err == nil || !strings.Contains(err.Error(), want) {
		p.Errorf("%s %v gives %v, want %q", action, c.Edits, err, want)
	}
}

func (p *page) upload(name, content string) (u upload) {
	p.Helper()
	p.check(p.try("upload?name="+name, content, &u))
	return u
}

func (p *page) wantFile(name, want string) {
	p.Helper()
	if got := p.read(name); got != want {
		p.Errorf("%s is\n%q, want\n%q", name, got, want)
	}
}

const plainImage = "[image.a]\nsource = 'a.pbm'\nformat = 'gfx'\nout = 'a.bin'\n"

func TestSaveChangesOnlyTheEditedKeys(t *testing.T) {
	const before = "\ufeff# mine\r\n[image.a]\r\n  Source='a.pbm' # why\r\n\r\n  format = 'gfx'\r\n  out = 'a.bin'"
	p := open(t, before)
	p.call("edit", set("image.a format", "xbm"))
	p.call("edit", set("image.a invert", true))
	p.wantFile("pixbake.toml", before)
	p.save()
	p.wantFile("pixbake.toml", strings.Replace(before, "gfx", "xbm", 1)+"\r\n  invert = true")
	p.wantFile("a.bin", "\x02")
}

func TestAGestureIsOneStep(t *testing.T) {
	p := open(t, plainImage)
	drag := func(gesture string, levels ...int) {
		for _, level := range levels {
			c := set("image.a threshold", level)
			c.Gesture = gesture
			p.call("edit", c)
		}
	}
	after := func(action string, want any, dirty bool) {
		t.Helper()
		s := p.call(action, call{Table: "image.a"})
		if s.View.Forms[0].Values["threshold"] != want || s.Dirty != dirty {
			t.Errorf("after %s: %v, dirty %v; want %v, %v", action, s.View.Forms[0].Values, s.Dirty, want, dirty)
		}
	}
	drag("first", 1, 2, 3)
	drag("second", 4, 5)
	after("undo", 3.0, true)
	after("undo", nil, false)
	after("undo", nil, false)
	after("redo", 3.0, true)
	p.save()
	drag("first", 6) // the saved step is not replaced
	after("redo", 6.0, true)
	after("undo", 3.0, false)
	after("undo", nil, true)
}

func TestPatchedManifestMatchesReparsedManifest(t *testing.T) {
	p := open(t, "[defaults.image]\ntext = 'x'\ngamma = 2\nwidth = 9\n"+
		"[image.a]\nrotate = 90\n[image.b]\npixels = '#'\n")
	e := p.server.editor
	values := map[string][]any{
		"threshold": {5, "auto", 999, nil},
		"gamma":     {0.5, 3, nil},
		"width":     {4, "x", nil},
		"rotate":    {0, 180},
		"Height":    {3},
		"pixels":    {"#.", "##", nil},
		"dither":    {"Bayer", "none"},
		"crop":      {[]any{0, 0, 1, 1}, []any{1}, nil},
		"invert":    {true, false},
	}
	random := rand.New(rand.NewPCG(1, 2))
	names := slices.Sorted(maps.Keys(values))
	tables := []string{"image.a", "image.b"}
	gestures := []string{"a", "b"}
	patches := 0
	for i := range 600 {
		if i%6 == 0 {
			p.check(e.reload())
		}
		name := names[random.IntN(len(names))]
		value := values[name][random.IntN(len(values[name]))]
		c := set(tables[i/6%2]+" "+name, value)
		c.Gesture = gestures[random.IntN(2)]
		if e.patched(&c) != nil {
			patches++
		}
		p.check(e.edit(&c))
		parsed, err := manifest.Parse(e.path, e.current().text)
		for i, spec := range parsed.Assets {
			got, want := newForms(e.manifest, e.manifest.Assets[i]), newForms(parsed, spec)
			if !reflect.DeepEqual(got, want) || (err == nil) != (e.manifest.Validate() == nil) {
				t.Fatalf("after %v there is %v, want %v and %v, for\n%s", c.Edits, got, want, err, e.current().text)
			}
		}
	}
	if patches < 50 {
		t.Errorf("only %d edits were patches", patches)
	}
}

func TestFilesThatChangeAreReadAgain(t *testing.T) {
	p := open(t, plainImage)
	width := func() int {
		p.check(p.try("poll", "{}", nil))
		return p.call("show", call{Table: "image.a"}).View.Cards[0].Width
	}
	width()
	p.write("a.pbm", "P1 3 1 0 1 0")
	if got := width(); got != 3 {
		t.Errorf("after a change of the source, it is %d wide", got)
	}
	p.write("pixbake.toml", plainImage+"width = 6\n")
	if got := width(); got != 6 {
		t.Errorf("after a change of the manifest, it is %d wide", got)
	}

	p.write("pixbake.toml", "[image.a\n")
	if s := p.call("save", call{}); len(s.Problems) != 1 || s.Saved != nil {
		t.Errorf("a manifest that is no TOML gives %+v", s)
	}
	p.refuses("edit", set("image.a width", 1), "not TOML")
}

func TestAddFindsAnOutput(t *testing.T) {
	p := open(t, "")
	p.write("assets.h", "mine")
	p.call("add", set("image.a source", "a.pbm"))
	p.call("add", set("font.b source", "5x7"))
	p.call("add", set("osd.c font", "5x7"))
	p.refuses("add", set("font.A source", "5x7"), "already")
	p.call("save", call{})
	p.wantFile("pixbake.toml", `[image.a]
source = "a.pbm"
out = "assets-2.h"

[font.b]
source = "5x7"
out = "assets-2.h"

[osd.c]
font = "5x7"
out = "c.mcm"
`)
}

func TestRefusalsHaveCodes(t *testing.T) {
	p := open(t, plainImage+"[image.lost]\nsource = 'lost.pbm'\nformat = 'gfx'\n")
	wantCode := func(want problem.Code, action, body string) {
		t.Helper()
		if err := p.try(action, body, nil); problem.CodeOf(err) != want {
			t.Errorf("%s gives the code %s, want %s: %v", action, problem.CodeOf(err), want, err)
		}
	}
	wantCode(problem.UnsafePath, "edit", encode(set("image.a source", "../outside/secret.pbm")))
	wantCode(problem.DuplicateName, "add", encode(set("font.a source", "5x7")))
	wantCode(problem.FileNotFound, "code", encode(call{Table: "image.lost", Language: "hex"}))
	wantCode(problem.FileNotFound, "original", encode(call{Table: "image.lost"}))

	p.call("edit", set("image.a out", "late.bin"))
	p.write("late.bin", "mine")
	wantCode(problem.NotGenerated, "save", "{}")

	p.write("pixbake.toml", "[")
	wantCode(problem.Syntax, "replay", "{}")
}

func TestTheBuildAfterASaveGivesEachProblemItsCode(t *testing.T) {
	p := open(t, "[image.a]\nsource = 'a.pbm'\nformat = 'gfx'\nout = ['mine.h', 'folder.bin']\n")
	p.write("mine.h", "mine")
	p.write("folder.bin/file", "")
	var codes []string
	for _, view := range p.call("save", call{}).Saved.Problems {
		codes = append(codes, view.Code)
	}
	if want := []string{"write-failed", "not-generated"}; !slices.Equal(codes, want) {
		t.Errorf("the codes are %q, want %q", codes, want)
	}
}

func TestCodeInEachLanguage(t *testing.T) {
	p := open(t, plainImage+"[image.big]\nsource = 'a.pbm'\nwidth = 200\nformat = 'rgb565'\n")
	for language, want := range map[string]string{
		"h":    "A_WIDTH 2",
		"go":   "package assets",
		"py":   `\x80`,
		"rs":   "pub ",
		"hex":  "80\n",
		"toml": plainImage,
	} {
		var l listing
		p.check(p.try("code", encode(call{Table: "image.a", Language: language}), &l))
		if !strings.Contains(l.Text, want) || l.Cut {
			t.Errorf("%s lacks %q:\n%s", language, want, l.Text)
		}
	}
	for _, whole := range []bool{false, true} {
		var l listing
		p.check(p.try("code", encode(call{Table: "image.big", Language: "hex", Whole: whole}), &l))
		hasEveryByte := len(l.Text) == 3*200*100*2 // 3 characters for a byte, and 2 bytes for a pixel
		if l.Cut == whole || hasEveryByte != whole {
			t.Errorf("whole = %v gives %d bytes", whole, len(l.Text))
		}
	}
}

// The list of types is what web/controls.js can show. A key of any other type would have no control.
func TestEveryKeyHasAControl(t *testing.T) {
	types := []string{
		"string", "int", "float64", "bool", "optional bool", "threshold", "color",
		"string list", "int list", "int map", "float64 map",
	}
	for kind, keys := range newSetup("").Keys {
		for _, k := range keys {
			hasControl := slices.Contains(types, k.Type) || k.Name == "glyphs"
			if !hasControl || k.Group == "" {
				t.Errorf("%s's %s has the type %q and the group %q; see web/controls.js", kind, k.Name, k.Type, k.Group)
			}
		}
	}
}

func pngOf(t *testing.T, width, height int) string {
	t.Helper()
	var file bytes.Buffer
	if err := png.Encode(&file, image.NewGray(image.Rect(0, 0, width, height))); err != nil {
		t.Fatal(err)
	}
	return file.String()
}

func FuzzCall(f *testing.F) {
	f.Add("edit", encode(set("image.a crop", []int{0, 0, 1, 1})))
	f.Add("add", encode(set("badge.b slot 0", map[string]string{"text": "x"})))
	f.Add("original", `{"table": "image.a", "slot": -1}`)
	f.Add("character", encode(stroke("#")))
	dir := f.TempDir()
	if err := os.WriteFile(filepath.Join(dir, "pixbake.toml"), []byte(plainImage+"[osd.quad]\n"), 0o666); err != nil {
		f.Fatal(err)
	}
	f.Fuzz(func(t *testing.T, action, body string) {
		var c call
		e, err := Open(t.Context(), filepath.Join(dir, "pixbake.toml"))
		if err != nil {
			t.Fatal(err)
		}
		defer e.Close() //nolint:errcheck // nothing was written
		if json.Unmarshal([]byte(body), &c) == nil && action != "save" {
			answer, _ := e.do(action, &c)
			if _, err := json.Marshal(answer); err != nil {
				t.Fatal(err)
			}
		}
	})
}

// BenchmarkEditAmong1000 is the server's part of what cmd/internal/bench times in a browser.
func BenchmarkEditAmong1000(b *testing.B) {
	const table = "[image.a%d]\nsource = 'a.pbm'\nwidth = 128\nheight = 64\nformat = 'ssd1306'\nout = 'a.h'\n\n"
	var text []byte
	for i := range 1000 {
		text = fmt.Appendf(text, table, i)
	}
	b.Chdir(b.TempDir())
	written := errors.Join(os.WriteFile("pixbake.toml", text, 0o666), os.WriteFile("a.pbm", []byte(picture), 0o666))
	e, err := Open(b.Context(), "pixbake.toml")
	if err := errors.Join(written, err); err != nil {
		b.Fatal(err)
	}
	defer e.Close() //nolint:errcheck // nothing was written
	moveSlider := func(b *testing.B) {
		b.Helper()
		for level := 0; b.Loop(); level++ {
			c := set("image.a500 threshold", 1+level%255)
			if _, err := e.do("edit", &c); err != nil {
				b.Fatal(err)
			}
		}
	}
	b.Run("no upload", moveSlider)
	// While a file is unsaved, each edit also checks whether the manifest names it.
	e.uploads["b.pbm"] = []byte(picture)
	b.Run("unsaved upload", moveSlider)
}
