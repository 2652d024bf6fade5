//go:build linux

// Bench times pixbake beside the tools that it replaces. It makes its own
// inputs, and runs whole processes in turn, so that a busy spell slows all alike.
//
//	go build ./cmd/pixbake && go run ./cmd/internal/bench ./pixbake
//
// A peer that is not installed is left out. docs/performance.md names them.
package main

import (
	"errors"
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"time"
)

// A race is one piece of work. The first runner is the one that the others are measured against.
type race struct {
	work    string
	rounds  int
	runners []runner
}

type runner struct{ name, command string }

func races() []race {
	const (
		pictures = " --format ssd1306 --dither floyd-steinberg -q -o "
		python   = "/usr/bin/python3 pillow.py "
	)
	return slices.Concat([]race{
		{"1,000 PNGs, dithered, into a header", 15, []runner{
			{"pixbake", "pixbake image png/0/*.png" + pictures + "out/a.h"},
			{"an earlier pixbake", "pixbake-old image png/0/*.png" + pictures + "out/a.h"},
			{"Pillow", python + "png/0/*.png out/a.h"},
			{"pixbake, into Go", "pixbake image png/0/*.png" + pictures + "out/a.go"},
			{"pixbake, 10,000 PNGs", "pixbake image png/*/*.png" + pictures + "out/a.h"},
		}},
		{"DejaVu Sans's ASCII at 16 px", 31, []runner{
			{"pixbake", "pixbake font font.ttf --size 16 --format gfx -q -o out/a.h"},
			{"an earlier pixbake", "pixbake-old font font.ttf --size 16 --format gfx -q -o out/a.h"},
			{"fontconvert", "fontconvert font.ttf 8"}, // points, at 141 to the inch
			{"lv_font_conv", "lv_font_conv --font font.ttf --size 16 --bpp 1 -r 0x20-0x7e --format lvgl -o out/a.c"},
		}},
		{"all of Unifont's BDF to u8g2", 5, []runner{
			{"pixbake", "pixbake font unifont.bdf --chars 32-65535 --missing skip --format u8g2 -q -o out/a.h"},
			{"bdfconv", "bdfconv -f 1 -m 32-65535 -n a -o out/a.c unifont.bdf"},
		}},
		{"a sheet to .mcm", 31, []runner{
			{"pixbake", "pixbake osd sheet.png -q -o out/a.mcm"},
			{"max7456tool", "max7456tool -f build --margin 0 sheet.png out/a.mcm"},
		}},
	}, sourceRaces(), lvglRaces(), packRaces())
}

func main() {
	log.SetFlags(0)
	log.SetPrefix("bench: ")
	only := flag.String("only", "", "run only the work whose name has this `text`")
	inputs := flag.Bool("inputs", false, "only write the inputs, into the working folder")
	flag.Parse()
	var err error
	switch {
	case *inputs:
		err = writeInputs()
	case flag.NArg() == 1:
		err = bench(flag.Arg(0), *only)
	default:
		err = errors.New("name the pixbake binary to time")
	}
	if err != nil {
		log.Fatal(err)
	}
}

// A track is the folder that holds the inputs, and the programs that are not looked for on the PATH.
type track struct {
	dir      string
	programs map[string]string
}

func bench(pixbake, only string) error {
	pixbake, absErr := filepath.Abs(pixbake)
	self, selfErr := os.Executable()
	dir, dirErr := os.MkdirTemp("", "pixbake-bench")
	if err := errors.Join(absErr, selfErr, dirErr); err != nil {
		return err
	}
	defer os.RemoveAll(dir) //nolint:errcheck // the system clears its temporary folder
	t := track{dir, map[string]string{"pixbake": pixbake, "bench": self}}
	// In a process of its own, since a child's peak memory starts from its parent's.
	if _, _, err := t.run("bench -inputs"); err != nil {
		return err
	}
	for _, r := range races() {
		if strings.Contains(r.work, only) {
			t.race(r)
		}
	}
	if strings.Contains(editorWork, only) {
		t.timeEditor()
	}
	return nil
}

func (t track) race(r race) {
	times := make([][]time.Duration, len(r.runners))
	peaks := make([]int64, len(r.runners))
	failures := make([]error, len(r.runners))
	for range r.rounds {
		for i, runner := range r.runners {
			if failures[i] == nil {
				took, peak, err := t.run(runner.command)
				times[i], peaks[i], failures[i] = append(times[i], took), max(peaks[i], peak), err
			}
		}
	}
	median := func(i int) float64 { return slices.Sorted(slices.Values(times[i]))[len(times[i])/2].Seconds() * 1000 }
	fmt.Printf("%s (median of %d)\n", r.work, r.rounds)
	for i, runner := range r.runners {
		if failures[i] != nil {
			fmt.Printf("  %-22s left out: %v\n", runner.name, failures[i])
			continue
		}
		fmt.Printf("  %-22s %8.1f ms %6.2fx %6.1f MB\n", runner.name, median(i), median(i)/median(0), float64(peaks[i])/1e6)
	}
}

// run returns a command's time and its peak memory in bytes. Each run has to write its outputs anew.
func (t track) run(command string) (took time.Duration, peak int64, err error) {
	out := filepath.Join(t.dir, "out")
	if err := errors.Join(os.RemoveAll(out), os.Mkdir(out, 0o777)); err != nil {
		return 0, 0, err
	}
	args := strings.Fields(command)
	if path, ok := t.programs[args[0]]; ok {
		args[0] = path
	}
	cmd := exec.Command(args[0], args[1:]...)
	cmd.Dir = t.dir
	start := time.Now()
	said, err := cmd.CombinedOutput()
	if took = time.Since(start); err != nil {
		return 0, 0, fmt.Errorf("%w %.200q", err, said)
	}
	return took, cmd.ProcessState.SysUsage().(*syscall.Rusage).Maxrss << 10, nil
}
