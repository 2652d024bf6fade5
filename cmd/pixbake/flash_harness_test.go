//go:build linux && !noflash

package main

import (
	"context"
	"errors"
	"image"
	"image/color"
	"image/png"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"syscall"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/sync/errgroup"

	"github.com/pixbake/pixbake/cmd/pixbake/internal/sim"
)

// TestFlash runs the built command against simulated devices. Most cases wait for a time-out,
// so more of them run at once than t.Parallel would allow. There is still a limit,
// because a simulator that gets no CPU time would cause a time-out that its case does not expect.
func TestFlash(t *testing.T) {
	t.Parallel()
	// With its root in the working folder, the command sees only the ports that a case puts there.
	binary := buildCommand(t, "-ldflags=-X main.systemRoot=.")
	var running errgroup.Group
	running.SetLimit(12)
	for group, cases := range map[string]flashCases{
		"plan": planCases(), "serial": serialCases(), "msp": mspCases(), "ble": bleCases(), "choice": choiceCases(),
	} {
		for name, test := range cases {
			running.Go(func() error {
				t.Run(group+"/"+name, func(t *testing.T) { test(newDesk(t, binary)) })
				return nil
			})
		}
	}
	_ = running.Wait()
}

type flashCases map[string]func(*desk)

func buildCommand(t *testing.T, flag string) string {
	t.Helper()
	binary := filepath.Join(openTempDir(t), "pixbake")
	cmd := exec.CommandContext(t.Context(), "go", "build", "-buildvcs=false", flag, "-o", binary, ".")
	if out, err := cmd.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	return binary
}

// openTempDir returns a folder that other users can read too.
func openTempDir(t *testing.T) string {
	t.Helper()
	dir := t.TempDir()
	if err := errors.Join(os.Chmod(filepath.Dir(dir), 0o755), os.Chmod(dir, 0o755)); err != nil {
		t.Fatal(err)
	}
	return dir
}

// A desk is a folder in which one case runs the command.
type desk struct {
	*testing.T
	binary, dir string
	// bus is the address that the command takes for the system D-Bus. At first nothing listens there.
	bus      string
	user     *syscall.Credential
	terminal io.Writer // takes standard error, if set

	mu      sync.Mutex
	process *os.Process
}

func newDesk(t *testing.T, binary string) *desk {
	t.Helper()
	d := &desk{T: t, binary: binary, dir: openTempDir(t)}
	d.bus = "unix:path=" + filepath.Join(d.dir, "no-bus")
	d.write("pixbake.toml", deskManifest)
	d.picture("diag.png", diagonal)
	d.picture("bar.png", leftBar)
	return d
}

var (
	diagonal = drawing(12, 12, func(x, y int) bool { return x == y })
	leftBar  = drawing(8, 12, func(x, _ int) bool { return x == 0 })
	stripes  = drawing(48, 12, func(x, y int) bool { return (x+2*y)%5 == 0 })

	deskManifest = `
[badge.serial]
model = "m1-8"
slot = [{source = "bar.png"}]

[badge.tag]
model = "ble-12x48"
slot = [{pixels = "` + strings.ReplaceAll(stripes, "\n", " ") + `"}]

[badge.wang]
model = "lsled-12x48"
slot = [{pixels = "` + strings.ReplaceAll(stripes, "\n", " ") + `"}]

[image.plain]
format = "gfx"
pixels = "` + strings.ReplaceAll(stripes, "\n", " ") + `"
`
)

func drawing(width, height int, lit func(x, y int) bool) string {
	rows := []byte(strings.Repeat(strings.Repeat(".", width)+"\n", height))
	for i, c := range rows {
		if c == '.' && lit(i%(width+1), i/(width+1)) {
			rows[i] = '#'
		}
	}
	return string(rows)
}

func (d *desk) must(err error) {
	d.Helper()
	if err != nil {
		d.Fatal(err)
	}
}

func (d *desk) write(name, content string) {
	d.Helper()
	path := filepath.Join(d.dir, name)
	d.must(os.MkdirAll(filepath.Dir(path), 0o755))
	d.must(os.WriteFile(path, []byte(content), 0o644))
	d.must(os.Chmod(path, 0o644))
}

// picture writes a PNG in which # is white, . is black, and 1 and 2 are the lumas 101 and 102.
func (d *desk) picture(name, drawn string) {
	d.Helper()
	rows := strings.Fields(drawn)
	lumas := map[rune]uint8{'.': 0, '1': 101, '2': 102, '#': 255}
	img := image.NewGray(image.Rect(0, 0, len(rows[0]), len(rows)))
	for y, row := range rows {
		for x, c := range row {
			img.SetGray(x, y, color.Gray{Y: lumas[c]})
		}
	}
	var file strings.Builder
	d.must(png.Encode(&file, img))
	d.write(name, file.String())
}

// run returns the command's exit code and output. Arguments are separated by spaces.
func (d *desk) run(arguments string) (code int, stdout, stderr string) {
	d.Helper()
	ctx, cancel := context.WithTimeout(d.Context(), 2*time.Minute) // against a hang only
	defer cancel()
	var out, errs strings.Builder
	cmd := exec.CommandContext(ctx, d.binary, strings.Fields(arguments)...)
	cmd.Dir, cmd.Stdout, cmd.Stderr = d.dir, &out, &errs
	cmd.Env = []string{"DBUS_SYSTEM_BUS_ADDRESS=" + d.bus, "TZ=UTC"}
	cmd.SysProcAttr = &syscall.SysProcAttr{Credential: d.user}
	if d.terminal != nil {
		cmd.Stderr = d.terminal
	}
	d.mu.Lock()
	err := cmd.Start()
	d.process = cmd.Process
	d.mu.Unlock()
	d.must(err)
	_ = cmd.Wait()
	d.Logf("$ pixbake %s\n%.2000s%s", arguments, out.String(), errs.String())
	return cmd.ProcessState.ExitCode(), out.String(), errs.String()
}

// succeeds returns standard output, which must hold each of want.
func (d *desk) succeeds(arguments string, want ...string) string {
	d.Helper()
	code, stdout, stderr := d.run(arguments)
	if code != 0 || strings.Contains(stderr, "\r") {
		d.Fatalf("exit code %d, or a progress bar without a terminal", code)
	}
	d.holds(stdout, want...)
	return stdout
}

// fails checks for exit code 1, an empty standard output, and each of want on standard error.
func (d *desk) fails(arguments string, want ...string) {
	d.Helper()
	code, stdout, stderr := d.run(arguments)
	if code != 1 || stdout != "" {
		d.Errorf("exit code %d and output %q, want 1 and none", code, stdout)
	}
	d.holds(stderr, want...)
}

func (d *desk) holds(text string, want ...string) {
	d.Helper()
	for _, part := range want {
		if !strings.Contains(text, part) {
			d.Errorf("the output lacks %q", part)
		}
	}
}

func (d *desk) shows(got, want sim.Show) {
	d.Helper()
	if diff := cmp.Diff(want, got); diff != "" {
		d.Errorf("the badge's show (-want +got):\n%s", diff)
	}
}

// interrupt is Ctrl-C.
func (d *desk) interrupt() {
	d.mu.Lock()
	defer d.mu.Unlock()
	_ = d.process.Signal(os.Interrupt) // It may have gone after an earlier one.
}

// interruptFrom lets n writes arrive, and presses Ctrl-C while the next goes unanswered.
func (d *desk) interruptFrom(n int) sim.Fates {
	return func(i int) sim.Fate {
		if i < n {
			return sim.Arrives
		}
		if i == n {
			d.interrupt()
		}
		return sim.Lost
	}
}

// from gives the nth write, and all after it, a fate.
func from(n int, fate sim.Fate) sim.Fates {
	return func(i int) sim.Fate {
		if i < n {
			return sim.Arrives
		}
		return fate
	}
}
