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
	cmakeClean := []string{"cmake", "--build", "build", "--target", "clean"}
	toolPackages := map[string]string{"cc": "gcc", "make": "make", "ninja": "ninja-build", "cmake": "cmake"}
	for _, test := range []struct {
		name, language, file, firmware string
		configure, build, clean        []string
	}{
		{name: "make", language: "make", file: "Makefile", firmware: "firmware", build: []string{"make"}},
		{
			name: "ninja", language: "ninja", file: "build.ninja", firmware: "firmware",
			build: []string{"ninja"}, clean: []string{"ninja", "-t", "clean"},
		},
		{
			name: "cmake with make", language: "cmake", file: "CMakeLists.txt", firmware: "build/firmware",
			configure: []string{"-B", "build", "-G", "Unix Makefiles"}, build: cmakeBuild, clean: cmakeClean,
		},
		{
			name: "cmake with ninja", language: "cmake", file: "CMakeLists.txt", firmware: "build/firmware",
			configure: []string{"-B", "build", "-G", "Ninja"}, build: cmakeBuild, clean: cmakeClean,
		},
		{
			name: "cmake with ninja in a subfolder", language: "cmake", file: "CMakeLists.txt",
			firmware:  "build/main/firmware",
			configure: []string{"-S", "..", "-B", "build", "-G", "Ninja"}, build: cmakeBuild, clean: cmakeClean,
		},
	} {
		t.Run(test.name, func(t *testing.T) {
			t.Parallel()
			for tool, pkg := range toolPackages {
				if tool == "cc" || strings.Contains(" "+test.name, " "+tool) {
					need.Tool(t, tool, pkg)
				}
			}
			const source = "my icons/a #$1.pgm"
			outputs := []string{"assets.h"}
			if test.language == "cmake" {
				outputs = []string{"assets.c", "assets.h"}
			}
			p := newProject(t)
			if strings.HasSuffix(test.name, "subfolder") { // as ESP-IDF has it
				p.write("CMakeLists.txt",
					"cmake_minimum_required(VERSION 3.16)\nproject(top C)\nadd_subdirectory(main)\n")
				p.dir = p.path("main")
			}
			p.write(test.file, recipe(t, test.language))
			p.write("pixbake.toml", "[image.icon]\nsource = 'my icons/*.pgm'\nformat = 'gfx'\nout = '"+outputs[0]+"'\n")
			p.write(source, leftLit)
			p.write("main.c", printIcons)
			if test.configure != nil {
				p.run("cmake", test.configure...)
			}
			r := recipeRun{p, test.build, test.firmware}
			r.want("the first build", test.configure == nil, true, "80")
			r.want("nothing new", false, false, "80")
			p.write(source, leftLit)
			r.want("a source touched", true, false, "80")
			r.want("nothing new after a touch", false, false, "80")
			p.write(source, "P2 broken")
			r.wantFailure()
			r.wantFailure()
			p.write(source, rightLit)
			r.want("a source changed", true, true, "40")
			p.write("my icons/b.pgm", leftLit)
			r.want("a new file in the glob", true, true, "40 80")
			p.check(os.Remove(p.path("my icons/b.pgm")))
			r.want("a source deleted", true, true, "40")
			for _, output := range outputs {
				p.check(os.Remove(p.path(output)))
				r.want(output+" deleted", true, true, "40")
			}
			r.want("nothing new at the end", false, false, "40")
			if test.clean != nil {
				p.run(test.clean[0], test.clean[1:]...)
			}
			for _, output := range outputs {
				p.read(output) // It may be committed, so cleaning must leave it.
			}
		})
	}
}

// A ** glob searches the build folder too, which changes in every build.
func TestCMakeRecipeIgnoresTheBuildFolder(t *testing.T) {
	t.Parallel()
	need.Tool(t, "ninja", "ninja-build")
	p := newProject(t)
	p.write("CMakeLists.txt", recipe(t, "cmake"))
	p.write("pixbake.toml", "[image.icon]\nsource = '**/*.pgm'\nformat = 'gfx'\nout = 'assets.c'\n")
	p.write("a 1.pgm", leftLit)
	p.write("main.c", printIcons)
	const build = "build c++ (debug)" // This is no regular expression for itself.
	p.run(need.Tool(t, "cmake", "cmake"), "-B", build, "-G", "Ninja")
	p.run("ninja", "-C", build)
	if log := p.run("ninja", "-C", build); !strings.Contains(log, "no work to do") {
		t.Errorf("a build with no change does work:\n%s", log)
	}
}

const printIcons = `#include <stdio.h>
#include "assets.h"
int main(void) {
	printf("%02x", icon_a_1[0]);
#ifdef ICON_B_WIDTH
	printf(" %02x", icon_b[0]);
#endif
}`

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
	gotBaked := strings.Contains(log, "pixbake -q") || strings.Contains(log, "Configuring done")
	gotCompiled := !r.modified(r.firmware).Equal(before)
	if got := r.run(r.path(r.firmware)); gotBaked != baked || gotCompiled != compiled || got != printed {
		r.Fatalf("%s: pixbake ran %t, compiled %t, printed %q; want %t, %t, %q\n%s",
			after, gotBaked, gotCompiled, got, baked, compiled, printed, log)
	}
	r.awaitTick()
}

// wantFailure builds, and checks that pixbake's error stops the build.
func (r recipeRun) wantFailure() {
	r.Helper()
	log, err := r.command(r.build[0], r.build[1:]...).CombinedOutput()
	if err == nil || !strings.Contains(string(log), "1.pgm") {
		r.Fatalf("a broken source gives %v:\n%s", err, log)
	}
	r.awaitTick()
}

// awaitTick makes sure that the next edit is newer than the last build. File times tick coarsely.
func (r recipeRun) awaitTick() {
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

// The sketch prints its picture on a simulated Uno. Only the generated header names the LVGL library.
func TestArduinoRecipe(t *testing.T) {
	t.Parallel()
	need.Tool(t, "arduino-builder", "arduino-builder")
	need.Arduino(t, need.Uno)
	p := newProject(t)
	standIn, err := os.ReadFile("../../testdata/include/lvgl.h")
	p.check(err)
	p.write("Arduino/libraries/lvgl/lvgl.h", string(standIn))
	p.env = append(p.env, "HOME="+p.dir)
	p.dir = p.path("sketch")
	p.write("sketch.ino", `#include <avr/sleep.h>
#include "assets.h"
void setup() {
	Serial.begin(115200);
	Serial.print("icon=");
	Serial.print(pgm_read_byte(icon), HEX);
	Serial.print(" width=");
	Serial.println((int)logo.header.w);
	Serial.flush();
	cli();
	sleep_mode(); // This ends the simulation.
}
void loop() {}
`)
	for _, step := range []struct{ out, picture, want string }{
		{"assets.h", leftLit, "icon=80 width=2"},
		{"assets.c", rightLit, "icon=40 width=2"},
	} {
		p.write("pixbake.toml", "[defaults.image]\nout = '"+step.out+"'\n"+
			"[image.icon]\nsource = 'icon.pgm'\nformat = 'gfx'\n[image.logo]\nsource = 'icon.pgm'\nformat = 'lvgl'\n")
		p.write("icon.pgm", step.picture)
		p.run(need.Tool(t, "sh", "dash"), "-c", recipe(t, "shell"))
		said := p.run(need.Tool(t, "simavr", "simavr"), "-m", "atmega328p", "-f", "16000000", "../build/sketch.ino.elf")
		if !strings.Contains(said, step.want) {
			t.Errorf("with %s the board printed %q, want %s", step.out, said, step.want)
		}
	}
}

// platformIO is a stand-in that runs bake.py for the target in its argument. PlatformIO runs a "pre:"
// script for every target, and an IDE asks for "__idedata".
const platformIO = `import os, sys
class Environment:
    def IsIntegrationDump(self): return {"__idedata"} & set(sys.argv)
    def IsCleanTarget(self): return "clean" in sys.argv
    def subst(self, text): return text.replace("$PROJECT_DIR", os.path.abspath("project"))
    def Exit(self, code): sys.exit(code)
script = {"Import": lambda name: script.update({name: Environment()})}
exec(open("project/bake.py").read(), script)
`

func TestPlatformIORecipe(t *testing.T) {
	t.Parallel()
	python := need.Tool(t, "python3", "python3")
	p := newProject(t)
	p.write("project/bake.py", recipe(t, "python"))
	p.write("project/pixbake.toml", "[image.icon]\nsource = 'icon.pgm'\nformat = 'gfx'\nout = 'include/assets.h'\n")
	// The source is missing, so any run of pixbake fails.
	p.run(python, "-c", platformIO, "__idedata")
	p.run(python, "-c", platformIO, "clean")
	if p.command(python, "-c", platformIO, "upload").Run() == nil {
		t.Error("the build goes on after pixbake has failed")
	}
	p.write("project/icon.pgm", leftLit)
	p.run(python, "-c", platformIO, "upload")
	p.read("project/include/assets.h")
}

func TestU8x8CallCompiles(t *testing.T) {
	t.Parallel()
	standIns, err := filepath.Abs("../../testdata/include")
	p := newProject(t)
	p.check(err)
	p.run("pixbake", "image", "--pixels", "########", "--format", "ssd1306", "--name", "splash", "-o", "splash.h")
	call := blocks(t, "../../docs/outputs.md", "cpp")[0]
	p.write("main.cpp", "#include <U8g2lib.h>\n#include \"splash.h\"\nvoid draw(U8X8 &u8x8) {\n"+call+"}\n")
	p.run(need.Tool(t, "g++", "g++"), "-Wall", "-Werror", "-fsyntax-only", "-I", standIns, "main.cpp")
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
