//go:build linux

// Bench times pixbake against the tools that it replaces. It generates its own inputs, and times
// whole processes. The tools take turns, so that a busy period on the machine slows them all equally.
//
//	go build ./cmd/pixbake && go run ./cmd/internal/bench ./pixbake
//
// A tool that is not installed is left out. docs/performance.md lists the tools.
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

// A benchmark is one task, done by several tools. The first tool is the baseline for the others.
type benchmark struct {
	name   string
	rounds int
	tools  []tool
}

// A tool is one way to do a task. Its command is split at spaces, and runs without a shell.
type tool struct{ name, command string }

func allBenchmarks() []benchmark {
	return slices.Concat(basicBenchmarks(), sourceBenchmarks(), lvglBenchmarks(), packBenchmarks())
}

func basicBenchmarks() []benchmark {
	const (
		pictures = " --format ssd1306 --dither floyd-steinberg -q -o "
		python   = "/usr/bin/python3 pillow.py "
	)
	return []benchmark{
		{"1,000 PNGs, dithered, into a header", 15, []tool{
			{"pixbake", "pixbake image png/0/*.png" + pictures + "out/a.h"},
			{"an earlier pixbake", "pixbake-old image png/0/*.png" + pictures + "out/a.h"},
			{"Pillow", python + "png/0/*.png out/a.h"},
			{"pixbake, into Go", "pixbake image png/0/*.png" + pictures + "out/a.go"},
			{"pixbake, 10,000 PNGs", "pixbake image png/*/*.png" + pictures + "out/a.h"},
		}},
		{"DejaVu Sans's ASCII at 16 px", 31, []tool{
			{"pixbake", "pixbake font font.ttf --size 16 --format gfx -q -o out/a.h"},
			{"an earlier pixbake", "pixbake-old font font.ttf --size 16 --format gfx -q -o out/a.h"},
			{"fontconvert", "fontconvert font.ttf 8"}, // 8 points at fontconvert's 141 dpi is about 16 px
			{"lv_font_conv", "lv_font_conv --font font.ttf --size 16 --bpp 1 -r 0x20-0x7e --format lvgl -o out/a.c"},
		}},
		{"all of Unifont's BDF to u8g2", 5, []tool{
			{"pixbake", "pixbake font unifont.bdf --chars 32-65535 --missing skip --format u8g2 -q -o out/a.h"},
			{"bdfconv", "bdfconv -f 1 -m 32-65535 -n a -o out/a.c unifont.bdf"},
		}},
		{"a sheet to .mcm", 31, []tool{
			{"pixbake", "pixbake osd sheet.png -q -o out/a.mcm"},
			{"max7456tool", "max7456tool -f build --margin 0 sheet.png out/a.mcm"},
		}},
	}
}

func main() {
	log.SetFlags(0)
	log.SetPrefix("bench: ")
	only := flag.String("only", "", "run only the benchmarks whose name has this `text`")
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

// A workspace is where the benchmarks run.
type workspace struct {
	dir      string            // holds the inputs and the outputs
	programs map[string]string // paths of the programs that are not looked up in PATH, by name
}

func bench(pixbake, only string) error {
	pixbake, err := filepath.Abs(pixbake)
	if err != nil {
		return err
	}
	self, err := os.Executable()
	if err != nil {
		return err
	}
	dir, err := os.MkdirTemp("", "pixbake-bench")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir) //nolint:errcheck // the system clears its temporary folder
	w := workspace{dir: dir, programs: map[string]string{"pixbake": pixbake, "bench": self}}
	// A separate process writes the inputs, to keep this process small.
	// The peak memory that Linux reports for a child starts from the size of its parent.
	if _, _, err := w.run("bench -inputs"); err != nil {
		return err
	}
	for _, b := range allBenchmarks() {
		if strings.Contains(b.name, only) {
			printResults(b, w.measure(b))
		}
	}
	if strings.Contains(editorBenchmark, only) {
		w.timeEditor()
	}
	return nil
}

// A result holds the measurements of one tool.
type result struct {
	times      []time.Duration
	peakMemory int64 // bytes
	err        error // of the run that failed, after which the tool is not run again
}

func (r result) medianMS() float64 {
	sorted := slices.Sorted(slices.Values(r.times))
	return sorted[len(sorted)/2].Seconds() * 1000
}

// measure returns one result for each of b's tools.
func (w workspace) measure(b benchmark) []result {
	results := make([]result, len(b.tools))
	for range b.rounds {
		for i, tool := range b.tools {
			r := &results[i]
			if r.err != nil {
				continue
			}
			elapsed, peakMemory, err := w.run(tool.command)
			r.times = append(r.times, elapsed)
			r.peakMemory = max(r.peakMemory, peakMemory)
			r.err = err
		}
	}
	return results
}

func printResults(b benchmark, results []result) {
	fmt.Printf("%s (median of %d)\n", b.name, b.rounds)
	baseline := results[0].medianMS()
	for i, r := range results {
		name := b.tools[i].name
		if r.err != nil {
			fmt.Printf("  %-22s left out: %v\n", name, r.err)
			continue
		}
		median := r.medianMS()
		fmt.Printf("  %-22s %8.1f ms %6.2fx %6.1f MB\n", name, median, median/baseline, float64(r.peakMemory)/1e6)
	}
}

// run returns a command's elapsed time and its peak memory in bytes.
// It empties the output folder first, so that every run has to write its outputs.
func (w workspace) run(command string) (elapsed time.Duration, peakMemory int64, err error) {
	out := filepath.Join(w.dir, "out")
	if err := errors.Join(os.RemoveAll(out), os.Mkdir(out, 0o777)); err != nil {
		return 0, 0, err
	}
	args := strings.Fields(command)
	if path, ok := w.programs[args[0]]; ok {
		args[0] = path
	}
	cmd := exec.Command(args[0], args[1:]...)
	cmd.Dir = w.dir
	start := time.Now()
	output, err := cmd.CombinedOutput()
	elapsed = time.Since(start)
	if err != nil {
		return 0, 0, fmt.Errorf("%w %.200q", err, output)
	}
	usage := cmd.ProcessState.SysUsage().(*syscall.Rusage)
	return elapsed, usage.Maxrss * 1024, nil // Maxrss is in KiB.
}
