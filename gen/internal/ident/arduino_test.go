package ident

import (
	"flag"
	"fmt"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/pixbake/pixbake/testdata/need"
)

var update = flag.Bool("update", false, "add to arduino.txt what it lacks")

// takenOn asks the compiler which names cannot be an array's on a board.
func takenOn(t *testing.T, board need.Board) []string {
	t.Helper()
	compile := func(source string, args ...string) string {
		args = slices.Concat(need.Arduino(t, board), args, []string{"-x", "c++", "-"})
		cmd := exec.CommandContext(t.Context(), need.Tool(t, "avr-g++", "gcc-avr"), args...)
		cmd.Stdin = strings.NewReader("#include <Arduino.h>\n" + source)
		output, _ := cmd.CombinedOutput() // the errors are the result
		return string(output)
	}
	var taken []string
	definition := regexp.MustCompile(`(?m)^#define ([A-Za-z]\w*)\s`)
	for _, macro := range definition.FindAllStringSubmatch(compile("", "-E", "-dM"), -1) {
		taken = append(taken, macro[1])
	}
	words := regexp.MustCompile(`\b[A-Za-z]\w*`).FindAllString(compile("", "-E", "-P"), -1)
	slices.Sort(words)
	words = slices.DeleteFunc(slices.Compact(words), func(word string) bool {
		return ReservedInC(word) || slices.Contains(taken, word)
	})
	var arrays strings.Builder
	for _, word := range words {
		fmt.Fprintf(&arrays, "static const uint8_t %s[1] = {0};\n", word)
	}
	errorLine := regexp.MustCompile(`(?m)^<stdin>:(\d+):\d+: error`)
	for _, line := range errorLine.FindAllStringSubmatch(compile(arrays.String(), "-fsyntax-only"), -1) {
		n, _ := strconv.Atoi(line[1])
		taken = append(taken, words[n-2]) // lines count from 1, and the first is the #include
	}
	return taken
}

func TestArduinosNamesAreKnown(t *testing.T) {
	taken := slices.Concat(takenOn(t, need.Uno), takenOn(t, need.Mega), takenOn(t, need.Leonardo))
	for _, name := range []string{"square", "SS", "SDA", "ADC", "A8", "B10", "Serial1"} {
		if !slices.Contains(taken, name) {
			t.Errorf("the compiler did not find that %s is taken", name)
		}
	}
	unknown := slices.DeleteFunc(taken, func(name string) bool { return ReservedInC(name) || OwnedByArduino(name) })
	if *update {
		all := slices.Compact(slices.Sorted(slices.Values(append(unknown, arduinoNames()...))))
		text := regexp.MustCompile(`(.{100,}?) `).ReplaceAllString(strings.Join(all, " "), "$1\n")
		if err := os.WriteFile("arduino.txt", []byte(text+"\n"), 0o600); err != nil {
			t.Fatal(err)
		}
	} else if len(unknown) > 0 {
		t.Errorf("arduino.txt lacks %s; run this test with -update", unknown)
	}
	if OwnedByArduino("splash") || OwnedByArduino("B2") {
		t.Error("a free name is said to be taken")
	}
}
