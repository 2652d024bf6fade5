package source

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/pixbake/pixbake/gen/vfs"
)

func folder(t *testing.T, names ...string) *Files {
	t.Helper()
	files := New(vfs.Disk{}, t.TempDir())
	for _, name := range names {
		if err := os.MkdirAll(filepath.Dir(files.Path(name)), 0o777); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(files.Path(name), []byte(name), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	return files
}

func TestGlob(t *testing.T) {
	for pattern, want := range map[string][]string{
		"art/*.png":         {"art/B.PNG", "art/a [old].png"},
		`art\*.gif`:         {"art/c.gif"},
		"art/**/*.png":      {"art/B.PNG", "art/a [old].png", "art/deep/d.png"},
		"art/*.{gif,bmp}":   {"art/c.gif"},
		"art/a [old].png":   {"art/a [old].png"},
		"./art/missing.png": {"art/missing.png"},
	} {
		files := folder(t,
			"art/a [old].png", "art/B.PNG", "art/._B.png", "art/c.gif", "art/deep/d.png", "art/folder.png/e.txt")
		got, err := files.Glob(pattern)
		if diff := cmp.Diff(want, got); err != nil || diff != "" {
			t.Errorf("%s: %v\n%s", pattern, err, diff)
		}
	}
}

func TestUsedHoldsWhatCouldChangeTheBuild(t *testing.T) {
	f := folder(t, "art/a.png", "art/deep/b.png", "other/c.png")
	_, _ = f.Read("missing.png")
	_, _ = f.Glob("art/**/*.png")
	files, folders := f.Used()
	want := [][]string{{f.Path("missing.png")}, {f.Path("art"), f.Path("art/deep")}}
	if diff := cmp.Diff(want, [][]string{files, folders}); diff != "" {
		t.Error(diff)
	}
}

func TestReadRefuses(t *testing.T) {
	files := folder(t, "art/logo.png", "huge.png")
	if err := os.Truncate(files.Path("huge.png"), MaxSize+1); err != nil {
		t.Fatal(err)
	}
	for name, want := range map[string]string{
		"art/lgo.png": `art/lgo.png does not exist; did you mean "art/logo.png"?`,
		"art":         "art is a folder",
		"huge.png":    "huge.png has 268435457 bytes, and the limit is 268435456",
	} {
		if _, err := files.Read(name); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", name, err, want)
		}
	}
}
