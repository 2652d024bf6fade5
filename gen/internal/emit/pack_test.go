package emit

import (
	"fmt"
	"image"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"

	"github.com/pixbake/pixbake/codec"
	"github.com/pixbake/pixbake/gen/internal/asset"
	"github.com/pixbake/pixbake/gen/internal/ident"
	"github.com/pixbake/pixbake/gen/manifest"
	"github.com/pixbake/pixbake/testdata/need"
)

func packed(a *asset.Asset) *asset.Asset {
	m := a.Image
	m.Storage = nil
	storages := must(m.Format.Storages(manifest.CompressPixbake))
	return asset.NewImage(a.Name, a.Source, must(m, m.Store(storages...)))
}

// blots returns frames in which random squares are lit or cleared. In each frame, one pixel in flicker is randomized.
func blots(random *rand.Rand, width, height, count, flicker int) (frames []image.Image) {
	b := codec.NewBitmap(width, height)
	for range count {
		for range 3 {
			left, top := random.IntN(width), random.IntN(height)
			side := 1 + random.IntN(20)
			lit := random.IntN(3) > 0
			for i := range side * side {
				b.Set(left+i%side, top+i/side, lit)
			}
		}
		for range width * height / flicker {
			b.Pix[random.IntN(len(b.Pix))] = random.IntN(2) == 0
		}
		frames = append(frames, b.Crop(b.Bounds()))
	}
	return frames
}

// packedAssets returns animations of odd sizes in each bit order, with and without masks. Some do not compress.
// It also returns a line of code for each frame, and the hex that this code must print. In pattern, {f} stands for
// the unpack function, {F} for its exported Go name, {n} for the frame's index, and {size} for its size in bytes.
func packedAssets(pattern string) (assets []*asset.Asset, calls, want string) {
	random := rand.New(rand.NewPCG(5, 6))
	formats := []string{"ssd1306", "gfx", "xbm"}
	flickers := []int{1, 8, 50, 9999}
	for i := range 36 {
		width, height, count := 1+random.IntN(90), 1+random.IntN(60), 1+random.IntN(4)
		if i%9 == 0 {
			width = 1 + i/9
		}
		pictures := blots(random, width, height, count, flickers[i%len(flickers)])
		a := newImage(fmt.Sprint("film", i), formats[i%len(formats)], pictures...)
		if i%5 >= 3 {
			for _, mask := range blots(random, width, height, count, 99) {
				a = masked(a, mask.(*codec.Bitmap).String())
			}
		}
		assets = append(assets, packed(a))
		for j, frames := range [][][]byte{a.Image.Frames, a.Image.Masks} {
			function := a.Name + []string{"", "_mask"}[j] + "_unpack"
			for n, frame := range frames {
				placeholders := strings.NewReplacer(
					"{f}", function,
					"{F}", ident.Exported(function),
					"{n}", strconv.Itoa(n),
					"{size}", strconv.Itoa(len(frame)),
				)
				calls += placeholders.Replace(pattern) + "\n"
				want += fmt.Sprintf("%x\n", frame)
			}
		}
	}
	return assets, calls, want
}

var sanitized = compiler{"gcc", "gcc", []string{
	"-std=c99", "-Wconversion", "-fsanitize=address,undefined", "-fno-sanitize-recover=all",
}}

func TestEveryLanguageUnpacks(t *testing.T) {
	t.Parallel()
	t.Run("C", func(t *testing.T) {
		p := newProject(t)
		assets, calls, want := packedAssets("show({f}, {n}, {size});")
		p.emit("assets.c", manifest.Output{}, assets...)
		p.program("unpack.c")
		p.write("calls.h", calls)
		p.compile(sanitized, "unpack.c")
		p.expect(p.run("./program"), want)
	})
	t.Run("Go", func(t *testing.T) {
		p := newProject(t)
		assets, calls, want := packedAssets("show({F}, {n}, {size})")
		p.write("main.go", `package main
import ("bytes"; "fmt"; "testing")
var buffer = bytes.Repeat([]byte{0xa5}, 9999)
func show(unpack func([]byte, int), frame, size int) {
	unpack(buffer[:size:size], frame)
	fmt.Printf("%x\n", buffer[:size])
	if frame == 0 && testing.AllocsPerRun(1, func() { unpack(buffer, 0) }) != 0 {
		panic("it allocates")
	}
}
func main() {
`+calls+"}\n")
		p.emitGo("a.go", manifest.Output{}, assets[:20]...)
		p.emitGo("b.go", manifest.Output{}, assets[20:]...)
		p.expect(p.runGo(), want)
	})
	t.Run("Python", func(t *testing.T) {
		p := newProject(t)
		assets, calls, want := packedAssets("{f}(buffer, {n}); print(buffer[:{size}].hex())")
		p.emit("assets.py", manifest.Output{}, assets...)
		p.write("main.py", "from assets import *\nbuffer = bytearray(b'\\xa5' * 9999)\n"+calls)
		p.expect(p.run(need.Tool(t, "python3", "python3"), "main.py"), want)
	})
	t.Run("Rust", func(t *testing.T) {
		p := newProject(t)
		assets, calls, want := packedAssets("assets::{f}(&mut buffer, {n}); show(&buffer[..{size}]);")
		p.emit("assets.rs", manifest.Output{}, assets...)
		p.write("main.rs", `mod assets;
fn show(b: &[u8]) { b.iter().for_each(|b| print!("{b:02x}")); println!(); }
fn main() {
    let mut buffer = [0xa5u8; 9999];
`+calls+"}\n")
		p.run(need.Tool(t, "rustc", "rustc"), "--edition=2021", "-Dwarnings", "main.rs")
		p.expect(p.run("./main"), want)
	})
}

func TestDecoderFitsAnAVR(t *testing.T) {
	p := newProject(t)
	random := rand.New(rand.NewPCG(7, 8))
	// Two pictures of different sizes stop the compiler from folding the sizes into the decoder.
	// A noisy picture takes the longest to unpack.
	busy := packed(newImage("busy", "ssd1306", blots(random, 128, 64, 1, 2)...))
	p.emit("assets.h", manifest.Output{}, busy, packed(newImage("other", "gfx", blots(random, 40, 30, 2, 99)...)))
	p.program("unpack_avr.c", "screen.h")
	p.compile(avrGCC, "unpack_avr.c")
	var sum uint16
	for _, b := range busy.Image.Frames[0] {
		sum = sum*31 + uint16(b)
	}
	var ticks, code int
	if _, err := fmt.Sscanf(p.simulate(), fmt.Sprint(sum, " %d"), &ticks); err != nil {
		t.Fatalf("it unpacks other bytes: %v", err)
	}
	for line := range strings.Lines(p.run("avr-nm", "--print-size", "--radix=d", "program")) {
		if fields := strings.Fields(line); strings.Contains(line, "pixbake") {
			code += must(strconv.Atoi(fields[1]))
			if fields[2] != "t" {
				t.Errorf("the decoder has more than code: %s", line)
			}
		}
	}
	t.Logf("%d bytes of code, and %d cycles for %d bytes", code, 1024*ticks, len(busy.Data))
	if code == 0 || code > 700 || 1024*ticks > 1_200_000 {
		t.Error("that is over 700 bytes, or 1.2 million cycles")
	}
}
