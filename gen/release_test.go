package gen

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/manifest"
)

// releasesDir has the list of releases, and a folder for each release with a
// manifest and the outputs that the release wrote.
const releasesDir = "../testdata/release"

func listedReleases(t *testing.T) []string {
	t.Helper()
	list, err := os.ReadFile(filepath.Join(releasesDir, "releases.txt"))
	if err != nil {
		t.Fatal(err)
	}
	var commits []string
	for line := range strings.Lines(string(list)) {
		if line = strings.TrimSpace(line); line != "" && !strings.HasPrefix(line, "#") {
			commits = append(commits, line)
		}
	}
	return commits
}

// A release is the subtest of one release: its folder, and what its manifest builds to now.
type release struct {
	workshop
	folder string
	result *Result
}

// forEachRelease runs a subtest for each listed release.
func forEachRelease(t *testing.T, test func(release)) {
	t.Helper()
	for _, commit := range listedReleases(t) {
		t.Run(commit, func(t *testing.T) {
			dir, err := filepath.Abs(filepath.Join(releasesDir, commit))
			if err != nil {
				t.Fatal(err)
			}
			m, err := manifest.Load(filepath.Join(dir, "pixbake.toml"))
			if err != nil {
				t.Fatal(err)
			}
			result, err := Build(t.Context(), m)
			if err != nil {
				t.Fatal(err)
			}
			test(release{newWorkshop(t), dir, result})
		})
	}
}

func TestReleaseListMatchesTheFolders(t *testing.T) {
	entries, err := os.ReadDir(releasesDir)
	if err != nil {
		t.Fatal(err)
	}
	var folders []string
	for _, entry := range entries {
		if entry.IsDir() {
			folders = append(folders, entry.Name())
		}
	}
	listed := slices.Sorted(slices.Values(listedReleases(t)))
	if len(listed) == 0 || !slices.Equal(listed, folders) {
		t.Errorf("releases.txt lists %q, and the folders are %q", listed, folders)
	}
}

// tokensOf returns the names and numbers in source code. It leaves out the parts
// that a release may change: comments, includes, conditions and PROGMEM.
func tokensOf(code []byte) []string {
	mayChange := regexp.MustCompile(`(?ms)/\*.*?\*/|// [^\n]*|^ *# [^\n]*|^#(?:if|elif|include)[^\n]*|PROGMEM`)
	code = mayChange.ReplaceAll(code, nil)
	return regexp.MustCompile(`\w+`).FindAllString(string(code), -1)
}

// lostToken returns the first token of the stored code that the new code does not have in the same order.
func lostToken(stored, built []byte) (token string, lost bool) {
	rest := tokensOf(built)
	for _, token := range tokensOf(stored) {
		at := slices.Index(rest, token)
		if at < 0 {
			return token, true
		}
		rest = rest[at+1:]
	}
	return "", false
}

// corrected returns a stored output with the changes that docs/upgrading.md lists for it.
func corrected(path string, stored []byte) []byte {
	// The underline of these LVGL fonts was below their line.
	switch filepath.Base(path) {
	case "lvgl.c":
		return bytes.ReplaceAll(stored, []byte("underline_position, -1"), []byte("underline_position, 0"))
	case "lvgl_font.bin", "lvgl_font_8.bin":
		const underlinePositionAt = 44
		clear(stored[underlinePositionAt:][:2])
	}
	return stored
}

// Source code may gain declarations, but it keeps every name and number, in order. All other files keep every byte.
func TestReleasedManifestsBuildToTheSameBytes(t *testing.T) {
	sourceCode := []string{".h", ".c", ".go", ".py", ".rs"}
	forEachRelease(t, func(r release) {
		storedFiles, err := os.ReadDir(filepath.Join(r.folder, "out"))
		if err != nil {
			r.Fatal(err)
		}
		if len(storedFiles) != len(r.result.Files) {
			r.Errorf("the release wrote %d files, and a build now makes %d", len(storedFiles), len(r.result.Files))
		}
		for _, built := range r.result.Files {
			stored, err := os.ReadFile(built.Path)
			if err != nil {
				r.Fatal(err)
			}
			stored = corrected(built.Path, stored)
			if slices.Contains(sourceCode, filepath.Ext(built.Path)) {
				if token, lost := lostToken(stored, built.Data); lost {
					r.Errorf("%s has lost %s", built.Path, token)
				}
			} else if !bytes.Equal(stored, built.Data) {
				r.Errorf("%s has changed", built.Path)
			}
		}
	})
}

// readBack uses each stored output of want as the source of a table, and calls compare with
// the result. keysFor returns the table's keys, or false if the file cannot be read back.
func (r release) readBack(
	want *Asset, outputs []string, keysFor func(*Asset, string) (string, bool), compare func(got *Asset, file string),
) {
	r.Helper()
	for _, file := range outputs {
		keys, readable := keysFor(want, filepath.Join(r.folder, file))
		if !readable {
			continue
		}
		result, err := r.build(fmt.Sprintf("[%s.back]\n%sout = []\n", want.Kind, keys))
		if err != nil {
			r.Errorf("%s in %s: %v", want.Name, file, err)
			continue
		}
		got := result.Assets[0]
		if !bytes.Equal(got.Data, want.Data) {
			r.Errorf("%s in %s reads back as\n% x, want\n% x", want.Name, file, got.Data, want.Data)
		}
		compare(got, file)
	}
}

// pictureKeys returns the keys that read a picture from a stored output and encode it as before.
// It reports false for a file that does not say enough to be read without more keys.
func pictureKeys(a *Asset, file string) (string, bool) {
	spec := a.Spec.Image
	keys := fmt.Sprintf("source = '%s'\nformat = %q\nmask = %t\n", file, a.Format, spec.Mask)
	if spec.Compress != "" {
		keys += fmt.Sprintf("compress = %q\n", spec.Compress)
	}
	if spec.ChannelOrder != "" {
		keys += fmt.Sprintf("channel_order = %q\n", spec.ChannelOrder)
	}
	if spec.Palette != nil { // otherwise the same colours get other indexes
		keys += fmt.Sprintf("palette = ['%s']\n", strings.Join(spec.Palette, "', '"))
	}
	switch filepath.Ext(file) {
	case ".h", ".c", ".go", ".py", ".rs":
		return keys + fmt.Sprintf("source_symbol = %q\n", a.Name), true
	case ".bin", ".qgf":
		if spec.LVGLVersion != 0 {
			keys += fmt.Sprintf("lvgl_version = %d\n", spec.LVGLVersion)
		}
		return keys + fmt.Sprintf("source_format = %q\n", a.Format), true
	case ".xbm", ".bmp":
		return keys, true
	}
	return "", false
}

func TestReleasedPicturesReadBack(t *testing.T) {
	forEachRelease(t, func(r release) {
		for _, want := range r.result.Assets {
			if want.Kind != manifest.KindImage {
				continue
			}
			r.readBack(want, want.Spec.Image.Out, pictureKeys, func(got *Asset, file string) {
				if got.Width != want.Width || got.Height != want.Height {
					r.Errorf("%s in %s reads back as %dx%d", want.Name, file, got.Width, got.Height)
				}
				if !slices.Equal(got.Delays, want.Delays) {
					r.Errorf("%s in %s has the delays %v, want %v", want.Name, file, got.Delays, want.Delays)
				}
			})
		}
	})
}

// fontKeys returns the keys that read a font from a stored output and encode it as before.
// It reports false for the outputs that docs/fonts.md says cannot be read back.
func fontKeys(a *Asset, file string) (string, bool) {
	spec := a.Spec.Font
	keys := fmt.Sprintf("source = '%s'\nformat = %q\n", file, a.Format)
	if spec.BPP != 0 {
		keys += fmt.Sprintf("bpp = %d\n", spec.BPP)
	}
	if spec.Compress != "" {
		keys += fmt.Sprintf("compress = %q\n", spec.Compress)
	}
	if spec.Boxes != "" {
		keys += fmt.Sprintf("boxes = %q\n", spec.Boxes)
	}
	if spec.LVGLVersion != 0 {
		keys += fmt.Sprintf("lvgl_version = %d\n", spec.LVGLVersion)
	}
	switch filepath.Ext(file) {
	case ".h", ".c":
		readable := a.Format != "ssd1306" && a.Format != "badge"
		return keys + fmt.Sprintf("source_symbol = %q\n", a.Name), readable
	case ".bin", ".vlw", ".qff", ".bdf", ".json":
		return keys, true
	}
	return "", false
}

func TestReleasedFontsReadBack(t *testing.T) {
	forEachRelease(t, func(r release) {
		for _, want := range r.result.Assets {
			if want.Kind != manifest.KindFont {
				continue
			}
			r.readBack(want, want.Spec.Font.Out, fontKeys, func(got *Asset, file string) {
				r.compareMetrics(got, want, file)
			})
		}
	})
}

// compareMetrics compares two decoded fonts. Equal data is not enough, because
// some formats keep their metrics in tables beside the data.
func (w workshop) compareMetrics(got, want *Asset, file string) {
	w.Helper()
	extension := filepath.Ext(file)
	if extension == ".json" { // the badge editor's file has no baseline
		return
	}
	gotFont, wantFont := *w.fontOf(got), *w.fontOf(want)
	if extension == ".bin" && want.Format == "u8g2" { // only the generated constants have the line height
		gotFont.Ascent, gotFont.Descent = wantFont.Ascent, wantFont.Descent
	}
	if !reflect.DeepEqual(gotFont, wantFont) {
		w.Errorf("%s in %s reads back with other glyphs or metrics", want.Name, file)
	}
}

func (w workshop) fontOf(a *Asset) *codec.Font {
	w.Helper()
	font, err := a.Font()
	if err != nil {
		w.Fatal(err)
	}
	return font
}
