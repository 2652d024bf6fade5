package gen

import (
	"bytes"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/pixbake/pixbake/gen/manifest"
)

// released holds a manifest of the first release, and the outputs that it wrote.
const released = "../testdata/release/v1"

func buildReleased(t *testing.T) *Result {
	t.Helper()
	m, err := manifest.Load(filepath.Join(released, "pixbake.toml"))
	if err != nil {
		t.Fatal(err)
	}
	result, err := Build(t.Context(), m)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

// codeOf returns the words and numbers of source code, without its comments and includes.
func codeOf(text []byte) []string {
	text = regexp.MustCompile(`(?ms)/\*.*?\*/|// [^\n]*|^# [^\n]*|^ +# [^\n]*|^#(?:if|elif|include)[^\n]*|PROGMEM`).ReplaceAll(text, nil)
	return regexp.MustCompile(`\w+`).FindAllString(string(text), -1)
}

// Comments and guards may change in source code, but every name and number stays, in its order.
func TestReleasedManifestStillBuilds(t *testing.T) {
	for _, f := range buildReleased(t).Files {
		old, err := os.ReadFile(f.Path)
		if err != nil {
			t.Fatal(err)
		}
		if !f.Marked && !bytes.Equal(old, f.Data) {
			t.Errorf("%s has changed", f.Path)
		}
		rest := codeOf(f.Data)
		for _, word := range codeOf(old) {
			at := slices.Index(rest, word)
			if at < 0 {
				t.Fatalf("%s has lost %s", f.Path, word)
			}
			rest = rest[at+1:]
		}
	}
}

func TestReleasedOutputsReadBack(t *testing.T) {
	folder, err := filepath.Abs(released)
	if err != nil {
		t.Fatal(err)
	}
	var tables strings.Builder
	var want [][]byte
	for _, a := range buildReleased(t).Assets {
		if a.Kind != manifest.KindImage {
			continue
		}
		for _, file := range a.Spec.Image.Out {
			if !slices.Contains([]string{".h", ".c", ".go", ".py", ".rs"}, filepath.Ext(file)) {
				continue
			}
			fmt.Fprintf(&tables, "[image.back%d]\nsource = '%s'\nsource_symbol = %q\nformat = %q\nmask = %t\nout = []\n",
				len(want), filepath.Join(folder, file), a.Name, a.Format, a.Spec.Image.Mask)
			want = append(want, a.Data)
		}
	}
	result, err := newWorkshop(t).build(tables.String())
	if err != nil {
		t.Fatal(err)
	}
	for i, a := range result.Assets {
		if !bytes.Equal(a.Data, want[i]) {
			t.Errorf("%s of %s reads back as\n% x, want\n% x", a.Spec.Image.SourceSymbol, a.Source, a.Data, want[i])
		}
	}
}
