package imagefile

import (
	"fmt"
	"image"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/pixbake/pixbake/gen/internal/imagefile/jpeg"
	"github.com/pixbake/pixbake/gen/internal/pixel/view"
	"github.com/pixbake/pixbake/testdata/need"
)

// pillow runs a Python script in a new folder, and returns the paths of the files whose names it prints.
// In the script, seen(NAME) saves each frame as Pillow decodes it to NAME.N.png, and prints NAME.
func pillow(t *testing.T, script string) []string {
	t.Helper()
	const prelude = `
import random, struct, subprocess, zlib
from PIL import Image, ImageOps, ImageSequence, PngImagePlugin
random.seed(1)
def noise(mode, size): return Image.frombytes(mode, size, random.randbytes(4 * size[0] * size[1]))
def run(command): subprocess.run(command.split(), check=True)
def keep(img, name): Image.frombytes("RGBA", img.size, img.convert("RGBA").tobytes()).save(name, compress_level=1)
def seen(name, like=None):
    for i, frame in enumerate(ImageSequence.Iterator(Image.open(like or name))):
        keep(ImageOps.exif_transpose(frame), f"{name}.{i}.png")
    print(name)
def chunk(name, content):
    return struct.pack(">I", len(content)) + name + content + struct.pack(">I", zlib.crc32(name + content))
`
	python := exec.CommandContext(t.Context(), need.Python(t, "PIL", "python3-pil"), "-c", prelude+script)
	python.Dir = t.TempDir()
	python.Stderr = t.Output()
	names, err := python.Output()
	if err != nil || len(names) == 0 {
		t.Fatalf("the script names %q, and ends with %v", names, err)
	}
	var paths []string
	for name := range strings.FieldsSeq(string(names)) {
		paths = append(paths, filepath.Join(python.Dir, name))
	}
	return paths
}

// likePillow checks every frame of a file, to within a mean difference.
func likePillow(t *testing.T, path string, tolerance float64) *Picture {
	t.Helper()
	p := load(t, path)
	if want, _ := filepath.Glob(path + ".*.png"); len(want) != len(p.Frames) {
		t.Fatalf("%s has %d frames, want %d", filepath.Base(path), len(p.Frames), len(want))
	}
	for i, frame := range p.Frames {
		if _, mean := difference(t, frame, load(t, fmt.Sprintf("%s.%d.png", path, i)).Frames[0]); mean > tolerance {
			t.Errorf("frame %d of %s is off by %.2f on average", i, filepath.Base(path), mean)
		}
	}
	return p
}

func TestTIFFLayouts(t *testing.T) {
	need.Tool(t, "tiffcp", "libtiff-tools")
	for _, path := range pillow(t, `
layouts = [
    "-p separate -r 5",
    "-p separate -t -w 16 -l 16 -c zip",
    "-f lsb2msb",
    "-f lsb2msb -c lzw -B",
    "-f lsb2msb -c packbits -t -w 32 -l 16",
    "-f lsb2msb -c zip",
]
for mode in "1", "L", "LA", "P", "RGB", "RGBA", "CMYK":
    img = noise("RGB", (37, 21)).quantize(99) if mode == "P" else noise(mode, (37, 21))
    img.save("plain.tif")
    if mode == "1":
        variants = layouts[2:] + ["-c g3", "-c g4 -f lsb2msb -r 8", "-c g4 -t -w 16 -l 16"]
    else:
        variants = layouts + ["-c lzw:2", "-c zip:2 -p separate"]
    for i, options in enumerate(variants):
        run(f"tiffcp {options} plain.tif {mode}{i}.tif")
        seen(f"{mode}{i}.tif", like="plain.tif")
grey = noise("L", (37, 21))
grey.save("plain.png")
Image.frombytes("I;16", grey.size, bytes(b for v in grey.tobytes() for b in (v ^ 1, v))).save("deep.tif")
for i, options in enumerate(["-B -c lzw:2", "-f lsb2msb"]):
    run(f"tiffcp {options} deep.tif deep{i}.tif")
    seen(f"deep{i}.tif", like="plain.png")
`) {
		tolerance := 0.0
		if strings.HasPrefix(filepath.Base(path), "CMYK") {
			tolerance = 0.5 // of rounding
		}
		likePillow(t, path, tolerance)
	}
}

func TestCorpusOdd(t *testing.T) {
	for _, path := range pillow(t, fmt.Sprintf("folder = %q", need.Corpus(t, "odd"))+`
import os
for name in os.listdir(folder):
    os.symlink(f"{folder}/{name}", name)
    img = Image.open(name)
    if img.mode == "I;16":  # which Pillow clips, and does not scale
        Image.frombytes("L", img.size, img.tobytes()[1::2]).save("high.png")
    seen(name, like="high.png" if img.mode == "I;16" else None)
`) {
		likePillow(t, path, 0)
	}
}

func TestPNGCornerCases(t *testing.T) {
	for _, path := range pillow(t, `
img, exif = noise("RGB", (5, 3)), Image.Exif()
for turn in 3, 6, 7:
    exif[274] = turn
    for i, (key, text) in enumerate([
        ("Raw profile type exif", "\nexif\n%8d\n%s\n" % (len(exif.tobytes()), exif.tobytes().hex("\n", -9))),
        ("XML:com.adobe.xmp", f'<rdf:Description tiff:Orientation="{turn}"/>'),
        ("XML:com.adobe.xmp", f"<tiff:Orientation>{turn}</tiff:Orientation>"),
    ]):
        for kind in "text", "itxt":
            for packed in False, True:
                info, name = PngImagePlugin.PngInfo(), f"{turn}{i}{kind}{packed}.png"
                getattr(info, "add_" + kind)(key, text, zip=packed)
                img.save(name, pnginfo=info)
                assert Image.open(name).getexif()[274] == turn
                seen(name)
for depth in 1, 2, 4, 8:
    head = b"\x89PNG\r\n\x1a\n" + chunk(b"IHDR", struct.pack(">IIBBBBB", 16 // depth, 1, depth, 0, 0, 0, 0))
    tail = chunk(b"IDAT", zlib.compress(b"\0\xff\x12")) + chunk(b"IEND", b"")
    open(f"key{depth}.png", "wb").write(head + chunk(b"tRNS", b"\xff\xff") + tail)
    grey = Image.open(f"key{depth}.png").convert("L")
    Image.merge("LA", (grey, grey.point(lambda v: 255 * (v < 255)))).save("want.png")
    seen(f"key{depth}.png", like="want.png")
`) {
		likePillow(t, path, 0)
	}
}

func TestFlawedGIFs(t *testing.T) {
	for _, path := range pillow(t, `
frames = [noise("RGB", (9, 11)).quantize(5) for _ in range(3)]
frames[0].save("sound.gif", save_all=True, append_images=frames[1:], duration=70)
noise("RGB", (19, 21)).quantize(50).save("interlaced.gif", interlace=True)
seen("interlaced.gif")
sound = open("sound.gif", "rb").read()
control = b"\x21\xf9\x04"
for name, file in dict(
    no_trailer=sound[:-1],
    no_terminator=sound[:-2],
    junk_for_trailer=sound[:-1] + b"\r\n",
    junk_after=sound + b",!junk",
    narrow=sound[:6] + b"\x07\0" + sound[8:],
    no_screen=sound[:6] + bytes(4) + sound[10:],
    stray=sound.replace(control, b"\0\0\x99" + control),
    unknown=sound.replace(control, b"\x21\x77\x01a\0" + control),
).items():
    open(name + ".gif", "wb").write(file)
    seen(name + ".gif", like="sound.gif")
# Four pixels of the colours 0 to 3, for a palette of two; then for a picture of three.
for name, width in ("beyond.gif", 4), ("spare.gif", 3):
    size = struct.pack("<HH", width, 1)
    screen = b"GIF89a" + size + b"\x80\0\0\xff\0\0\0\xff\0"
    frame = b",\0\0\0\0" + size + b"\0\x07\x06\x80\0\1\2\3\x81\0"
    open(name, "wb").write(screen + frame + b";")
    Image.frombytes("RGB", (width, 1), b"\xff\0\0\0\xff\0" + bytes(6)).save("want.png")
    seen(name, like="want.png")
`) {
		likePillow(t, path, 0)
	}
}

// Pillow's own blending of an APNG mixes alpha as if it were a colour, so the
// script plays the patches itself, with alpha_composite, as the specification says.
func TestAPNG(t *testing.T) {
	for _, path := range pillow(t, `
palette = noise("RGBA", (16, 16)).tobytes()
for mode in "RGBA", "LA", "RGB", "P":
    for poster in 0, 1:
        name, screen, sequence = f"{mode}{poster}.png", Image.new("RGBA", (12, 9)), 0
        for i in range(-poster, 12):
            x, y, size = (random.randrange(6), random.randrange(4), (6, 5)) if i > 0 else (0, 0, screen.size)
            patch, dispose, blend = noise(mode, size), random.randrange(3), random.randrange(2)
            if mode == "P": patch.putpalette(palette, "RGBA")
            parts = {name: content for name, content, _ in PngImagePlugin.getchunks(patch)}
            if i == -poster:
                file = b"\x89PNG\r\n\x1a\n"
                file += b"".join(chunk(n, parts[n]) for n in (b"IHDR", b"PLTE", b"tRNS") if n in parts)
                file += chunk(b"acTL", struct.pack(">II", 12, 0))
            if i >= 0:
                ticks = [(3, 0), (1, 30), (0, 7)][min(i, 2)]
                file += chunk(b"fcTL", struct.pack(">5I2H2B", sequence, *size, x, y, *ticks, dispose, blend))
                sequence += 1
                before = screen.copy()
                (screen.alpha_composite if blend else screen.paste)(patch.convert("RGBA"), (x, y))
                keep(screen, f"{name}.{i}.png")
                if dispose == 1: screen.paste((0, 0, 0, 0), (x, y, x + size[0], y + size[1]))
                if dispose == 2: screen = before
            if i == -poster:
                file += chunk(b"IDAT", parts[b"IDAT"])
                continue
            for piece in parts[b"IDAT"][:9], parts[b"IDAT"][9:]:
                file += chunk(b"fdAT", struct.pack(">I", sequence) + piece)
                sequence += 1
        open(name, "wb").write(file + chunk(b"IEND", b""))
        print(name)
frames = [noise("RGB", (7, 5)) for _ in range(3)]
frames[0].save("pillow.png", save_all=True, append_images=frames[1:], duration=[30, 33, 0])
seen("pillow.png")
`) {
		checkDelaysAndCuts(t, path, likePillow(t, path, 0.05))
	}
}

func TestAnimatedWebP(t *testing.T) {
	need.Tool(t, "webpmux", "webp")
	for _, path := range pillow(t, `
for kind, lossless in ("lossless", True), ("lossy", False):
    steps = ""
    for i in range(10):
        x, y, size = (2 * random.randrange(4), 2 * random.randrange(3), (7, 5)) if i else (0, 0, (14, 10))
        patch = Image.new("RGB", size, tuple(random.randbytes(3)))
        if i % 3 != 2: patch.putalpha(noise("L", size))
        patch.save(f"{i}.webp", lossless=lossless, quality=100)
        steps += f"-frame {i}.webp +{[30, 33, 0][min(i, 2)]}+{x}+{y}+{random.randrange(2)}{random.choice('+-')}b "
    run(f"webpmux {steps} -o {kind}.webp")
    seen(kind + ".webp")
`) {
		checkDelaysAndCuts(t, path, likePillow(t, path, 1)) // libwebp rounds down as it blends
	}
}

func checkDelaysAndCuts(t *testing.T, path string, p *Picture) {
	t.Helper()
	if got, want := fmt.Sprint(p.Delays[:3], p.Undelayed[:3]), "[30ms 33ms 100ms] [false false true]"; got != want {
		t.Errorf("%s has the delays %s, want %s", filepath.Base(path), got, want)
	}
	whole := read(t, path)
	for n := 20; n < len(whole)-pngChunkOverhead; n += 37 {
		if _, err := decodeFile("a", whole[:n]); err == nil || !strings.Contains(err.Error(), "cut short") {
			t.Fatalf("%d of the %d bytes of %s give %v", n, len(whole), filepath.Base(path), err)
		}
	}
}

// Each file holds the same coefficients as the first of its sampling, so all must give the same pixels.
func TestReducedJPEG(t *testing.T) {
	need.Tool(t, "jpegtran", "libjpeg-turbo-progs")
	plain := map[int]image.Image{}
	for _, path := range pillow(t, `
size = (203, 117)
colors = noise("RGB", (3, 2)).resize(size, Image.BICUBIC)
blotches = noise("L", (25, 14)).resize(size, Image.BICUBIC).convert("RGB")
grain = noise("L", size).convert("RGB")
Image.blend(Image.blend(colors, blotches, 0.4), grain, 0.1).save("a.ppm")
open("apart", "w").write("0; 1; 2;")
samplings = [
    "-sample 1x1 -quality 100", "-sample 2x2", "-sample 2x1 -quality 20", "-sample 1x2", "-grayscale -quality 95",
]
for i, options in enumerate(samplings):
    run(f"cjpeg {options} -outfile {i}plain.jpg a.ppm")
    print(f"{i}plain.jpg")
    for factor in 2, 4, 8:
        img = Image.open(f"{i}plain.jpg")
        img.draft("RGB", (size[0] // factor, size[1] // factor))
        keep(img, f"{i}plain.jpg.{factor}.png")
    layouts = ["-optimize", "-progressive", "-restart 3B", "-progressive -restart 1"]
    if "-grayscale" not in options:
        layouts.append("-scans apart")
    for j, layout in enumerate(layouts):
        run(f"jpegtran {layout} -outfile {i}{j}.jpg {i}plain.jpg")
        print(f"{i}{j}.jpg")
`) {
		for _, factor := range []int{2, 4, 8} {
			data := read(t, path)
			got := jpeg.Reduced(data, image.Pt(203, 117), factor)
			if got == nil || jpeg.Reduced(data[:len(data)-9], image.Pt(203, 117), factor) != nil {
				t.Fatalf("%s by %d was left to image/jpeg, or was read when cut short", filepath.Base(path), factor)
			}
			tolerance := 0.0
			want := plain[factor]
			if strings.HasSuffix(path, "plain.jpg") {
				plain[factor] = view.Of(got).RGBA()
				want = load(t, fmt.Sprintf("%s.%d.png", path, factor)).Frames[0]
				tolerance = 3 // libjpeg keeps more of the chroma, and averages where we cut frequencies off
			}
			if _, mean := difference(t, got, want); mean > tolerance {
				t.Errorf("%s by %d is off by %.2f on average", filepath.Base(path), factor, mean)
			}
		}
	}
}

func TestWholeProgressiveJPEGWithRestarts(t *testing.T) {
	need.Tool(t, "cjpeg", "libjpeg-turbo-progs")
	for _, path := range pillow(t, `
noise("L", (53, 37)).convert("RGB").save("a.ppm")
run("cjpeg -progressive -restart 3B -sample 2x2 -outfile a.jpg a.ppm")
keep(Image.open("a.jpg"), "a.jpg.png")
print("a.jpg")
`) {
		if most, _ := difference(t, load(t, path).Frames[0], load(t, path+".png").Frames[0]); most > 1 {
			t.Errorf("a pixel is off by %v", most)
		}
	}
}

func TestReduceTurnsAndFallsBack(t *testing.T) {
	for _, path := range pillow(t, `
img, exif = noise("RGB", (2, 3)).resize((203, 120), Image.BICUBIC), Image.Exif()
exif[274] = 6
for mode in "RGB", "CMYK":
    img.convert(mode).save(mode + ".jpg", exif=exif.tobytes(), subsampling=0)
    keep(ImageOps.exif_transpose(Image.open(mode + ".jpg")).convert("RGB").reduce(4), mode + ".jpg.png")
    print(mode + ".jpg")
`) {
		h, err := Open(path, read(t, path))
		if err != nil || h.Upright() != image.Pt(120, 203) || h.Reduce(7) != 4 {
			t.Fatalf("%s gives %+v, %v", path, h, err)
		}
		p, err := h.Decode()
		if err != nil {
			t.Fatal(err)
		}
		if _, mean := difference(t, p.Frames[0], load(t, path+".png").Frames[0]); mean > 1 {
			t.Errorf("%s is off by %.2f on average", filepath.Base(path), mean)
		}
	}
}
