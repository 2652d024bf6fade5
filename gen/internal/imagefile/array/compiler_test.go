package array_test

import (
	"fmt"
	"os/exec"
	"regexp"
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
			if a == nil || a.Err != nil || a.OpenLength != "" || (a.Doubts != nil) != (n == "17") {
				t.Fatalf("a%s is %+v", n, a)
			}
			got += fmt.Sprintln(a.Name, strings.Trim(fmt.Sprint(a.Values), "[]"))
			const printValues = `printf("%s");
				for (unsigned i = 0; i < sizeof %[1]s / %d; i++) printf(" %%d", ((const unsigned %s *)&%[1]s)[i]);
				puts("");`
			program += fmt.Sprintf(printValues, a.Name, a.Size, [...]string{1: "char", 2: "short"}[a.Size])
		}
		if want := run(t, language.compiler, language.name, program+"}"); got != want {
			t.Errorf("got\n%s\n%s has\n%s", got, language.compiler, want)
		}
	}
}

// run compiles a program and returns what it prints.
func run(t *testing.T, compiler, language, program string) string {
	t.Helper()
	binary := t.TempDir() + "/print"
	tool := need.Tool(t, compiler, compiler)
	compile := exec.CommandContext(t.Context(), tool, "-w", "-x", language, "-o", binary, "-")
	compile.Stdin = strings.NewReader(program)
	compile.Stderr = t.Output()
	if err := compile.Run(); err != nil {
		t.Fatal(err)
	}
	output, err := exec.CommandContext(t.Context(), binary).Output()
	if err != nil {
		t.Fatal(err)
	}
	return string(output)
}

// printer starts a program in which PRINT(a) prints the values of an array.
const printer = `
#include <stdint.h>
#include <stdio.h>
#define PRINT(a) for (unsigned i = 0; i < sizeof a / sizeof *a; i++) printf("%lu ", (unsigned long)a[i]); puts("");
`

func printed(a *array.Array) string { return strings.Trim(fmt.Sprint(a.Values), "[]") + " \n" }

func TestExpressions(t *testing.T) {
	const text = `
#define BIT(n) (1 << (n))
#define RGB(r, g, b) ((((r) & 0xF8) << 8) | (((g) & 0xFC) << 3) | ((b) >> 3))
enum { EDGE = 0x81 };
const uint8_t shifts[] = {1 << 3, 0x80 >> 1 | 1, BIT(2) | BIT(7), EDGE, 'a' + 1, 3 > 2 ? 4 : 5, 0b0101'0101};
const uint8_t casts[] = {(uint8_t)0x1FF, (unsigned char)-2, (uint8_t)~0x80, static_cast<uint8_t>(258), uint8_t(7)};
const uint16_t colours[] = {RGB(255, 128, 0), (uint16_t)-1, (uint16_t)(int8_t)0x80, (uint8_t)0x1234};
const uint32_t words[] = {0xFFu << 24, (uint32_t)-1};
const uint32_t types[] = {~0u >> 28, -1 < 0u, -8 / 2u, 0xFF00FF00 << 8 >> 24, (unsigned)-1 % 7, 1ull << 40 >> 38};
const uint32_t choices[] = {1u << 31 << 1 ? 1 : 2, (1 ? 0u - 2 : 1ll) >> 1, (int)0x80000000 < 0};
#define B1 5
enum { SHORT = 1, LONG = 4 };
const uint8_t MASK = ~0x80;
const uint8_t names[] = {0, B1, (LONG) + 1, MASK >> 4, BIT(1) | (uint8_t)SHORT, (uint8_t)~0x80u};
`
	file := array.Parse(text)
	got, calls := "", ""
	for _, name := range []string{"shifts", "casts", "colours", "words", "types", "choices", "names"} {
		a := file.Find(name)
		if a == nil || a.Err != nil {
			t.Fatalf("%s is %+v", name, a)
		}
		got += printed(a)
		calls += "PRINT(" + name + ")"
	}
	if want := run(t, "g++", "c++", printer+text+"int main() {"+calls+"}"); got != want {
		t.Errorf("got\n%s\ng++ has\n%s", got, want)
	}
}

func TestDescriptorsWithCasts(t *testing.T) {
	const library = `
typedef enum { LV_COLOR_FORMAT_A8 = 14 } lv_color_format_t;
typedef struct {
  struct { uint8_t magic; lv_color_format_t cf; uint16_t flags, w, h, stride; } header;
  uint32_t data_size;
  const uint8_t *data;
} lv_image_dsc_t;
`
	const pixels = `
#define W 3
#if 1
const uint8_t map[] = {1 << 3, 2, 3, 4, 5, 6};
#else
const uint8_t map[] = {0, 0, 0, 0, 0, 0};
#endif
`
	const main = `int main(void) {
  printf("%d %d %d\n", logo.header.w, logo.header.h, logo.header.stride);
  for (unsigned i = 0; i < logo.data_size; i++) printf("%d ", logo.data[i]);
  puts("");
}`
	for _, initializer := range []string{
		`{.header.cf = (lv_color_format_t)LV_COLOR_FORMAT_A8, .header.w = (uint16_t)W, .header.h = 1 << 1,
		  .header.stride = W, .data_size = sizeof(map), .data = (const uint8_t *)map}`,
		`{{0x19, (lv_color_format_t)(LV_COLOR_FORMAT_A8), 0, W, 2, W}, 6, (const uint8_t *)&map[0]}`,
	} {
		text := pixels + "const lv_image_dsc_t logo = " + initializer + ";\n"
		a := array.Parse(text).Find("logo")
		if a == nil || a.Descriptor.Format != "LV_COLOR_FORMAT_A8" {
			t.Fatalf("%s gives %+v", initializer, a)
		}
		got := fmt.Sprintln(a.Descriptor.Width, a.Descriptor.Height, a.Descriptor.Stride) + printed(a)
		if want := run(t, "gcc", "c", printer+library+text+main); got != want {
			t.Errorf("%s gives\n%s\ngcc has\n%s", initializer, got, want)
		}
	}
}

func TestZerosCountEvenIfTheArrayIsRefused(t *testing.T) {
	const array20M = "row a[][20000000] = {{1}, {{{1}}}};"
	if a := array.Parse(array20M + array20M).Find("a#2"); a.Err == nil {
		t.Errorf("the second array has %d values", len(a.Values))
	}
}

func TestLengthsAndMacrosAreBounded(t *testing.T) {
	text := "#define A0 1\n"
	for i := range 60 {
		text += fmt.Sprintf("#define A%d (A%d + A%[2]d)\n", i+1, i)
	}
	text += "#define SELF SELF\n"
	file := array.Parse(text + "char a[A60] = {1}, b[SELF] = {1}, c[100000][100000] = {{1}}, d[1 / 0] = {1};")
	for name, want := range map[string]string{"a": "A60", "b": "SELF", "c": "", "d": "1 / 0"} {
		if a := file.Find(name); a.OpenLength != want || len(a.Values) != 1 || (a.Err != nil) != (want == "") {
			t.Errorf("%s is %+v", name, a)
		}
	}
}

// Each array holds what gcc puts in it, both as it is and after the warning's fix.
func TestUndefinedMacros(t *testing.T) {
	conditions := []string{
		"ifdef A", "ifndef B", "if C", "if D == 16 && E != 0", "if defined(F) && !defined(G)",
		"if H > 2", "if 0\n#include <missing.h>\n#elif I >= LIMIT", "if !defined J || K",
	}
	program, calls, got := "#define LIMIT 3\n", "", ""
	for i, condition := range conditions {
		text := fmt.Sprintf("char a%d[] = {1,\n#%s\n2,\n#else\n3, 4,\n#endif\n};\n", i, condition)
		a := array.Parse("#define LIMIT 3\n" + text).Arrays[0]
		if a.Err != nil || len(a.Doubts) != 1 {
			t.Fatalf("#%s gives %+v", condition, a)
		}
		defines := regexp.MustCompile(`#define [^"]+`).FindAllString(a.Doubts[0].Error(), -1)
		fixed := strings.Join(defines, "\n") + "\n" + strings.Replace(text, "char a", "char b", 1)
		b := array.Parse("#define LIMIT 3\n" + fixed).Arrays[0]
		if printed(a) == printed(b) {
			t.Errorf("after #%s, this does not give the other branch: %s", condition, a.Doubts[0])
		}
		program += text + fixed
		calls += fmt.Sprintf("PRINT(a%d) PRINT(b%[1]d)", i)
		got += printed(a) + printed(b)
	}
	if want := run(t, "gcc", "c", printer+program+"int main() {"+calls+"}"); got != want {
		t.Errorf("got\n%s\ngcc has\n%s", got, want)
	}
}

func TestConditionsThatTheFileSettlesAreQuiet(t *testing.T) {
	for _, lines := range []string{"#if 0\n#ifdef X\n#include <x>\n#endif", "#if 1\n#elif X\n2,"} {
		text := "#ifndef GUARD\nchar a[] = {1,\n" + lines + "\n#endif\n};\n#endif"
		if a := array.Parse(text).Find("a"); a.Err != nil || a.Doubts != nil || len(a.Values) != 1 {
			t.Errorf("%q gives %+v", lines, a)
		}
	}
}

// A descriptor points to the byte that it does for g++, or else says that the offset is unknown.
func TestPointerOffsets(t *testing.T) {
	const arrays = "#define SKIP (1 << 1)\nuint8_t b[9] = {1}; uint16_t w[9] = {1}; uint8_t f[3][4] = {{1}};\n"
	describe := func(pointer string) *array.Descriptor {
		text := arrays + "lv_img_dsc_t p = {{LV_IMG_CF_ALPHA_8BIT, 0, 0, 1, 1}, 1, " + pointer + "};"
		return array.Parse(text).Find("p").Descriptor
	}
	got, calls := "", ""
	for _, test := range []struct{ array, pointer string }{
		{"b", "(b)"}, {"b", "&b[0]"}, {"b", "b + 4"}, {"b", "3 + b"}, {"b", "&b[SKIP] + 2 * SKIP - 1"},
		{"b", "(const unsigned char *)(b + SKIP)"}, {"b", "reinterpret_cast<const uint8_t *>(&b[5])"},
		{"w", "(const uint8_t *)w"}, {"w", "(uint8_t *)&w[3]"}, {"f", "f[2]"}, {"f", "&f[1][3]"}, {"f", "f[1] + 1"},
	} {
		d := describe(test.pointer)
		got += fmt.Sprint(d.Offset, d.UnknownPointer, " ")
		calls += fmt.Sprintf(`printf("%%d ", (int)((const char *)(%s) - (const char *)%s));`, test.pointer, test.array)
	}
	if want := run(t, "g++", "c++", printer+arrays+"int main() {"+calls+"}"); got != want {
		t.Errorf("got %s, and g++ has %s", got, want)
	}
	for _, pointer := range []string{"b + ELSEWHERE", "(uint8_t *)(w + 1)", "(uint16_t *)b + 1", "&(b)[1]", "b - 1"} {
		if d := describe(pointer); d.UnknownPointer != pointer {
			t.Errorf("%s gives %+v", pointer, d)
		}
	}
}
