package editor

import (
	"encoding/binary"
	"fmt"
	"hash/crc32"
	"net/http"
	"os"
	"slices"
	"strings"
	"testing"
)

func TestListensOnLoopbackWithAFreshToken(t *testing.T) {
	a, b := open(t, "").server, open(t, "").server
	// The host is the listener's own address.
	if !strings.HasPrefix(a.host, "127.0.0.1:") || a.token == b.token || len(a.token) < 26 {
		t.Errorf("the addresses are %s and %s", a.URL(), b.URL())
	}
}

func TestRequestsNeedTheTokenTheHostAndTheOrigin(t *testing.T) {
	p := open(t, plainImage)
	token := p.server.token
	port := strings.TrimPrefix(p.server.host, "127.0.0.1")
	inPath := func(text string) func(*http.Request) {
		return func(r *http.Request) { r.URL.Path = strings.Replace(r.URL.Path, token, text, 1) }
	}
	origin := func(text ...string) func(*http.Request) {
		return func(r *http.Request) { r.Header["Origin"] = text }
	}
	for name, change := range map[string]func(*http.Request){
		"no token":      inPath(""),
		"a cut token":   inPath(token[:len(token)-1]),
		"another token": inPath(strings.Repeat("A", len(token))),
		"another host":  func(r *http.Request) { r.Host = "pixbake.test" + port },
		"another port":  func(r *http.Request) { r.Host = "127.0.0.1:1" },

		"origin: none":           origin(),
		"origin: null":           origin("null"),
		"origin: another's":      origin("http://pixbake.test" + port),
		"origin: another port's": origin("http://127.0.0.1:1"),
	} {
		requests := [][2]string{{"POST", "save"}, {"POST", "upload?name=b.pbm"}, {"POST", "text"}, {"PUT", "save"}}
		if !strings.HasPrefix(name, "origin") {
			requests = append(requests, [2]string{"GET", ""}, [2]string{"GET", "main.js"})
		}
		for _, r := range requests {
			response, text := p.request(r[0], r[1], "{}", change)
			if response.StatusCode != http.StatusForbidden || strings.Contains(text, token) {
				t.Errorf("%s with %s gives %s: %s", r, name, response.Status, text)
			}
		}
	}
	p.request("GET", "save", "{}", nil)
	p.wantFile("a.bin", "")
}

func TestServesNoFileByPath(t *testing.T) {
	p := open(t, plainImage)
	t.Chdir(p.dir)
	for _, name := range []string{
		"a.pbm", "pixbake.toml", "../a.pbm", "%2e%2e/outside/secret.pbm", "../server.go", p.path("a.pbm"), ".",
	} {
		if response, _ := p.request("GET", name, "", nil); response.StatusCode != http.StatusNotFound {
			t.Errorf("%s gives %s", name, response.Status)
		}
	}
	response, text := p.request("GET", "", "", nil)
	policy := response.Header.Get("Content-Security-Policy")
	if !strings.HasPrefix(policy, "default-src 'self';") || !strings.Contains(text, "main.js") {
		t.Errorf("the page has the policy %q", policy)
	}
}

func TestSetsNoPathOutside(t *testing.T) {
	p := open(t, plainImage+"[font.f]\n[osd.o]\n[[badge.b.slot]]\n[image.theirs]\nout = '../outside/theirs.h'\n")
	before := p.files()
	paths := []string{
		"../outside/secret.pbm",
		`..\outside\secret.pbm`,
		" ../outside/new.h",
		"art/../../outside/theirs.h",
		p.path("../outside/secret.pbm"),
		"../*/*.pbm",
	}
	check := func(path string) {
		t.Helper()
		for _, where := range []string{
			"image.a source", "image.a Source", "image.a out", "image.a font", "image.a palette",
			"font.f chars_from", "font.f fallback",
			"font.f glyphs A", "font.f glyphs B source",
			"osd.o logo", "osd.o glyphs 1", "badge.b slot 0 source", "image.new source",
		} {
			p.refuses("edit", set(where, path), "outside")
		}
		p.refuses("edit", set("image.a out", []string{"b.h", path}), "outside")
		p.refuses("add", set("image.new source", path), "outside")
	}
	for _, path := range paths {
		check(path)
	}
	for _, where := range []string{"output.a.bin template", "defaults.image out", "slot.a source"} {
		p.refuses("edit", set(where, "../outside/a.tmpl"), "text editor")
	}
	if s := p.call("show", call{}); s.Dirty || p.files() != before {
		t.Error("a refused edit has changed something")
	}

	p.link("door", "../outside")
	p.link("window.pbm", "../outside/secret.pbm")
	p.link("dangling.h", "../outside/new.h")
	for _, path := range []string{"door/secret.pbm", "door/new/a.h", "window.pbm", "dangling.h"} {
		check(path)
	}
	p.refuses("edit", set("image.a source", "WIN*.pbm"), "outside")
	p.refuses("edit", set("osd.o source", "."), "outside") // a folder of tiles
	p.refuses("edit", set("image.a out", "dangling.c"), "outside")
	p.refuses("edit", set("image.a out", "{name}/a.h"), "outside")

	// A build finds these two links under names that are not theirs.
	p.link("tu\u0308r.pbm", "../outside/secret.pbm")
	p.refuses("edit", set("image.a source", "t\u00fcr.pbm"), "outside")
	p.write("old [1]/a.pbm", picture)
	p.link("old [1]/b.pbm", "../../outside/secret.pbm")
	p.refuses("edit", set("image.a source", "old [1]/*.pbm"), "outside")

	p.link("bu\u0308hne", "../outside")
	p.refuses("edit", set("image.a out", "b\u00fchne/a.h"), "outside")
	p.write("gru\u0308n/mine.png", picture)
	p.refuses("edit", set("image.a out", "gr\u00fcn/mine.png"), "exists")

	p.link("alias.pbm", "a.pbm")
	p.call("edit", set("image.a source", "alias.pbm"))
}

func TestBuildsTheOutputsThatTheManifestNames(t *testing.T) {
	p := open(t, "[defaults.image]\nformat = 'gfx'\nout = '../outside/{name}.bin'\n"+
		"[image.a]\nsource = '../outside/secret.pbm'\n")
	p.call("edit", set("image.a invert", true))
	p.call("add", set("image.b pixels", "##"))
	p.save()
	p.wantFile("../outside/a.bin", "\x40")
	p.wantFile("../outside/b.bin", "\xc0")
}

func TestOutputsReplaceNoOtherFile(t *testing.T) {
	p := open(t, plainImage)
	p.write("notes.bin", "mine")
	p.write("main.h", "mine")
	for _, out := range []string{"notes.bin", "art/../notes.bin", "{name}.bin", "main.h", "main.c", "pixbake.toml"} {
		p.refuses("edit", set("image.a out", out), "over no file but its own")
	}

	p.call("edit", set("image.a out", "late.bin"))
	p.write("late.bin", "mine")
	before := p.files()
	p.refuses("save", call{}, "late.bin exists")
	if p.files() != before {
		t.Error("a refused save has written something")
	}

	// The editor may replace a file that it built itself.
	for _, out := range []string{"b.bin", "a.bin", "b.bin"} {
		p.call("edit", set("image.a out", out))
		p.save()
	}
}

func TestWritesThroughNoLinkThatLeadsOutside(t *testing.T) {
	p := open(t, plainImage)
	p.call("edit", set("image.a source", p.upload("b.pbm", picture).Path))
	p.link("art", "../outside")
	before := p.files()
	p.refuses("save", call{}, "outside")
	if p.files() != before {
		t.Error("a refused save has written something")
	}
	if u := p.upload("c.pbm", picture); u.Path != "c.pbm" {
		t.Errorf("an upload goes to %s", u.Path)
	}

	p = open(t, "")
	p.write("../outside/real.toml", plainImage)
	p.link("pixbake.toml", "../outside/real.toml")
	p.start()
	p.call("edit", set("image.a invert", true))
	p.refuses("save", call{}, "outside")
	p.wantFile("../outside/real.toml", plainImage)
}

func TestUploadsReplaceNothing(t *testing.T) {
	p := open(t, plainImage)
	p.write("art/b.pbm", "mine")
	before := p.files()
	for name, want := range map[string]string{
		"b.pbm":               "art/b-2.pbm",
		"../../outside/c.pbm": "art/c.pbm",
		`..%5C.d%20[*].pbm`:   "art/d-.pbm",
		"..":                  "art/dropped.",
		"größe.pbm":           "art/größe.pbm",
	} {
		if u := p.upload(name, picture); u.Path != want {
			t.Errorf("%s goes to %s, want %s", name, u.Path, want)
		}
	}
	if u := p.upload("C.pbm", "P1 1 1 0"); u.Path != "art/C-2.pbm" {
		t.Errorf("a second file of a name goes to %s", u.Path)
	}
	p.call("edit", set("image.a source", "art/b-2.pbm"))
	if p.files() != before {
		t.Error("something was written before the save")
	}
	p.write("art/b-2.pbm", "late")
	p.refuses("save", call{}, "exists now")
	p.check(os.Remove(p.path("art/b-2.pbm")))
	p.save()
	p.wantFile("art/b.pbm", "mine")
	p.wantFile("art/b-2.pbm", picture)
	p.wantFile("art/c.pbm", "") // no table names it
	if u := p.upload("b-2.pbm", picture); u.Path != "art/b-2.pbm" {
		t.Errorf("a file that is there already goes to %s", u.Path)
	}
}

func TestUploadsHaveTheSourcesLimits(t *testing.T) {
	p := open(t, "")
	huge := []byte(pngOf(t, 1, 1))
	binary.BigEndian.PutUint64(huge[16:], 30000<<32|30000)
	binary.BigEndian.PutUint32(huge[29:], crc32.ChecksumIEEE(huge[12:29]))
	for _, c := range []struct{ name, content, want string }{
		{"huge.png", string(huge), "limit"},
		{"cut.png", pngOf(t, 9, 9)[:45], "cut.png"},
		{"run.sh", "#!/bin/sh", "run.sh"},
		{"bad.ttf", "no font", "bad.ttf"},
		{"bad.mcm", "MAX7456\n2", "bad.mcm"},
	} {
		if err := p.try("upload?name="+c.name, c.content, nil); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s gives %v, want %q", c.name, err, c.want)
		}
	}
	e := p.server.editor
	if _, err := e.upload("a.png", maxUpload+1, nil); err == nil || !strings.Contains(err.Error(), "256 MiB") {
		t.Errorf("a file past the limit gives %v", err)
	}
	p.upload("a.pbm", picture)
	if _, err := e.upload("b.png", maxUpload, nil); err == nil || !strings.Contains(err.Error(), "save") {
		t.Errorf("files that are past the limit together give %v", err)
	}
	p.refuses("edit", set("image.a text", strings.Repeat("x", maxManifest)), "too large")
}

// The library does not export its limits, so this test finds them in its messages.
func TestLimitsMatchTheLibrary(t *testing.T) {
	p := open(t, plainImage)
	p.check(os.Truncate(p.path("a.pbm"), maxUpload+1))
	source := p.call("show", call{Table: "image.a"}).View.Problems
	p.check(os.Truncate(p.path("pixbake.toml"), maxManifest+1))
	for limit, failure := range map[int]any{maxUpload: source, maxManifest: p.try("poll", "{}", nil)} {
		if !strings.Contains(fmt.Sprint(failure), fmt.Sprint("the limit is ", limit)) {
			t.Errorf("a file of %d bytes gives %v", limit+1, failure)
		}
	}
}

func stroke(tone string) call {
	return call{Table: "osd.quad", Position: 1, Rows: slices.Repeat([]string{strings.Repeat(tone, 12)}, 18)}
}

func TestCharactersReplaceOnlyTheEditorsOwnFiles(t *testing.T) {
	const manifest = "[osd.quad]\nglyphs = { 1 = 'osd/quad-001.png' }\nout = 'quad.bin'\n"
	p := open(t, manifest)
	theirs := pngOf(t, 12, 18)
	p.write("osd/quad-001.png", theirs)
	saveAndWant := func(b byte) {
		t.Helper()
		p.save()
		if p.read("quad.bin")[64] != b {
			t.Errorf("the character starts with %#x, want %#x", p.read("quad.bin")[64], b)
		}
		p.wantFile("pixbake.toml", strings.Replace(manifest, "001", "001-2", 1))
		p.wantFile("osd/quad-001.png", theirs)
	}
	p.call("character", stroke("#"))
	saveAndWant(0xaa)

	p.start() // a later run of the editor
	p.call("character", stroke("."))
	saveAndWant(0x55)
	p.call("undo", call{})
	saveAndWant(0xaa)

	p.write("osd/quad-001-2.png", theirs)
	p.call("redo", call{})
	p.refuses("save", call{}, "over no file but its own")
	p.refuses("character", stroke("x"), "18 rows")
}

func TestASavedCharacterIsAFileLikeAnyOther(t *testing.T) {
	ownBlack, _ := encodeCharacter(stroke("o").Rows)
	for _, theirs := range []string{pngOf(t, 12, 18), string(ownBlack)} {
		p := open(t, "[osd.quad]\nout = 'quad.bin'\n")
		p.call("character", stroke("#"))
		p.save()
		p.write("osd/quad-001.png", theirs)
		p.call("edit", set("osd.quad max_bytes", 1<<20))
		p.save()
		p.wantFile("osd/quad-001.png", theirs)
		var l listing
		p.check(p.try("code", encode(call{Table: "osd.quad", Language: "hex"}), &l))
		if l.Text[3*64:][:2] != "00" {
			t.Errorf("the character starts with %s, not as in its file", l.Text[3*64:][:2])
		}
		p.call("character", stroke("."))
		p.save()
	}
}

func TestACharacterThatIsSharedGetsAFileOfItsOwn(t *testing.T) {
	p := open(t, "[osd.quad]\nout = 'quad.bin'\n")
	p.call("character", stroke("#"))
	p.call("edit", set("osd.quad glyphs 2", "osd/quad-001.png"))
	p.call("character", stroke("o"))
	p.save()
	if p.read("quad.bin")[64] != 0 || p.read("quad.bin")[128] != 0xaa {
		t.Errorf("the font is % x", p.read("quad.bin")[64:129])
	}
}

func TestSaveLosesNeitherVersion(t *testing.T) {
	const theirs = "# theirs\n" + plainImage + "flip = 'both'\n"
	p := open(t, plainImage)
	p.call("edit", set("image.a invert", true))
	p.write("pixbake.toml", theirs)
	before := p.files()
	if s := p.call("save", call{}); !s.Conflict || !s.Dirty || s.Saved != nil || p.files() != before {
		t.Errorf("the save gives %+v", s)
	}
	var mine []byte
	p.check(p.try("text", "{}", &mine))
	if string(mine) != plainImage+"invert = true\n" {
		t.Errorf("my version is\n%s", mine)
	}

	p.write("pixbake.toml", "[")
	p.refuses("replay", call{}, "fix the file")
	p.write("pixbake.toml", theirs)
	p.call("replay", call{})
	p.wantFile("pixbake.toml", theirs)
	p.save()
	p.wantFile("pixbake.toml", theirs+"invert = true\n")

	// After an undo past the saved version, there are no edits to replay.
	p.call("undo", call{})
	p.write("pixbake.toml", plainImage)
	if s := p.call("save", call{}); !s.Conflict || s.CanReplay {
		t.Errorf("the save gives %+v", s)
	}
	p.refuses("replay", call{}, "download")
	if s := p.call("discard", call{}); s.Conflict || s.Dirty {
		t.Errorf("discarding gives %+v", s)
	}
}

func TestAManifestThatAppearsIsNotReplaced(t *testing.T) {
	p := open(t, "")
	p.call("add", set("image.b pixels", "#"))
	p.write("pixbake.toml", plainImage)
	p.call("save", call{})
	p.wantFile("pixbake.toml", plainImage)
}

func TestTextCannotBecomeKeys(t *testing.T) {
	const text = "\"\"\"'''\nout = \"../outside/a.h\"\n[image.b]\\"
	p := open(t, "[image.a]\ntext = 'x'\n")
	if s := p.call("edit", set("image.a text", text)); len(s.Tables) != 1 || s.View.Forms[0].Values["text"] != text {
		t.Errorf("the state is %+v, %+v", s, s.View)
	}
	if s := p.call("add", call{Table: "image." + text}); !slices.Equal(s.Tables, []string{"image.a", "image." + text}) {
		t.Errorf("the tables are %q", s.Tables)
	}
}
