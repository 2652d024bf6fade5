package source

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/pixbake/pixbake/gen/vfs"
)

// These are three ways to store one word, from the Unicode and ISO 8859-1 tables.
const (
	joined    = "f\u00fcr"
	separated = "fu\u0308r"
	latin1    = "f\xfcr"
)

// inMemory returns files that each hold their own name. Not every disk can store every name.
func inMemory(t *testing.T, names ...string) *Files {
	t.Helper()
	memory := new(vfs.Memory)
	for _, name := range names {
		if err := memory.WriteFiles(vfs.File{Path: filepath.FromSlash(name), Data: []byte(name)}); err != nil {
			t.Fatal(err)
		}
	}
	return New(memory, ".")
}

func TestANameFindsEverySpelling(t *testing.T) {
	spellings := []string{joined, separated, latin1}
	for _, stored := range spellings {
		for _, typed := range spellings {
			name := stored + "/" + stored + ".png"
			files := inMemory(t, name, stored+"/other.png")

			content, err := files.Read(typed + "/" + typed + ".png")
			if string(content) != name {
				t.Errorf("reading %+q gives %+q, %v", typed, content, err)
			}
			if read, _ := files.Used(); !cmp.Equal(read, []string{filepath.FromSlash(name)}) {
				t.Errorf("a depfile would name %+q, and not %+q", read, name)
			}
			for _, pattern := range []string{typed + "/f*", "*/" + typed + "*", "**/{" + typed + ",x}.png"} {
				if found, err := files.Glob(pattern); !cmp.Equal(found, []string{name}) {
					t.Errorf("%+q finds %+q instead of %+q: %v", pattern, found, name, err)
				}
			}
		}
	}
}

func TestTwoSpellingsInOneFolderStayApart(t *testing.T) {
	names := []string{separated + ".png", joined + ".png"}
	files := inMemory(t, names...)
	for _, name := range names {
		if content, err := files.Read(name); string(content) != name {
			t.Errorf("reading %+q gives %+q, %v", name, content, err)
		}
	}
	if found, err := files.Glob("{f*,é}.png"); !cmp.Equal(found, names) {
		t.Errorf("the glob finds %+q: %v", found, err)
	}
}

func TestBracketsInTheNameOfAFolder(t *testing.T) {
	files := inMemory(t, "art/Icons [v2]/a.png", "art/Icons 2/b.png", "art/{old}/c.png", "art/[/d.png")
	for pattern, want := range map[string]string{
		"art/Icons [v2]/*.png":   "art/Icons [v2]/a.png",
		"art/Icons [[]v2]/*.png": "art/Icons [v2]/a.png",
		"art/Icons [12]/*.png":   "art/Icons 2/b.png",
		"art/{old}/*.png":        "art/{old}/c.png",
		"art/[/*.png":            "art/[/d.png",
	} {
		if found, err := files.Glob(pattern); !cmp.Equal(found, []string{want}) {
			t.Errorf("%s finds %q: %v", pattern, found, err)
		}
	}
}

func TestBracketsAfterAWildcardGetAPatternThatWorks(t *testing.T) {
	files := inMemory(t, "art/Icons [v2]/a.png", "art/{old}/b.png", "art/c [1.png")
	for pattern, advised := range map[string]string{
		"**/Icons [v2]/*.{png,gif}": "**/Icons [[]v2]/*.{png,gif}",
		"*/{old}/*.png":             "*/?old?/*.png",
		"art/c [*.png":              "art/c [[]*.png",
	} {
		if _, err := files.Glob(pattern); err == nil || !strings.Contains(err.Error(), `write "`+advised+`"`) {
			t.Errorf("%s gives %v", pattern, err)
		}
		if found, err := files.Glob(advised); len(found) != 1 {
			t.Errorf("%s finds %q: %v", advised, found, err)
		}
	}
}

func TestAnOutputGoesIntoTheFolderThatExists(t *testing.T) {
	for _, stored := range []string{separated, latin1} {
		files := inMemory(t, stored+"/a.png")
		want := filepath.Join(stored, "new", joined+".h")
		if got := files.Path(joined + "/new/" + joined + ".h"); got != want {
			t.Errorf("got %+q, want %+q", got, want)
		}
	}
}
