//go:build linux

package main

import (
	_ "embed"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
)

var (
	//go:embed resvg.js
	resvg []byte
	//go:embed thumbnail.py
	thumbnail []byte
)

func sourceBenchmarks() []benchmark {
	const (
		iconFlags  = " --sizes 24 --format gfx -q -o out/a.h"
		photoFlags = " --width 128 --height 64 --format ssd1306 --dither floyd-steinberg -q -o out/a.h"
	)
	photo := func(kind, file string) benchmark {
		python := "/usr/bin/python3 thumbnail.py " + file + " out/a.h"
		return benchmark{"a 12-megapixel " + kind + " JPEG to 128x64", 15, []tool{
			{"pixbake", "pixbake image " + file + photoFlags},
			{"Pillow's thumbnail", python},
			{"Pillow, drafted grey", python + " grey"},
		}}
	}
	return []benchmark{
		{"1,000 SVG icons at 24 px into a header", 15, []tool{
			{"pixbake", "pixbake image svg/0/*.svg" + iconFlags},
			{"resvg-js", "node resvg.js svg/0 out/a.h"},
			{"pixbake, 10,000 icons", "pixbake image svg/*/*.svg" + iconFlags},
		}},
		photo("baseline", "photo.jpg"),
		photo("progressive", "progressive.jpg"),
	}
}

// writeSources writes the inputs of the SVG and JPEG benchmarks. photo.jpg must already exist.
// The icons come from npm's lucide-static, which must be in NODE_PATH together with @resvg/resvg-js.
func writeSources() error {
	errs := []error{os.WriteFile("resvg.js", resvg, 0o666), os.WriteFile("thumbnail.py", thumbnail, 0o666)}
	_ = exec.Command("jpegtran", "-progressive", "-outfile", "progressive.jpg", "photo.jpg").Run()
	icons, _ := filepath.Glob(filepath.Join(os.Getenv("NODE_PATH"), "lucide-static/icons/*.svg"))
	for _, path := range icons[:min(len(icons), 1000)] {
		data, err := os.ReadFile(path)
		errs = append(errs, err)
		for folder := range 10 {
			dir := fmt.Sprint("svg/", folder)
			name := filepath.Join(dir, filepath.Base(path))
			errs = append(errs, os.MkdirAll(dir, 0o777), os.WriteFile(name, data, 0o666))
		}
	}
	return errors.Join(errs...)
}
