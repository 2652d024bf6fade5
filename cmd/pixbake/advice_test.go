package main

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// Each case fails or warns. The test applies the first concrete fix in the message,
// once as flags and once as manifest keys. The build must then print nothing.
func TestAdviceWorksWhenFollowed(t *testing.T) {
	for _, text := range []string{
		`image source = "art/heart.png"; out = "a.h"`,
		`image source = "art/heart.png"; format = "lvgl"; out = "a.go"`,
		`image source = "art/heart.png"; format = "gfx"; compress = "rle"; out = "a.h"`,
		`image source = "art/heart.png"; format = "lvgl"; compress = "pixbake"; out = "a.h"`,
		`image source = "art/heart.png"; format = "lvgl-argb8565"; out = "a.bin"`,
		`image source = "art/heart.png"; format = "lvgl-rgb888"; lvgl_version = 8; out = "a.bin"`,
		`image source = "art/heart.png"; format = "rgb565"; byte_order = "little"; out = "a.h"`,
		`image source = "art/heart.png"; format = "gfx"; tile = [5, 5]; out = "a.h"`,
		`image source = "art/photo.png"; format = "indexed4"; colors = 40; out = "a.h"`,
		`image source = "art/photo.png"; format = "gfx"; colors = 2; out = "a.h"`,
		`image source = "art/walk.gif"; format = "gfx"; compress = "marlin"; out = "a.h"`,
		`image source = "icons/*.png"; format = "gfx"; out = "a.bin"`,
		`image source = "equal.ppm"; format = "gfx"; out = "a.h"`,
		`image source = "dim.pgm"; format = "gfx"; out = "a.h"`,
		`image source = "odd.h"; source_format = "gfx"; source_width = 16; source_height = 4; ` +
			`format = "gfx"; out = "a.h"`,
		`image source = "sprite.h"; source_format = "ssd1306"; source_width = 2; source_height = 8; ` +
			`format = "gfx"; out = "a.h"`,
		`image text = "Far too long"; width = 12; height = 12; format = "gfx"; out = "a.h"`,
		`image text = "Hi"; font = "fonts/Go-Regular.ttf"; bpp = 4; format = "gfx"; out = "a.h"`,
		`font source = "5x7"; out = "a.h"`,
		`font source = "5x7"; out = "a.vlw"`,
		`font source = "5x7"; format = "gfx"; out = "a.py"`,
		`font source = "5x7"; format = "gfx"; chars = "a漢"; out = "a.h"`,
		`font source = "5x7"; format = "gfx"; kerning = true; out = "a.h"`,
		`font source = "5x7"; format = "u8x8"; chars = "a€"; out = "a.h"`,
		`font source = "5x7"; format = "ssd1306"; cell = [3, 3]; out = "a.h"`,
		`font source = "fonts/Go-Regular.ttf"; format = "gfx"; bpp = 4; out = "a.h"`,
		`font source = "fonts/Go-Regular.ttf"; format = "gfx"; compress = "rle"; out = "a.h"`,
		`font source = "fonts/Go-Regular.ttf"; format = "gfx"; face = 2; out = "a.h"`,
		`font source = "fonts/Go-Regular.ttf"; format = "badge"; size = 30; out = "a.h"`,
		`font source = "fonts/Go-Regular.ttf"; format = "qff"; size = 90; out = "a.h"`,
		`font source = "fonts/Go-Regular.ttf"; format = "gfx"; size = 300; out = "a.h"`,
	} {
		kind, keys, _ := strings.Cut(text, " ")
		for _, inFlags := range []bool{false, true} {
			t.Run(fmt.Sprint(text, inFlags), func(t *testing.T) {
				t.Parallel()
				followAdvice(newAdviceProject(t), kind, strings.Split(keys, "; "), inFlags)
			})
		}
	}
}

func newAdviceProject(t *testing.T) *project {
	t.Helper()
	p := newDemo(t)
	p.write("equal.ppm", "P3 2 1 255  0 255 0  150 150 150")
	p.write("dim.pgm", "P2 2 1 255  10 90")
	p.write("odd.h", "const uint8_t a[] = {1, 2, 3, 4, 5, 6};")
	p.write("sprite.h", "const uint8_t a[] = {2, 8, 0x0f, 0xf0};")
	return p
}

// Patterns for a setting as a message spells it: a manifest key with its value, or a flag.
const (
	delimitedValue = `"[^"]*"|'[^']*'|\[[^\]]*\]|\{[^}]*\}`
	keyPattern     = `\w+ = (?:` + delimitedValue + `|[\w.]+)`
	flagPattern    = `--[\w-]+(?:[ =](?:` + delimitedValue + `|[^ ]*[^ ,;\n]))?`
)

// followAdvice builds, applies the fix that the build suggests, and repeats until the build prints nothing.
func followAdvice(p *project, kind string, keys []string, inFlags bool) {
	settings := keys
	pattern := keyPattern
	if inFlags {
		keyToFlag := strings.NewReplacer("_", "-", " = true", "", " = ", " ", ", ", ",", "[", "", "]", "")
		settings = mapSlice(keys, func(key string) string { return keyToFlag.Replace("--" + key) })
		pattern = flagPattern
	}
	var transcript string
	for step := range 4 {
		output := attempt(p, kind, settings, inFlags)
		transcript += fmt.Sprintf("%q\n%s", settings, output)
		if output == "" && step > 0 {
			return
		}
		var found bool
		if settings, found = applyFix(settings, output, pattern); !found {
			break
		}
	}
	p.Errorf("the advice leads nowhere:\n%s", transcript)
}

// applyFix changes settings as the first fix in a build's output says, and reports whether there was a fix.
// pattern matches one setting.
func applyFix(settings []string, output, pattern string) ([]string, bool) {
	const cause = `(?:(\w[\w-]*) [^:]*)?` // captures its first word
	const remove = `\bremove (?:--)?([\w-]+)`
	set := `\b(?:set|as|as with|(?:rest|off) with|add|give|in) ((?:` + pattern + `)(?: and ` + pattern + `)*)`
	match := regexp.MustCompile(cause + `; .*?(?:` + set + `|` + remove + `)`).FindStringSubmatch(output)
	if match == nil {
		return nil, false
	}
	subject, toSet, toRemove := match[1], match[2], match[3]
	if toRemove == "it" { // as in "colors means nothing; remove it"
		toRemove = subject
	}
	added := regexp.MustCompile(pattern).FindAllString(toSet, -1)
	nameOf := regexp.MustCompile(`\w[\w-]*`).FindString
	obsolete := append(mapSlice(added, nameOf), toRemove)
	settings = slices.DeleteFunc(settings, func(old string) bool { return slices.Contains(obsolete, nameOf(old)) })
	return append(settings, added...), true
}

// attempt returns the errors and warnings of a build.
func attempt(p *project, kind string, settings []string, inFlags bool) string {
	args := []string{"-q"}
	if inFlags {
		args = []string{kind, "-q"}
		for _, setting := range settings {
			flag, value, _ := strings.Cut(setting, " ")
			if flag != "--source" { // the source is a positional argument
				args = append(args, flag)
			}
			value = strings.Trim(value, `"'`)
			if value != "" {
				args = append(args, value)
			}
		}
	} else {
		p.write("pixbake.toml", "["+kind+".thing]\n"+strings.Join(settings, "\n"))
	}
	said, _ := p.command("pixbake", args...).CombinedOutput()
	return string(said)
}
