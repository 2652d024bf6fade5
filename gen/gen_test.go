package gen_test

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"github.com/pixbake/pixbake/gen"
	"github.com/pixbake/pixbake/gen/manifest"
)

func demo(t *testing.T) *manifest.Manifest {
	t.Helper()
	m, err := manifest.Load("../assets/demo/pixbake.toml")
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func TestSameBytesOnAnyCoreCount(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	var first []gen.File
	for _, cores := range []int{1, 2, 16} {
		runtime.GOMAXPROCS(cores)
		result, err := gen.Build(t.Context(), demo(t))
		if err != nil || len(result.Warnings) > 0 {
			t.Fatal(err, result.Warnings)
		}
		if first == nil {
			first = result.Files
		}
		diff := cmp.Diff(first, result.Files, cmpopts.IgnoreUnexported(gen.File{}), cmp.Comparer(bytes.Equal))
		if diff != "" {
			t.Errorf("on %d cores:\n%s", cores, diff)
		}
	}
}

func TestAssetsByName(t *testing.T) {
	m := demo(t)
	broken := &manifest.Image{Picture: manifest.Picture{Width: -1}}
	m.Assets = append(m.Assets, manifest.Asset{Name: "broken", Image: broken})
	result, err := gen.Assets(t.Context(), m, "hello", "icon_wifi")
	if err != nil {
		t.Fatal(err)
	}
	if len(result.Assets) != 2 || result.Assets[0].Name != "icon_wifi" || result.Assets[1].Name != "hello" {
		t.Errorf("got %d assets, want icon_wifi and hello", len(result.Assets))
	}
	for name, want := range map[string]string{
		"helo":     `did you mean "hello"?`,
		"icon_wfi": `did you mean "icon_wifi"?`,
		"broken":   "width cannot be -1",
	} {
		if _, err := gen.Assets(t.Context(), m, name); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %s", name, err, want)
		}
	}
}

// Whatever a format is called, its asset says which order it is in.
func TestEveryNameOfAFormatBuildsThatFormat(t *testing.T) {
	for _, f := range gen.Formats() {
		if f.Kind != manifest.KindImage || f.Name == "lvgl-raw" { // it needs a file
			continue
		}
		for _, name := range append(f.Aliases, f.Name) {
			image := &manifest.Image{Picture: manifest.Picture{Pixels: "#.", Width: 12, Height: 12}, Format: name}
			m := &manifest.Manifest{Assets: []manifest.Asset{{Name: "a", Image: image}}}
			result, err := gen.Assets(t.Context(), m)
			if err != nil {
				t.Fatal(err)
			}
			// These choose a format to suit the picture.
			chosen := map[string]string{
				"lvgl":         "lvgl-rgb565a8",
				"lvgl-swapped": "lvgl-rgb565a8-swapped",
				"qgf":          "qgf-mono16",
			}
			if got := result.Assets[0].Format; got != f.Name && got != chosen[f.Name] {
				t.Errorf("%s is listed under %s, but builds %s", name, f.Name, got)
			}
		}
	}
}

func TestBuildStopsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if result, err := gen.Build(ctx, demo(t)); !errors.Is(err, context.Canceled) || result.Files != nil {
		t.Errorf("got %d files and %v", len(result.Files), err)
	}
}

func TestTooManyAssets(t *testing.T) {
	m, dot := new(manifest.Manifest), &manifest.Image{Picture: manifest.Picture{Pixels: "#"}}
	for i := range 100_001 {
		m.Assets = append(m.Assets, manifest.Asset{Name: fmt.Sprint("a", i), Image: dot})
	}
	want := "image.a100000: there are 100001 assets, and the limit is 100000; split the manifest"
	if _, err := gen.Build(t.Context(), m); err == nil || err.Error() != want {
		t.Errorf("got %.200v, want %s", err, want)
	}
}

func TestWritersAtOnceNeverShowACutFile(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("Windows refuses to replace a file that is being read")
	}
	const size = 1 << 18
	dir := t.TempDir()
	path := filepath.Join(dir, "new", "a.bin")
	var writers sync.WaitGroup
	for writer := range byte(4) {
		writers.Go(func() {
			for round := range byte(20) {
				data := bytes.Repeat([]byte{writer*20 + round}, size)
				result := gen.Result{Files: []gen.File{{Path: path, Data: data}}}
				if _, err := result.Write(gen.WriteOptions{}); err != nil {
					t.Error(err)
				}
				if got, err := os.ReadFile(path); err != nil || len(got) != size || bytes.Count(got, got[:1]) != size {
					t.Errorf("read %d bytes that are not one writer's: %v", len(got), err)
				}
			}
		})
	}
	writers.Wait()
	if entries, _ := os.ReadDir(filepath.Dir(path)); len(entries) != 1 {
		t.Errorf("left %v", entries)
	}
}

func TestEveryFormatHasALibrary(t *testing.T) {
	var listed, rows []string
	for _, l := range gen.Libraries() {
		byKind := map[manifest.Kind][]string{manifest.KindImage: l.Pictures, manifest.KindFont: l.Fonts}
		for kind, names := range byKind {
			for _, name := range names {
				listed = append(listed, string(kind)+" "+name)
			}
		}
	}
	for _, f := range gen.Formats() {
		if !strings.Contains(f.For, "_order = ") {
			rows = append(rows, string(f.Kind)+" "+f.Name)
		}
	}
	slices.Sort(listed)
	slices.Sort(rows)
	if listed = slices.Compact(listed); !slices.Equal(listed, rows) {
		t.Errorf("the libraries take\n%q\nand the formats are\n%q", listed, rows)
	}
}

func TestAssetsByTheNamesThatSizesAndPrefixesGive(t *testing.T) {
	m, err := manifest.Parse(demo(t).Path, []byte(`
[font.body]
source = "weather/*.svg"
sizes = [10, 12]
[image.photo]
source = "art/photo.png"
sizes = [16, 24]
[image.bare]
source = "icons/*"
prefix = ""
[image.other]
source = "icons/*"
prefix = "ic"
`))
	if err != nil {
		t.Fatal(err)
	}
	for _, name := range []string{"body_12", "photo_16", "wifi", "ic_wifi"} {
		result, err := gen.Assets(t.Context(), m, name)
		if err != nil || len(result.Assets) != 1 || result.Assets[0].Name != name {
			t.Errorf("%s: got %d assets and %v", name, len(result.Assets), err)
		}
	}
}
