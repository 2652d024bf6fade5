package emit

import (
	"errors"
	"image"
	"image/color"
	"os"
	"strings"
	"testing"

	"github.com/pixbake/pixbake/gen/internal/asset"
	"github.com/pixbake/pixbake/gen/internal/marker"
	"github.com/pixbake/pixbake/gen/internal/source"
	"github.com/pixbake/pixbake/gen/manifest"
	"github.com/pixbake/pixbake/gen/vfs"
)

func (p project) template(name, text string, assets ...*asset.Asset) (File, error) {
	p.Helper()
	p.write("t.tmpl", text)
	files, err := Files(Output{name, manifest.Output{Template: "t.tmpl"}, assets}, source.New(vfs.Disk{}, p.dir))
	if err != nil {
		return File{}, err
	}
	return files[0], nil
}

func TestTemplateModel(t *testing.T) {
	p := newProject(t)
	file := must(p.template("list.txt", "\ufeff{{.Path}}\r\n"+`{{range .Assets -}}
{{.Name}} {{.Kind}} {{.Format}} {{.Width}}x{{.Height}} row {{.Row -}}
, {{len .Data}} bytes, {{len .Frames}} frames, {{len .Masks}} masks {{.Delays}}
{{range .Glyphs}}{{printf "%c" .Code}} {{.Width}}x{{.Height}} at {{.X}},{{.Y}} +{{.Advance}} @{{.Offset}}: {{hex .Data}}
{{end}}{{end -}}
{{with index .Assets 0 -}}
{{upper "myName"}} {{lower "myName"}} {{exported .Name}} {{add .Width 1}} {{quote .Source}} {{comment "*/"}}
{{range chunk 3 (index .Frames 0)}}[{{hex .}}]{{end}} {{raw (slice .Data 1 2)}}
{{.DrawCall}}{{end}}`, walk(), newFont("d", "gfx", digits()), newOSD(), newBadge(tree)))
	p.expect(string(file.Data), `list.txt
walk image gfx 5x4 row 1, 16 bytes, 2 frames, 2 masks [80 70000]
d font gfx 4x5 row 0, 6 bytes, 0 frames, 0 masks []
0 3x5 at 0,-5 +4 @0: 0xf6, 0xde
1 3x5 at 0,-5 +4 @2: 0x59, 0x2e
2 3x5 at 0,-5 +4 @4: 0xe7, 0xce
quad osd max7456 12x18 row 0, 16384 bytes, 256 frames, 0 masks []
hello badge m1-8 48x12 row 0, 8 bytes, 0 frames, 0 masks []
MY_NAME my_name Walk 6 "art/walk.png" * /
[0x20, 0x70, 0xa8][0x20] p
display.drawBitmap(x, y, walk[frame], WALK_WIDTH, WALK_HEIGHT, color);`)
}

func TestTemplateFunctions(t *testing.T) {
	p := newProject(t)
	indexes := &image.Paletted{Pix: []uint8{2, 0, 1}, Stride: 3, Rect: image.Rect(0, 0, 3, 1)}
	indexed := newImage("flag", "indexed2", indexes)
	indexed.Image.Palette = color.Palette{
		color.NRGBA{R: 255, A: 255}, color.NRGBA{G: 255, A: 255}, color.NRGBA{B: 255, A: 255},
	}
	ramp := &image.Gray{Pix: []uint8{0, 85, 170, 255}, Stride: 4, Rect: image.Rect(0, 0, 4, 1)}
	assets := []*asset.Asset{
		walk(),
		newFont("d", "gfx", digits()),
		newImage("rgb", "rgb565", primaries()),
		indexed,
		newImage("ramp", "gray2", ramp),
	}
	const variables = "{{$walk := index .Assets 0}}{{$font := index .Assets 1}}{{$rgb := index .Assets 2}}" +
		"{{$flag := index .Assets 3}}{{$gray := index .Assets 4}}"
	for _, c := range []struct{ text, want string }{
		{
			"{{add 1 2 3}} {{sub 1 3}} {{mul 6 7}} {{div -7 2}} {{mod 7 4}} {{min 3 1 2}} {{max 1 3 2}}",
			"6 -2 42 -3 3 1 3",
		},
		{`{{replace "_[0-9]+$" "" "bar_16_16"}} {{$walk.Name | replace "^(.)" "${1}_"}}`, "bar_16 w_alk"},
		{"{{shl 1 40}} {{shr 256 4}} {{band 12 10}} {{bor 12 10 1}} {{bxor 12 10}}", "1099511627776 16 8 15 6"},
		{"{{add (index $walk.Data 0) (index $font.Glyphs 1).Code}}", "81"},
		{
			"{{u8 250 -1 -128 255}}{{u16le 0x1234 -2}}{{u24be 0x123456 1}}{{u32le -1}}{{u32be 0xffffffff}}",
			"\xfa\xff\x80\xff\x34\x12\xfe\xff\x12\x34\x56\x00\x00\x01" + strings.Repeat("\xff", 8),
		},
		{"{{hex (u16be 258)}} {{len (u32le 0)}} {{chunk (add 1 1) $walk.Delays}}", "0x01, 0x02 4 [[80 70000]]"},
		{
			"{{le 1 (add 1 1)}} {{eq (mul 2 2) 4}} {{and 1 2}} {{or 0 3}} {{index (u24le 0x030201) (add 1 1)}}",
			"true true 2 3 3",
		},
		{"{{range runs 2 (u8 7 7 7 9)}}{{.Length}}x{{.Value}} {{end}}{{runs 1 (u8)}}", "2x7 1x7 1x9 []"},
		{`{{define "a"}}{{u8 . 200}}{{end}}{{$a := capture "a" 65}}{{len $a}}{{$a}}`, "2A\xc8"},

		{"{{range $y := 4}}{{range $x := 5}}{{$walk.Pixel $x $y}}{{end}} {{end}}", "00100 01110 10101 00100 "},
		{"{{chunk 5 ($walk.Pixels 1)}}", "[[1 1 0 0 0] [1 1 0 0 0] [0 0 0 0 0] [0 0 0 0 0]]"},
		{"{{$walk.Color 0 0 1}} {{$walk.Color 2 0 1}}", "{255 255 255 255} {0 0 0 0}"},
		{`{{printf "%x" $rgb.Pixels}} {{($rgb.Color 1 0).RGB565}}`, "[ff0000 ff00 ff] 2016"},
		{
			`{{$flag.Pixels}} {{range $flag.Palette}}{{printf "%04x " .RGB565}}{{end}}{{$flag.Color 0 0}}`,
			"[2 0 1] f800 07e0 001f {0 0 255 255}",
		},
		{"{{$gray.Pixels}} {{$gray.Palette}}", "[0 1 2 3] []"},
		{
			"{{with index $font.Glyphs 1}}{{chunk .Width .Pixels}} {{.Pixel 0 1}}{{.Pixel -1 9}}{{end}}",
			"[[0 1 0] [1 1 0] [0 1 0] [0 1 0] [1 1 1]] 10",
		},
	} {
		file, err := p.template("a.bin", variables+c.text, assets...)
		if err != nil || string(file.Data) != c.want {
			t.Errorf("%s gives %q, %v; want %q", c.text, file.Data, err, c.want)
		}
	}
}

func TestTemplateOfSourceCodeIsMarked(t *testing.T) {
	p := newProject(t)
	for _, c := range []struct{ name, text, want string }{
		{"a.h", "int a;", "/* " + marker.Text + " */\nint a;"},
		{"a.py", "#!/usr/bin/python3\n# {{.Marker}}", "#!/usr/bin/python3\n# " + marker.Text},
		{"a.asm", "; {{.Marker}}", "; " + marker.Text},
		{"a.csv", "{{range .Assets}}{{.Name}},{{.Width}}{{end}}", "walk,5"},
	} {
		file := must(p.template(c.name, c.text, withoutFormat(walk())))
		if string(file.Data) != c.want || file.Marked != (c.name != "a.csv") {
			t.Errorf("%s is %q, marked: %t", c.name, file.Data, file.Marked)
		}
	}
}

func TestTemplateErrors(t *testing.T) {
	p := newProject(t)
	var report strings.Builder
	for _, text := range []string{
		"one\n{{range .Assets}}",
		"one\n\n{{shout .Path}}",
		"one\n{{range .Assets}}{{.Widht}}{{end}}",
		"{{.Bytes}}",
		"{{range .Assets}}\n{{.Data}}{{end}}",
		"{{chunk 0 nil}}",
		`{{define "a"}}{{template "a"}}{{end}}{{template "a"}}`,
		"{{u8 256}}",
		"{{u16be -32769}}",
		"{{div 1 0}}",
		"{{shl 1 64}}",
		`{{add 1 "2"}}`,
		"{{runs 3 7}}",
		"{{range .Assets}}{{.Pixel 5 0}}{{end}}",
		"{{range .Assets}}{{.Pixels 2}}{{end}}",
		"{{range .Assets}}{{(.Color 0 0).Red}}{{end}}",
		`{{capture "a" .}}`,
		`{{define "a"}}{{capture "a" .}}{{end}}{{capture "a" .}}`,
		"{{define \"a\"}}\n{{u8 -129}}{{end}}\n{{capture \"a\" .}}",
		"",
		"gr\xf6\xdfe",
	} {
		_, err := p.template("a.txt", text, withoutFormat(walk()))
		report.WriteString(complaints(err))
	}
	_, err := Files(Output{"a.txt", manifest.Output{Template: "t.tpml"}, icons()}, source.New(vfs.Disk{}, p.dir))
	p.write("template_errors.txt", report.String()+complaints(err))
	p.golden("template_errors.txt")
}

func TestTemplateOutputHasALimit(t *testing.T) {
	buffer := limitedBuffer{room: new(3)}
	must(buffer.Write([]byte("abc")))
	if _, err := buffer.Write([]byte("d")); !errors.Is(err, errTooLong) {
		t.Errorf("a fourth byte gives %v", err)
	}
}

func TestTemplateModelIsDocumented(t *testing.T) {
	page := string(must(os.ReadFile("../../../docs/templates.md")))
	var names []string
	for name := range templateFunctions(nil) {
		names = append(names, "`"+name+" ")
	}
	for _, fields := range modelNames() {
		for _, field := range fields {
			names = append(names, "`"+field+"`")
		}
	}
	for _, name := range names {
		if !strings.Contains(page, name) {
			t.Errorf("docs/templates.md does not list %s", name)
		}
	}
}
