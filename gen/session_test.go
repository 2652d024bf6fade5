package gen

import (
	"bytes"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/pixbake/pixbake/gen/manifest"
	"github.com/pixbake/pixbake/gen/vfs"
)

// swatches is a picture of four pixels: red, white, grey and black.
const swatches = "P3 4 1 255\n255 0 0  255 255 255  100 100 100  0 0 0\n"

func parseIn(t *testing.T, fsys vfs.FS, text string) *manifest.Manifest {
	t.Helper()
	m, err := manifest.Parse("pixbake.toml", []byte(text))
	if err != nil {
		t.Fatal(err)
	}
	m.FS = fsys
	return m
}

// draftOf builds the first table of a manifest in a session.
func draftOf(t *testing.T, session *Session, m *manifest.Manifest) *Draft {
	t.Helper()
	draft, err := session.Draft(t.Context(), m, m.Assets[0])
	if err != nil {
		t.Fatal(err)
	}
	return draft
}

func TestSessionCacheHeedsTransparent(t *testing.T) {
	memory := inMemory(t, map[string]string{"a.ppm": swatches})
	var session Session
	// The first byte is the picture, and the second its mask. Each edit follows a build that has filled the cache.
	for _, edit := range []struct {
		transparent string
		want        []byte
	}{
		{"#ff0000", []byte{0b0100_0000, 0b0111_0000}},
		{"#ffffff", []byte{0b0000_0000, 0b1011_0000}},
		{"#000000", []byte{0b0100_0000, 0b1110_0000}},
	} {
		table := "[image.a]\nsource = 'a.ppm'\nformat = 'gfx'\nmask = true\nink = 'light'\n" +
			"transparent = '" + edit.transparent + "'"
		if got := draftOf(t, &session, parseIn(t, memory, table)).Assets[0].Data; !bytes.Equal(got, edit.want) {
			t.Errorf("the cache has ignored transparent = %q: got %08b, want %08b", edit.transparent, got, edit.want)
		}
	}
}

// A cache key that leaves out a manifest key shows as a draft that differs from a fresh build.
func TestSessionCacheHeedsEveryKey(t *testing.T) {
	memory := inMemory(t, map[string]string{"a.ppm": swatches})
	edits := []string{
		"transparent = '#ffffff'", "threshold = 50", "gamma = 3.0", "dither = 'bayer'", "invert = true",
		"ink = 'dark'", "crop = [1, 0, 2, 1]", "tile = [2, 1]", "trim = true", "rotate = 90", "flip = 'horizontal'",
		"width = 9", "height = 3", "width = 8\nheight = 8\nbackground = '#00ff00'", "width = 7\nfilter = 'nearest'",
	}
	var session Session
	for _, format := range []string{"gfx", "gray4", "rgb565", "argb8888"} {
		for _, edit := range edits {
			for _, keys := range []string{"", edit} {
				m := parseIn(t, memory, "[image.a]\nsource = 'a.ppm'\nformat = '"+format+"'\n"+keys)
				cached, fresh := draftOf(t, &session, m), draftOf(t, new(Session), m)
				if !bytes.Equal(cached.Assets[0].Data, fresh.Assets[0].Data) {
					t.Errorf("in %s, the cache has ignored adding or removing %s", format, edit)
				}
			}
		}
	}
}

func TestGlobsFindUnsavedFiles(t *testing.T) {
	memory := inMemory(t, map[string]string{"art/saved.ppm": swatches})
	session := Session{Unsaved: map[string][]byte{"art/new.ppm": []byte(swatches)}}
	draft := draftOf(t, &session, parseIn(t, memory, "[image.a]\nsource = 'art/*.ppm'\nformat = 'gfx'"))
	var names []string
	for _, a := range draft.Assets {
		names = append(names, a.Name)
	}
	if want := []string{"a_new", "a_saved"}; !slices.Equal(names, want) {
		t.Errorf("got the assets %q, want %q", names, want)
	}
	if _, err := memory.Stat("art/new.ppm"); err == nil {
		t.Error("the unsaved file was written")
	}
}

// The editor must learn which keys apply before any of them is set.
func TestDraftSaysWhichKeysAndValuesApply(t *testing.T) {
	memory := inMemory(t, map[string]string{"a.ppm": swatches})
	for _, test := range []struct {
		table, unused, used string
		choices             map[string][]string
	}{
		{
			table:   "[image.a]\nsource = 'a.ppm'\nformat = 'gfx'",
			unused:  "byte_order colors palette hinting index fit",
			used:    "bit_order compress dither threshold mask",
			choices: map[string][]string{"compress": {"none", "auto", "pixbake", "marlin"}},
		},
		{
			table:   "[image.a]\nsource = 'a.ppm'\nformat = 'rgb888'\nwidth = 2",
			unused:  "bit_order byte_order compress dither threshold",
			used:    "channel_order fit gamma",
			choices: map[string][]string{"compress": {"none"}},
		},
		{
			table:   "[font.a]\nsource = '5x7'\nformat = 'gfx'",
			unused:  "bpp compress kerning size boxes",
			used:    "progmem chars",
			choices: map[string][]string{"bpp": {"1"}, "compress": {"none"}},
		},
		{
			table:   "[badge.a]\nmodel = 'm1-8'\n[[badge.a.slot]]\npixels = '#'",
			unused:  "address slot.0.font slot.0.dither",
			used:    "port slot.0.align",
			choices: map[string][]string{},
		},
	} {
		draft := draftOf(t, new(Session), parseIn(t, memory, test.table))
		for key := range strings.FieldsSeq(test.unused) {
			if !slices.Contains(draft.Unused, key) {
				t.Errorf("%s\n%s is not listed as unused", test.table, key)
			}
		}
		for key := range strings.FieldsSeq(test.used) {
			if slices.Contains(draft.Unused, key) {
				t.Errorf("%s\n%s is listed as unused", test.table, key)
			}
		}
		if diff := cmp.Diff(test.choices, draft.Choices); diff != "" {
			t.Errorf("%s\nhas other choices:\n%s", test.table, diff)
		}
	}
}
