//go:build unix

package main

import (
	"io/fs"
	"os"
	"os/exec"
	"strings"
	"syscall"
	"testing"

	"github.com/google/go-cmp/cmp"
)

// twoOutputs builds a small file and a large one, and then changes the picture of both.
func twoOutputs(t *testing.T) *project {
	t.Helper()
	t.Parallel()
	const text = "[image.a]\nsource = 'a.pgm'\nformat = 'gfx'\nout = 'small.bin'\n" +
		"[image.b]\nsource = 'a.pgm'\nformat = 'gray8'\nwidth = 2048\nout = 'deep/large.bin'\n"
	p := newProject(t)
	p.write("pixbake.toml", text)
	p.write("a.pgm", leftLit)
	p.run("pixbake")
	p.write("a.pgm", rightLit)
	return p
}

func (p *project) snapshot() map[string]string {
	p.Helper()
	files := map[string]string{}
	p.check(fs.WalkDir(os.DirFS(p.dir), ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			files[name] = p.read(name)
		}
		return err
	}))
	return files
}

func (p *project) wantNoChange(cmd *exec.Cmd, message string) {
	p.Helper()
	before := p.snapshot()
	said, err := cmd.CombinedOutput()
	if cmd.ProcessState.ExitCode() != exitFailure || !strings.Contains(string(said), message) {
		p.Errorf("got %v: %s\nwant %s", err, said, message)
	}
	if !cmp.Equal(before, p.snapshot()) {
		p.Error("the failed build changed a file, or left one")
	}
}

// A limit on the size of files fails a write halfway, as a full disk does.
func TestFullDiskChangesNothing(t *testing.T) {
	p := twoOutputs(t)
	cmd := p.command("/bin/sh", "-c", "ulimit -f 64 && exec pixbake")
	p.wantNoChange(cmd, "cannot write deep/large.bin: file too large; free some space")
}

func TestReadOnlyFolderChangesNothing(t *testing.T) {
	p := twoOutputs(t)
	cmd := p.command("pixbake")
	// Root may write anywhere, so run as the user "nobody", with a copy of the binary that this user can run.
	if os.Geteuid() == 0 {
		binary, err := os.ReadFile(cmd.Path)
		p.check(err)
		syscall.ForkLock.RLock() // or another test's child could hold it open for writing
		err = os.WriteFile(p.path("pixbake"), binary, 0o755)
		syscall.ForkLock.RUnlock()
		p.check(err)
		p.check(os.Chmod(p.path(".."), 0o755))
		p.check(os.Chmod(p.dir, 0o777))
		cmd.Path = p.path("pixbake")
		cmd.SysProcAttr = &syscall.SysProcAttr{Credential: &syscall.Credential{Uid: 65534, Gid: 65534}}
	}
	p.check(os.Chmod(p.path("deep"), 0o555))
	t.Cleanup(func() { p.check(os.Chmod(p.path("deep"), 0o755)) })
	p.wantNoChange(cmd, "cannot write deep/large.bin: permission denied; make its folder writable")
}

func TestKillWhileWritingTruncatesNoOutput(t *testing.T) {
	p := twoOutputs(t)
	old := p.read("deep/large.bin")
	cmd := p.command("pixbake")
	p.check(cmd.Start())
	// Kill it as soon as it starts on the large file, unless it is done by then.
	for start := p.modified("deep/large.bin"); p.modified("deep/large.bin").Equal(start); {
		if entries, _ := os.ReadDir(p.path("deep")); len(entries) > 1 {
			break
		}
	}
	_ = cmd.Process.Kill()
	_ = cmd.Wait()
	left := p.read("deep/large.bin")
	p.run("pixbake")
	if left != old && left != p.read("deep/large.bin") {
		t.Errorf("the kill left %d bytes, neither the old file nor the new", len(left))
	}
}

func TestLinksAndModesSurvive(t *testing.T) {
	p := twoOutputs(t)
	p.check(os.Chmod(p.path("deep/large.bin"), 0o604))
	p.check(os.Remove(p.path("small.bin")))
	p.check(os.Symlink("elsewhere/real.bin", p.path("small.bin")))
	p.run("pixbake")
	if target, _ := os.Readlink(p.path("small.bin")); target != "elsewhere/real.bin" || p.read(target) != "\x40" {
		t.Errorf("small.bin leads to %q", target)
	}
	if info, err := os.Stat(p.path("deep/large.bin")); err != nil || info.Mode().Perm() != 0o604 {
		t.Errorf("got %v, %v; want mode 0604", info, err)
	}
}
