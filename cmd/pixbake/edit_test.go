//go:build unix

package main

import (
	"bufio"
	"io"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"syscall"
	"testing"
)

// An editing is "pixbake edit", running in a project.
type editing struct {
	*project
	cmd    *exec.Cmd
	url    string
	stderr *bufio.Reader
}

func (p *project) edit(args ...string) *editing {
	p.Helper()
	cmd := p.command("pixbake", append([]string{"edit"}, args...)...)
	stdout, err := cmd.StdoutPipe()
	p.check(err)
	stderr, err := cmd.StderrPipe()
	p.check(err)
	p.check(cmd.Start())
	p.Cleanup(func() { _ = cmd.Wait() }) // the test's context has killed it
	e := &editing{project: p, cmd: cmd, stderr: bufio.NewReader(stderr)}
	url, _ := bufio.NewReader(stdout).ReadString('\n')
	e.url = strings.TrimSpace(url)
	if url == "" {
		p.Fatal(e.said())
	}
	e.said()
	return e
}

func (e *editing) said() string {
	line, _ := e.stderr.ReadString('\n')
	return line
}

func (e *editing) post(action, body string) {
	e.Helper()
	r, err := http.NewRequestWithContext(e.Context(), http.MethodPost, e.url+action, strings.NewReader(body))
	e.check(err)
	r.Header.Set("Origin", "http://"+r.Host)
	response, err := http.DefaultClient.Do(r)
	e.check(err)
	answer, _ := io.ReadAll(response.Body)
	e.check(response.Body.Close())
	if response.StatusCode != http.StatusOK {
		e.Fatalf("%s: %s", action, answer)
	}
}

func TestEditOpensTheBrowserAtAnAsset(t *testing.T) {
	t.Parallel()
	p := newDemo(t)
	p.check(syscall.Mkfifo(p.path("opened"), 0o666))
	for _, opener := range []string{"bin/xdg-open", "bin/open"} {
		p.write(opener, "#!/bin/sh\nprintf %s \"$1\" >opened\n")
		p.check(os.Chmod(p.path(opener), 0o777))
	}
	p.env = append(p.env, "PATH="+p.path("bin"))
	e := p.edit("icon_bell")
	if !regexp.MustCompile(`^http://127\.0\.0\.1:\d+/[A-Z2-7]{26}/#image\.icon$`).MatchString(e.url) {
		t.Errorf("the address is %s", e.url)
	}
	if opened := p.read("opened"); opened != e.url {
		t.Errorf("the browser got %s, want %s", opened, e.url)
	}

	port := regexp.MustCompile(`:(\d+)`).FindStringSubmatch(e.url)[1]
	for want, args := range map[string][]string{
		"give another --port":  {"--port", port},
		`did you mean "walk"?`: {"wallk"},
		"cannot open the fold": {"-f", filepath.Join("nowhere", "pixbake.toml")},
	} {
		said, err := p.command("pixbake", append([]string{"edit", "--no-open"}, args...)...).CombinedOutput()
		if err == nil || !strings.Contains(string(said), want) {
			t.Errorf("%q gives %v: %s", args, err, said)
		}
	}
}

func TestEditAsksBeforeItLosesWork(t *testing.T) {
	t.Parallel()
	const add = `{"table": "image.a", "edits": [
		{"path": ["pixels"], "value": "#"},
		{"path": ["format"], "value": "gfx"}
	]}`
	p := newProject(t)

	e := p.edit("--no-open")
	p.check(e.cmd.Process.Signal(os.Interrupt))
	p.check(e.cmd.Wait())

	e = p.edit("--no-open")
	e.post("add", add)
	p.check(e.cmd.Process.Signal(syscall.SIGTERM))
	p.check(e.cmd.Wait())
	if entries, _ := os.ReadDir(p.dir); len(entries) > 0 {
		t.Errorf("%s was written without a save", entries[0].Name())
	}

	e = p.edit("--no-open")
	e.post("add", add)
	p.check(e.cmd.Process.Signal(os.Interrupt))
	if said := e.said(); !strings.Contains(said, "unsaved work") {
		t.Fatalf("at Ctrl-C it says %q", said)
	}
	e.post("save", "{}")
	p.check(e.cmd.Wait())
	p.run("pixbake", "--check")
}
