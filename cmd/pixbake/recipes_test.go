package main

import (
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/pixbake/pixbake/testdata/need"
)

// recipe returns the one block of a language in the page on builds.
func recipe(t *testing.T, language string) string {
	t.Helper()
	found := blocks(t, "../../docs/integration.md", language)
	if len(found) != 1 {
		t.Fatalf("the docs have %d %s blocks, want 1", len(found), language)
	}
	return found[0]
}

// Pictures of 2x1 whose gfx byte is 0x80 and 0x40.
const leftLit, rightLit = "P2 2 1 1 1 0\n", "P2 2 1 1 0 1\n"

func TestBuildRecipes(t *testing.T) {
	cmakeBuild := []string{"cmake", "--build", "build"}
	toolPackages := map[string]string{"cc": "gcc", "make": "make", "ninja": "ninja-build", "cmake": "cmake"}
	for _, test := range []struct {
		name, language, file, firmware string
		configure, build               []string
	}{
		{name: "make", language: "make", file: "Makefile", firmware: "firmware", build: []string{"make"}},
		{name: "ninja", language: "ninja", file: "build.ninja", firmware: "firmware", build: []string{"ninja"}},
		{
			name: "cmake with make", language: "cmake", file: "CMakeLists.txt", firmware: "build/firmware",
			configure: []string{"-B", "build", "-G", "Unix Makefiles"}, build: cmakeBuild,
		},
		{
			name: "cmake with ninja", language: "cmake", file: "CMakeLists.txt", firmware: "build/firmware",
			configure: []string{"-B", "build", "-G", "Ninja"}, build: cmakeBuild,
		},
		{
			name: "cmake with ninja in a subfolder", language: "cmake", file: "CMakeLists.txt",
			firmware:  "build/main/firmware",
			configure: []string{"-S", "..", "-B", "build", "-G", "Ninja"}, build: cmakeBuild,
		},
	} {
		t.Run(test.name, func(t *testing.T) {
			t.Parallel()
			for tool, pkg := range toolPackages {
				if tool == "cc" || strings.Contains(" "+test.name, " "+tool) {
					need.Tool(t, tool, pkg)
				}
			}
			source := "my icons/a #$1.pgm"
			// CMake copies the depfile for Ninja, and loses the escapes of # and $.
			if strings.HasPrefix(test.name, "cmake with ninja") {
				source = "my icons/a 1.pgm"
			}
			p := newProject(t)
			if strings.HasSuffix(test.name, "subfolder") { // as ESP-IDF has it
				p.write("CMakeLists.txt",
					"cmake_minimum_required(VERSION 3.16)\nproject(top C)\nadd_subdirectory(main)\n")
				p.dir = p.path("main")
			}
			p.write(test.file, recipe(t, test.language))
			p.write("pixbake.toml", "[image.icon]\nsource = 'my icons/*.pgm'\nformat = 'gfx'\nout = 'assets.h'\n")
			p.write(source, leftLit)
			p.write("main.c", `#include <stdio.h>
#include "assets.h"
int main(void) {
	printf("%02x", icon_a_1[0]);
#ifdef ICON_B_WIDTH
	printf(" %02x", icon_b[0]);
#endif
}`)
			if test.configure != nil {
				p.run("cmake", test.configure...)
			}
			r := recipeRun{p, test.build, test.firmware}
			r.want("the first build", true, true, "80")
			r.want("nothing new", false, false, "80")
			p.write(source, leftLit)
			r.want("a source touched", true, false, "80")
			r.want("nothing new after a touch", false, false, "80")
			p.write(source, rightLit)
			r.want("a source changed", true, true, "40")
			p.write("my icons/b.pgm", leftLit)
			r.want("a new file in the glob", true, true, "40 80")
			p.check(os.Remove(p.path("my icons/b.pgm")))
			r.want("a source deleted", true, true, "40")
			if test.name != "cmake with make" { // whose Makefiles know nothing of byproducts
				p.check(os.Remove(p.path("assets.h")))
				r.want("the output deleted", true, true, "40")
			}
		})
	}
}

type recipeRun struct {
	*project
	build    []string
	firmware string
}

// want builds, and checks whether pixbake ran, whether the firmware was made again, and what it prints.
func (r recipeRun) want(after string, baked, compiled bool, printed string) {
	r.Helper()
	before := r.modified(r.firmware)
	log := r.run(r.build[0], r.build[1:]...)
	gotBaked := strings.Contains(log, "pixbake -q") || strings.Contains(log, "Running pixbake")
	gotCompiled := !r.modified(r.firmware).Equal(before)
	if got := r.run(r.path(r.firmware)); gotBaked != baked || gotCompiled != compiled || got != printed {
		r.Fatalf("%s: pixbake ran %t, compiled %t, printed %q; want %t, %t, %q\n%s",
			after, gotBaked, gotCompiled, got, baked, compiled, printed, log)
	}
	// File times tick coarsely, and the next edit must be newer than this build.
	r.write("clock", "")
	for built := r.modified("clock"); !r.modified("clock").After(built); time.Sleep(time.Millisecond) {
		r.write("clock", "")
	}
}

func (p *project) modified(name string) time.Time {
	info, err := os.Stat(p.path(name))
	if err != nil {
		return time.Time{}
	}
	return info.ModTime()
}

func TestGoGenerateRecipe(t *testing.T) {
	t.Parallel()
	clone, err := filepath.Abs("../..")
	p := newProject(t)
	p.check(err)
	p.env = append(p.env, "GOPROXY=off", "GOWORK=off")
	p.write("dot.pgm", leftLit)
	p.write("main.go", "package main\n\nimport \"fmt\"\n\n"+
		recipe(t, "go")+"\nfunc main() { fmt.Print(DotWidth, Dot) }\n")
	// The recipe runs go mod tidy, which needs the network. Copy this module's requirements instead.
	for _, name := range []string{"go.mod", "go.sum"} {
		content, err := os.ReadFile(filepath.Join(clone, name))
		p.check(err)
		if name == "go.mod" {
			content = regexp.MustCompile(`(?m)^\t\S+ v\S+$`).ReplaceAll(content, []byte("$0 // indirect"))
		}
		p.write(name, string(content))
	}
	p.run("go", "mod", "edit", "-module=example.com/firmware")
	edit, _, _ := strings.Cut(recipe(t, "console"), "\n")
	p.run("go", mapSlice(strings.Fields(edit)[1:], strings.NewReplacer("../pixbake", clone).Replace)...)
	p.run("go", "tool", "pixbake", "init")
	if !strings.Contains(p.read("pixbake.toml"), "//go:generate go tool pixbake") {
		t.Errorf("the starter does not know of the tool:\n%s", p.read("pixbake.toml"))
	}
	p.run("go", "generate")
	if got, want := p.run("go", "run", "."), "2 [1 0]"; got != want {
		t.Errorf("the firmware printed %q, want %q", got, want)
	}
}
