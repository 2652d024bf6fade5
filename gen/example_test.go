package gen_test

import (
	"context"
	"fmt"
	"log"
	"os"
	"path/filepath"

	"github.com/pixbake/pixbake/gen"
	"github.com/pixbake/pixbake/gen/manifest"
	"github.com/pixbake/pixbake/gen/vfs"
)

func Example() {
	dir, err := os.MkdirTemp("", "firmware")
	if err != nil {
		log.Fatal(err)
	}
	m, err := manifest.Parse(filepath.Join(dir, "pixbake.toml"), []byte(`
[image.arrow]
pixels = """
..#..
.###.
#.#.#
"""
format = "gfx"
out = "assets.h"
`))
	if err != nil {
		log.Fatal(err)
	}
	result, err := gen.Build(context.Background(), m)
	if err != nil {
		log.Fatal(err)
	}
	for _, a := range result.Assets {
		fmt.Printf("%s: %dx%d, % x\n", a.Name, a.Width, a.Height, a.Data)
	}
	written, err := result.Write(gen.WriteOptions{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("wrote", filepath.Base(written[0].Path))
	_ = os.RemoveAll(dir)
	// Output:
	// arrow: 5x3, 20 70 a8
	// wrote assets.h
}

// A manifest need not be a file, and an asset's pictures are decoded from its bytes.
func ExampleAssets() {
	m := &manifest.Manifest{Assets: []manifest.Asset{{
		Name:  "corner",
		Image: &manifest.Image{Picture: manifest.Picture{Pixels: "## #.", Width: 4}, Format: "ssd1306"},
	}}}
	result, err := gen.Assets(context.Background(), m)
	if err != nil {
		log.Fatal(err)
	}
	pictures, err := result.Assets[0].Pictures()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Print(pictures[0])
	// Output:
	// ####
	// ####
	// ##..
	// ##..
}

// A build can read and write files in memory, without touching the disk.
func Example_inMemory() {
	files := new(vfs.Memory)
	err := files.WriteFiles(
		vfs.File{Path: "art/dot.pbm", Data: []byte("P1 2 1 0 1")},
		vfs.File{Path: "pixbake.toml", Data: []byte(`
[image.icon]
source = "art/*.pbm"
format = "gfx"
out = "include/icons.h"
`)},
	)
	if err != nil {
		log.Fatal(err)
	}
	m, err := manifest.LoadFS(files, "pixbake.toml")
	if err != nil {
		log.Fatal(err)
	}
	result, err := gen.Build(context.Background(), m)
	if err != nil {
		log.Fatal(err)
	}
	if _, err := result.Write(gen.WriteOptions{}); err != nil {
		log.Fatal(err)
	}
	written, err := files.ReadDir("include")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(result.Assets[0].Name, "is in", written[0].Name())
	// Output:
	// icon_dot is in icons.h
}
