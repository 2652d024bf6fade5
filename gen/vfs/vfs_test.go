package vfs_test

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"slices"
	"testing"

	"github.com/pixbake/pixbake/gen/vfs"
)

// eachFS runs a test on every implementation, in an empty working folder. The disk is the reference for the others.
func eachFS(t *testing.T, test func(t *testing.T, fsys vfs.FS)) {
	t.Helper()
	for name, fsys := range map[string]vfs.FS{
		"disk":           vfs.Disk{},
		"memory":         new(vfs.Memory),
		"memory on disk": &vfs.Memory{Base: vfs.Disk{}},
	} {
		t.Run(name, func(t *testing.T) {
			t.Chdir(t.TempDir())
			test(t, fsys)
		})
	}
}

func write(t *testing.T, fsys vfs.FS, path, content string) {
	t.Helper()
	if err := fsys.WriteFiles(vfs.File{Path: path, Data: []byte(content)}); err != nil {
		t.Fatal(err)
	}
}

func read(t *testing.T, fsys vfs.FS, path string) string {
	t.Helper()
	file, err := fsys.Open(path)
	if err != nil {
		t.Fatal(err)
	}
	content, err := io.ReadAll(file)
	if err := errors.Join(err, file.Close()); err != nil {
		t.Fatal(err)
	}
	return string(content)
}

func stat(t *testing.T, fsys vfs.FS, path string) fs.FileInfo {
	t.Helper()
	info, err := fsys.Stat(path)
	if err != nil {
		t.Fatal(err)
	}
	return info
}

// list returns the names in a folder, with a slash after each folder.
func list(t *testing.T, fsys vfs.FS, path string) []string {
	t.Helper()
	entries, err := fsys.ReadDir(path)
	if err != nil {
		t.Fatal(err)
	}
	var names []string
	for _, entry := range entries {
		name := entry.Name()
		if entry.IsDir() {
			name += "/"
		}
		names = append(names, name)
	}
	return names
}

func TestWrittenFilesReadBack(t *testing.T) {
	eachFS(t, func(t *testing.T, fsys vfs.FS) {
		t.Helper()
		if got := list(t, fsys, "."); got != nil {
			t.Errorf("the empty folder lists %q", got)
		}
		write(t, fsys, "art/b.png", "old")
		write(t, fsys, "art/b.png", "newer")
		write(t, fsys, "art/a/deep.png", "")
		if got := read(t, fsys, "art/a/../b.png"); got != "newer" {
			t.Errorf("read %q, want the last write", got)
		}
		if info := stat(t, fsys, "art/b.png"); info.Size() != 5 || !info.Mode().IsRegular() {
			t.Errorf("the file is described as %s", fs.FormatFileInfo(info))
		}
		if got, want := list(t, fsys, "art"), []string{"a/", "b.png"}; !slices.Equal(got, want) {
			t.Errorf("the folder lists %q, want %q", got, want)
		}
	})
}

func TestMissingFiles(t *testing.T) {
	eachFS(t, func(t *testing.T, fsys vfs.FS) {
		t.Helper()
		_, statErr := fsys.Stat("missing")
		_, openErr := fsys.Open("missing")
		_, listErr := fsys.ReadDir("missing")
		for _, err := range []error{statErr, openErr, listErr} {
			if !errors.Is(err, fs.ErrNotExist) {
				t.Errorf("got %v, want fs.ErrNotExist", err)
			}
		}
	})
}

func TestAFailedWriteChangesNothing(t *testing.T) {
	eachFS(t, func(t *testing.T, fsys vfs.FS) {
		t.Helper()
		write(t, fsys, "a.h", "old")
		err := fsys.WriteFiles(
			vfs.File{Path: "a.h", Data: []byte("new")},
			vfs.File{Path: "out/b.h"},
			vfs.File{Path: "a.h/below a file"},
		)
		if err == nil {
			t.Fatal("a file was written below another file")
		}
		if got := read(t, fsys, "a.h"); got != "old" {
			t.Errorf("a.h has become %q", got)
		}
		if got := list(t, fsys, "."); !slices.Equal(got, []string{"a.h"}) {
			t.Errorf("the folder lists %q, want only a.h", got)
		}
	})
}

func TestSameFile(t *testing.T) {
	eachFS(t, func(t *testing.T, fsys vfs.FS) {
		t.Helper()
		write(t, fsys, "a", "same")
		write(t, fsys, "b", "same")
		absolute, err := fsys.Abs("a")
		if err != nil {
			t.Fatal(err)
		}
		if !fsys.SameFile(stat(t, fsys, "a"), stat(t, fsys, absolute)) {
			t.Errorf("a and %s are taken for two files", absolute)
		}
		if fsys.SameFile(stat(t, fsys, "a"), stat(t, fsys, "b")) {
			t.Error("a and b are taken for one file")
		}
	})
}

func TestMemoryHidesItsBaseAndNeverWritesIt(t *testing.T) {
	t.Chdir(t.TempDir())
	write(t, vfs.Disk{}, "art/both.png", "saved")
	write(t, vfs.Disk{}, "art/disk.png", "saved")
	overlay := &vfs.Memory{Base: vfs.Disk{}}
	write(t, overlay, "art/both.png", "unsaved")
	write(t, overlay, "art/a.png", "unsaved")

	if got, want := list(t, overlay, "art"), []string{"a.png", "both.png", "disk.png"}; !slices.Equal(got, want) {
		t.Errorf("the folder lists %q, want %q", got, want)
	}
	for path, want := range map[string]string{"art/both.png": "unsaved", "art/disk.png": "saved"} {
		if got := read(t, overlay, path); got != want {
			t.Errorf("%s is %q, want %q", path, got, want)
		}
	}
	if _, err := os.Stat("art/a.png"); err == nil || read(t, vfs.Disk{}, "art/both.png") != "saved" {
		t.Error("a write has reached the disk")
	}
}

func TestAFolderInTheWayChangesNothing(t *testing.T) {
	eachFS(t, func(t *testing.T, fsys vfs.FS) {
		t.Helper()
		write(t, fsys, "a.h", "old")
		write(t, fsys, "out/b.h", "")
		if fsys.WriteFiles(vfs.File{Path: "a.h", Data: []byte("new")}, vfs.File{Path: "out"}) == nil {
			t.Fatal("a file has replaced a folder")
		}
		if got := read(t, fsys, "a.h"); got != "old" {
			t.Errorf("a.h has become %q", got)
		}
	})
}

func TestAFolderInMemoryHidesAFileInItsBase(t *testing.T) {
	t.Chdir(t.TempDir())
	write(t, vfs.Disk{}, "art", "a file")
	overlay := &vfs.Memory{Base: vfs.Disk{}}
	write(t, overlay, "art/a.png", "unsaved")

	if !stat(t, overlay, "art").IsDir() {
		t.Error("art is not described as a folder")
	}
	for folder, want := range map[string][]string{".": {"art/"}, "art": {"a.png"}} {
		if got := list(t, overlay, folder); !slices.Equal(got, want) {
			t.Errorf("%s lists %q, want %q", folder, got, want)
		}
	}
}
