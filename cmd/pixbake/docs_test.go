package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"golang.org/x/image/font/gofont/goregular"

	"github.com/pixbake/pixbake/testdata/need"
)

// A project is a folder in which a test runs commands, with this test binary as pixbake.
type project struct {
	*testing.T
	dir string
	env []string
}

func newProject(t *testing.T) *project {
	t.Helper()
	dir := t.TempDir()
	return &project{t, dir, append(os.Environ(), "DBUS_SYSTEM_BUS_ADDRESS=unix:path="+filepath.Join(dir, "no-bus"))}
}

func (p *project) path(name string) string { return filepath.Join(p.dir, name) }

func (p *project) check(err error) {
	p.Helper()
	if err != nil {
		p.Fatal(err)
	}
}

func (p *project) write(name, content string) {
	p.Helper()
	p.check(os.MkdirAll(filepath.Dir(p.path(name)), 0o777))
	p.check(os.WriteFile(p.path(name), []byte(content), 0o666))
}

func (p *project) read(name string) string {
	p.Helper()
	content, err := os.ReadFile(p.path(name))
	p.check(err)
	return string(content)
}

func (p *project) command(name string, args ...string) *exec.Cmd {
	cmd := exec.CommandContext(p.Context(), name, args...)
	cmd.Dir, cmd.Env = p.dir, p.env
	return cmd
}

// run returns all that a command prints. It must succeed.
func (p *project) run(name string, args ...string) string {
	p.Helper()
	said, err := p.command(name, args...).CombinedOutput()
	if err != nil {
		p.Fatalf("%s %s: %v\n%s", name, strings.Join(args, " "), err, said)
	}
	return string(said)
}

// blocks returns a page's fenced blocks in a language.
func blocks(t *testing.T, page, language string) []string {
	t.Helper()
	text, err := os.ReadFile(page)
	if err != nil {
		t.Fatal(err)
	}
	var found []string
	fenced := regexp.MustCompile("(?ms)^```" + language + "\n(.*?)^```$")
	for _, match := range fenced.FindAllStringSubmatch(string(text), -1) {
		found = append(found, match[1])
	}
	return found
}

func pages(t *testing.T) []string {
	t.Helper()
	docs, err := filepath.Glob("../../docs/*.md")
	if err != nil || len(docs) == 0 {
		t.Fatal("no docs", err)
	}
	return append(docs, "../../README.md")
}

// newDemo returns a project with the files that the examples in the docs use.
func newDemo(t *testing.T) *project {
	t.Helper()
	p := newProject(t)
	p.check(copyDemo("../../assets/demo", p.dir))
	p.write("fonts/Go-Regular.ttf", string(goregular.TTF))
	return p
}

func TestDocsManifestsBuild(t *testing.T) {
	for _, page := range pages(t) {
		for _, text := range blocks(t, page, "toml") {
			t.Run(filepath.Base(page), func(t *testing.T) {
				t.Parallel()
				p := newDemo(t)
				p.write("pixbake.toml", text)
				if warnings := p.run("pixbake", "-q"); warnings != "" {
					t.Errorf("%s\n%s", text, warnings)
				}
			})
		}
	}
}

func TestDocsCommandsRun(t *testing.T) {
	sh := need.Tool(t, "sh", "dash")
	for _, page := range pages(t) {
		t.Run(filepath.Base(page), func(t *testing.T) {
			t.Parallel()
			p := newDemo(t)
			p.run("pixbake")
			script := strings.Join(blocks(t, page, "sh"), "")
			script = strings.ReplaceAll(script, "\\\n", "") // join continued lines
			for line := range strings.Lines(script) {
				flashes := strings.HasPrefix(line, "pixbake flash")
				if strings.HasPrefix(line, "pixbake") && (!flashes || canFlash(p)) {
					p.run(sh, "-c", strings.Replace(line, "pixbake flash", "pixbake flash --dry-run", 1))
				}
			}
		})
	}
}

func TestDocsBinaryTemplateWritesItsFormat(t *testing.T) {
	p := newProject(t)
	p.write("rle.tmpl", blocks(t, "../../docs/templates.md", "gotemplate")[0])
	p.write("flag.ppm", "P3 18 1 255 "+strings.Repeat("255 0 0 ", 18))
	p.run("pixbake", "image", "flag.ppm", "--format", "indexed4", "--template", "rle.tmpl", "-o", "flag.rle")
	if got, want := p.read("flag.rle"), "RLE\x01\x12\x00\x01\x00\x04\x00\x00\x00\xf8\x00\xf0\x10"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func canFlash(p *project) bool {
	return strings.Contains(p.run("pixbake", "flash", "--help"), "--dry-run")
}

// hasAnchor reports whether a Markdown page has a heading for an anchor such as "#getting-started".
func hasAnchor(page, anchor string) bool {
	page = regexp.MustCompile(`[^\w\n# -]`).ReplaceAllString(strings.ToLower(page), "")
	page = strings.ReplaceAll(page, "# ", "#")
	page = strings.ReplaceAll(page, " ", "-")
	return strings.Contains(page, anchor+"\n")
}

func TestDocsLinksLeadSomewhere(t *testing.T) {
	link := regexp.MustCompile(`\]\(([^)#:]*)(#[^)]*)?\)`)
	for _, page := range pages(t) {
		text, err := os.ReadFile(page)
		if err != nil {
			t.Fatal(err)
		}
		for _, match := range link.FindAllStringSubmatch(string(text), -1) {
			target := page
			if match[1] != "" {
				target = filepath.Join(filepath.Dir(page), match[1])
			}
			content, _ := os.ReadFile(target) // the target may be a folder
			anchor := match[2]
			anchorMissing := anchor != "" && !hasAnchor(string(content), anchor)
			if _, err := os.Stat(target); err != nil || anchorMissing {
				t.Errorf("%s: %s leads nowhere", page, match[0])
			}
		}
	}
}
