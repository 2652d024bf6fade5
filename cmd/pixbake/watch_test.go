//go:build unix

package main

import (
	"bufio"
	"context"
	"encoding/json"
	"io"
	"os"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/pixbake/pixbake/gen"
)

func TestWatch(t *testing.T) {
	t.Parallel()
	const text = "[image.icon]\nsource = 'icons/**/*.pgm'\nformat = 'gfx'\nout = 'icons/all.h'\n"
	p := newProject(t)
	cmd := p.command("pixbake", "--watch", "--json")
	stdout, err := cmd.StdoutPipe()
	p.check(err)
	p.check(cmd.Start())
	hung := time.AfterFunc(2*time.Minute, func() { _ = cmd.Process.Kill() })
	defer hung.Stop()
	builds := json.NewDecoder(bufio.NewReader(stdout))
	// await reads builds until one has these assets, or fails with this message.
	await := func(want string) {
		t.Helper()
		for {
			var r report
			if err := builds.Decode(&r); err != nil {
				t.Fatalf("no build had %q: %v", want, err)
			}
			names := strings.Join(mapSlice(r.Assets, func(a assetReport) string { return a.Name }), " ")
			mentionsWant := func(e problemReport) bool { return strings.Contains(e.Message, want) }
			if names == want || slices.ContainsFunc(r.Errors, mentionsWant) {
				return
			}
		}
	}
	saveByRename := func(name, content string) {
		p.write(".saving", content)
		p.check(os.Rename(p.path(".saving"), p.path(name)))
	}

	await("there is no pixbake.toml")
	p.write("pixbake.toml", text)
	await("no file matches")
	p.write("icons/a.pgm", leftLit)
	await("icon_a")
	saveByRename("pixbake.toml", text+"dithr = 1")
	await(`unknown key "dithr"`)
	saveByRename("pixbake.toml", text)
	await("icon_a")
	p.write("icons/new/b.pgm", leftLit)
	await("icon_a icon_new_b")
	p.check(os.Remove(p.path("icons/a.pgm")))
	await("icon_new_b")
	saveByRename("icons/new/b.pgm", rightLit)
	for !strings.Contains(p.read("icons/all.h"), "0x40") {
		await("icon_new_b")
	}

	p.check(cmd.Process.Signal(os.Interrupt))
	p.check(cmd.Wait())
}

func TestWatchRestoresDeletedOutputs(t *testing.T) {
	t.Parallel()
	p := newProject(t)
	p.write("pixbake.toml", "[image.dot]\npixels = '#.'\nformat = 'gfx'\nout = 'build/art/new/dot.bin'\n")
	cmd := p.command("pixbake", "--watch", "--quiet")
	stderr, err := cmd.StderrPipe()
	p.check(err)
	p.check(cmd.Start())
	hung := time.AfterFunc(2*time.Minute, func() { _ = cmd.Process.Kill() })
	defer hung.Stop()
	lines := bufio.NewScanner(stderr) // A line ends each build.
	awaitOutput := func(after string) {
		t.Helper()
		for lines.Scan() {
			if !isMissing(p.path("build/art/new/dot.bin")) {
				return
			}
		}
		t.Fatalf("no build wrote the output after %s", after)
	}

	awaitOutput("the start")
	for _, name := range []string{"build", "build/art/new", "build/art/new/dot.bin"} {
		p.check(os.RemoveAll(p.path(name)))
		awaitOutput("deleting " + name)
	}
	for _, name := range []string{"build/art/new", "build/art", "build"} {
		p.check(os.Rename(p.path(name), p.path(name+".old")))
		awaitOutput("renaming " + name)
	}

	p.check(cmd.Process.Signal(os.Interrupt))
	p.check(cmd.Wait())
}

// The folders to watch are known only after the first build, so a save during that build raises no event.
func TestWatchMissesNoSaveDuringABuild(t *testing.T) {
	t.Parallel()
	p := newProject(t)
	p.write("art/a.txt", "old")
	p.check(os.Symlink("art", p.path("link")))
	input := p.path("link/a.txt")
	ctx, stop := context.WithTimeout(t.Context(), time.Minute)
	defer stop()
	var read, finished string
	build := func() (*gen.Result, error) {
		read = p.read("link/a.txt")
		if read == "old" {
			p.write("art/a.txt", "new")
			p.check(os.Chtimes(input, time.Time{}, time.Unix(1, 0)))
		}
		return &gen.Result{Inputs: []string{input}}, nil
	}
	p.check(watch(&app{ctx, io.Discard, io.Discard}, build, func(*gen.Result, error) error {
		finished = read
		stop()
		return nil
	}))
	if finished != "new" {
		t.Errorf("the build that was written read %q", finished)
	}
}
