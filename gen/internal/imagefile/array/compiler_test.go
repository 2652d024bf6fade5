package array_test

import (
	"fmt"
	"os/exec"
	"strings"
	"testing"

	"github.com/pixbake/pixbake/gen/internal/imagefile/array"
	"github.com/pixbake/pixbake/testdata/need"
)

const declarations = `
#define W 12
#define H (W / 4) /* rows */
#define AREA ROW(W) * \
   H
#define ROW(w) (((w) + 7) >> 3)
#define SUM 1 + 2
#define MOST(a, b) ((a) > (b) ? (a) : (b))
#ifdef BIG
#  define N 9
#elif defined(W) && W % 5 == 2
#  define N 5
#else
#  define N 7
#endif
#ifndef M
#define M 4u
#endif
enum { FIRST = 2, SECOND = FIRST << 1 };
static const unsigned char a0[6] = {1, 2};
const unsigned char a1[AREA] = {1};
const unsigned char a2[SUM * 2] = {1};
const unsigned char a3[MOST(MOST(1, N), ROW(3))] = {1, 2};
const unsigned char a4[][M] = {{1}, {2, 3}, {0}};
const unsigned char a5[3][2] = {1, 2, 3};
const unsigned char a6[2][2][3] = {{{1}, {2}}, {3, 4, 5, 6}};
const unsigned char a7[][3] = {1, 2, 3, {4}, 5};
const unsigned short a8 [ SECOND ] [ (int)FIRST ] = {{0x1234}, {}, {7, 8},};
const unsigned char a9[5] = "\x01" "\x02";
const unsigned char a10[3][4] = {"\x01\x02", "\x03" "\x04\x05"};
const unsigned char a11[4] = {1,
#if 0
  2,
#elif N > 4
  3,
#else
  4,
#endif
};
const unsigned char a12[2] = {1, 2}, a13[3] = {3};
#ifdef __cplusplus
constexpr int K = H * 2 - 1;
constexpr unsigned char a14[K] {1, 2};
const std::array<uint8_t, K> a15 = {1, 2};
const std::array<unsigned char, 3> a16 = {{1, 2}};
#else
const unsigned char a17[2][2] = {{1, 2, 3}, {4}, {5}};
#endif
`

// Each array holds what gcc puts in memory.
func TestDeclaredLengths(t *testing.T) {
	file := array.Parse(declarations)
	for _, language := range []struct{ compiler, name, includes, more string }{
		{"gcc", "c", "", "17"},
		{"g++", "c++", "#include <array>\n#include <cstdint>\n", "14 15 16"},
	} {
		program, got := language.includes+"#include <stdio.h>\n"+declarations+"int main(void) {\n", ""
		for n := range strings.FieldsSeq("0 1 2 3 4 5 6 7 8 9 10 11 12 13 " + language.more) {
			a := file.Find("a" + n)
			if a == nil || a.Err != nil || a.OpenLength != "" || (a.Doubt != "") != (n == "17") {
				t.Fatalf("a%s is %+v", n, a)
			}
			got += fmt.Sprintln(a.Name, strings.Trim(fmt.Sprint(a.Values), "[]"))
			program += fmt.Sprintf(`printf("%s"); for (unsigned i = 0; i < sizeof %[1]s / %d; i++) printf(" %%d", ((const unsigned %s *)&%[1]s)[i]); puts("");`,
				a.Name, a.Size, [...]string{1: "char", 2: "short"}[a.Size])
		}
		binary := t.TempDir() + "/print"
		compile := exec.CommandContext(t.Context(), need.Tool(t, language.compiler, language.compiler), "-w", "-x", language.name, "-o", binary, "-")
		compile.Stdin, compile.Stderr = strings.NewReader(program+"}"), t.Output()
		if err := compile.Run(); err != nil {
			t.Fatal(err)
		}
		if want, err := exec.CommandContext(t.Context(), binary).Output(); err != nil || got != string(want) {
			t.Errorf("got\n%s\n%s has (%v)\n%s", got, language.compiler, err, want)
		}
	}
}

func TestLengthsAndMacrosAreBounded(t *testing.T) {
	text := "#define A0 1\n"
	for i := range 60 {
		text += fmt.Sprintf("#define A%d (A%d + A%[2]d)\n", i+1, i)
	}
	file := array.Parse(text + "#define SELF SELF\nchar a[A60] = {1}, b[SELF] = {1}, c[100000][100000] = {{1}}, d[1 / 0] = {1};")
	for name, want := range map[string]string{"a": "A60", "b": "SELF", "c": "", "d": "1 / 0"} {
		if a := file.Find(name); a.OpenLength != want || len(a.Values) != 1 || (a.Err != nil) != (want == "") {
			t.Errorf("%s is %+v", name, a)
		}
	}
}
