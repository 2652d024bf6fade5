//go:build unix

package main

import (
	"bytes"
	"encoding/hex"
	"fmt"
	"image"
	"image/jpeg"
	"math/bits"
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/pixbake/pixbake/cmd/internal/chromium"
	"github.com/pixbake/pixbake/testdata/need"
)

// A user operates the editor's page with real mouse, keyboard and touch events.
type user struct {
	*editing
	browser *chromium.Browser
}

func TestEditInChromium(t *testing.T) {
	t.Parallel()
	browser, err := chromium.Start(need.Tool(t, "chromium", "chromium"), t.TempDir())
	if err != nil {
		t.Fatal(err)
	}
	defer browser.Close()
	for _, c := range []struct {
		name, manifest string
		use            func(*user)
	}{
		{"draws the Sino:bit's tree", "", drawsTheTree},
		{
			"fixes a badge's glyph",
			"[font.tag] # mine\nsource = '6x12'\nchars = 'AB'\nformat = 'badge'\nout = 'tag.h'\n",
			fixesAGlyph,
		},
		{"redraws an OSD character", "[osd.quad]\nfont = '6x12'\nout = 'quad.mcm'\n", redrawsACharacter},
		{"dithers a dropped photo", "", dithersAPhoto},
		{"has every tool", "[image.a]\nformat = 'gfx'\nout = 'a.h'\npixels = '.... .... .... ....'\n", usesEveryTool},
		{
			"crops and touches up",
			"[defaults.image]\ninvert = true\nout = 'a.bin'\n[image.a]\nsource = 'a.pbm'\nformat = 'gfx'\n",
			cropsAndTouchesUp,
		},
		{
			"shows the keys that apply",
			"[image.a]\nsource = 'a.pbm'\nformat = 'gfx'\nthreshold = 9\nout = 'a.h'\n",
			seesKeysAndErrors,
		},
		{
			"keeps text as text",
			`[image."<img src=x>"]` + "\nsource = '<img src=x>'\n[image.b]\ntext = '<img src=x>'\nformat = 'gfx'\n",
			seesOnlyText,
		},
		{"loses no work", "[image.a]\npixels = '#.'\nformat = 'gfx'\nout = 'a.h'\n", losesNoWork},
		{
			"keeps an edit to its table",
			"[defaults.image]\nformat = 'gfx'\n[image.a]\npixels = '#.'\n[image.b]\npixels = '.#'\n",
			editsWhatIsShown,
		},
		{
			"overrides the defaults",
			"[defaults.image]\ninvert = true\nflip = 'both'\nrotate = 90\n" +
				"[image.a]\nsource = 'a.pbm'\nformat = 'gfx'\nout = 'a.bin'\n" +
				"invert = true\nflip = 'vertical'\nrotate = 180\n",
			overridesDefaults,
		},
	} {
		t.Run(c.name, func(t *testing.T) {
			p := newProject(t)
			if c.manifest != "" {
				p.write("pixbake.toml", c.manifest)
			}
			p.write("a.pbm", "P1 4 4  0 0 0 0  0 1 0 0  0 1 1 0  0 0 0 0")
			u := &user{p.edit("--no-open"), browser}
			u.open()
			c.use(u)
			p.check(browser.Open("about:blank"))
			if len(browser.Errors) > 0 {
				t.Errorf("the page threw %q", browser.Errors)
			}
			browser.Errors, browser.Dialogs = nil, nil
		})
	}
}

func (u *user) open() {
	u.Helper()
	u.check(u.browser.Open(u.url))
	u.await(`document.querySelector("#list a, #welcome:not([hidden])")`)
}

func (u *user) await(condition string) {
	u.Helper()
	u.check(u.browser.Await(condition))
}

func (u *user) settle() {
	u.Helper()
	u.await(`!(await import("./doc.js")).isBusy()`)
}

func (u *user) get(expression string) (text string) {
	u.Helper()
	u.check(u.browser.Eval("return String("+expression+")", &text))
	return text
}

func (u *user) want(what, got, want string) {
	u.Helper()
	if got != want {
		u.Errorf("%s:\n%s\nwant\n%s", what, got, want)
	}
}

// place waits until an element is visible, and returns a point in it.
// across and down are fractions of the element's width and height.
func (u *user) place(selector string, across, down float64) (point [2]float64) {
	u.Helper()
	u.await(fmt.Sprintf(`document.querySelector(%q)?.checkVisibility()`, selector))
	u.check(u.browser.Eval(fmt.Sprintf(`const element = document.querySelector(%q);
		element.scrollIntoView({ block: "nearest" });
		await new Promise((go) => requestAnimationFrame(() => requestAnimationFrame(go)));
		const box = element.getBoundingClientRect();
		return [box.left + box.width * %v, box.top + box.height * %v]`, selector, across, down), &point))
	return point
}

func (u *user) drag(points ...[2]float64) {
	u.Helper()
	mouse := func(event string, at [2]float64) {
		params := chromium.Params{"type": event, "x": at[0], "y": at[1], "button": "left", "clickCount": 1}
		u.check(u.browser.Call("Input.dispatchMouseEvent", params, nil))
	}
	mouse("mousePressed", points[0])
	for _, point := range points[1:] {
		mouse("mouseMoved", point)
	}
	mouse("mouseReleased", points[len(points)-1])
	u.settle()
}

func (u *user) click(selector string) {
	u.Helper()
	u.drag(u.place(selector, 0.5, 0.5))
}

// board returns a function that gives the position on the page of a pixel of the open drawing.
func (u *user) board() func(x, y int) [2]float64 {
	u.Helper()
	first, last := u.place(".paper canvas", 0, 0), u.place(".paper canvas", 0, 1)
	cell := (last[1] - first[1]) / float64(len(u.rows()))
	return func(x, y int) [2]float64 {
		return [2]float64{first[0] + (float64(x)+0.5)*cell, first[1] + (float64(y)+0.5)*cell}
	}
}

// rows returns the hex beside the drawing.
func (u *user) rows() []string {
	u.Helper()
	text := u.get(`[...document.querySelectorAll(".hex div")].map((row) => row.textContent).join("|")`)
	digits := strings.NewReplacer("0x", "", ", ", "").Replace(text)
	return strings.Split(digits, "|")
}

// modifierBits holds the values that the DevTools protocol gives to modifier keys.
var modifierBits = map[string]int{"Ctrl": 2, "Shift": 8}

// press takes keys such as "p", "Shift+ArrowLeft" and "Ctrl+z".
func (u *user) press(keys ...string) {
	u.Helper()
	for _, key := range keys {
		held, rest, isHeld := strings.Cut(key, "+")
		if isHeld {
			key = rest
		}
		event := chromium.Params{"key": key, "modifiers": modifierBits[held]}
		if key == "Enter" {
			event["text"] = "\r"
		}
		for _, eventType := range []string{"keyDown", "keyUp"} {
			event["type"] = eventType
			u.check(u.browser.Call("Input.dispatchKeyEvent", event, nil))
		}
	}
	u.settle()
}

// typeIn replaces what a field holds.
func (u *user) typeIn(selector, text string) {
	u.Helper()
	u.click(selector)
	u.get(`document.activeElement.select()`)
	u.check(u.browser.Call("Input.insertText", chromium.Params{"text": text}, nil))
	u.settle()
}

// enter replaces what a field holds, and leaves it.
func (u *user) enter(selector, text string) {
	u.Helper()
	u.typeIn(selector, text)
	u.get(`document.activeElement.blur()`)
	u.settle()
}

// choose sets the value of a menu by script, because the menu's pop-up is not part of the page.
func (u *user) choose(key, value string) {
	u.Helper()
	menu := fmt.Sprintf(`document.querySelector("select[aria-label=%s]")`, key)
	u.get(fmt.Sprintf(`Object.assign(%s, { value: %q }).dispatchEvent(new Event("change"))`, menu, value))
	u.settle()
}

func (u *user) save() {
	u.Helper()
	u.click("#save")
	u.want("the banners after a save", u.get(`banners.innerText`), "")
	u.run("pixbake", "--check")
}

// bytesOf returns the hex of a header's first array.
func bytesOf(header string) string {
	_, array, _ := strings.Cut(header, "= {")
	array = regexp.MustCompile(`/\*.*\*/`).ReplaceAllString(array, "")
	array, _, _ = strings.Cut(array, "}")
	values := regexp.MustCompile(`0x..`).FindAllString(array, -1)
	return strings.ReplaceAll(strings.Join(values, ""), "0x", "")
}

func drawsTheTree(u *user) {
	// The 24 bytes of the tree in the Sino:bit's description, and its LEDs.
	const tree = "1080 4620 0f00 1f80 4f10 1f80 3fc0 9f80 3fc0 7fe0 0600 0600"
	leds := strings.Fields(`...#....#... .#...##...#. ....####.... ...######... .#..####...# ...######...
		..########.. #..######... ..########.. .##########. .....##..... .....##.....`)
	u.click("#starts button:nth-child(2)")
	u.enter("dialog input", "tree")
	u.click("dialog .primary")
	at := u.board()
	for y, row := range leds {
		for _, run := range regexp.MustCompile(`#+`).FindAllStringIndex(row, -1) {
			u.drag(at(run[0], y), at(run[1]-1, y))
		}
	}
	u.want("the hex beside it", strings.Join(u.rows(), " "), tree)
	if _, err := os.Stat(u.path("pixbake.toml")); err == nil {
		u.Error("the manifest was written before the save")
	}
	u.save()
	u.want("the header's bytes", bytesOf(u.read("assets.h")), strings.ReplaceAll(tree, " ", ""))
}

func fixesAGlyph(u *user) {
	u.run("pixbake")
	before := bytesOf(u.read("tag.h"))
	manifest := u.read("pixbake.toml")
	u.click("#list a")
	u.click(`[aria-label="Glyph B"]`)
	const sample = `document.querySelector(".result canvas").toDataURL()`
	oldSample := u.get(sample)
	at := u.board()
	u.drag(at(0, 0), at(3, 0))
	if u.get(sample) == oldSample {
		u.Error("the sample text does not follow")
	}
	u.save()
	// Two columns take three bytes, and their top pixels are the high bits of the first and third byte.
	// B starts at byte 9, after A.
	want, _ := hex.DecodeString(before)
	for _, i := range []int{9, 11, 12, 14} {
		want[i] |= 0x80
	}
	u.want("the header's bytes", bytesOf(u.read("tag.h")), hex.EncodeToString(want))

	u.enter(".board .actions input", "7")
	u.save()
	added, ok := strings.CutPrefix(u.read("pixbake.toml"), manifest)
	if !ok || !strings.HasPrefix(added, "glyphs.B = { advance = 7, x = 0, y = -10, pixels") {
		u.Errorf("the manifest is\n%s", u.read("pixbake.toml"))
	}
}

func redrawsACharacter(u *user) {
	u.click("#list a")
	u.click(".cells i:nth-child(2)")
	at := u.board()
	u.drag(at(0, 0), at(3, 0))
	u.save()
	u.click(`[aria-label="Black"]`)
	u.drag(at(4, 0), at(7, 0))
	u.save()
	files, _ := os.ReadDir(u.path("osd"))
	if len(files) != 1 || !strings.Contains(u.read("pixbake.toml"), `glyphs.0x01 = "osd/quad-001.png"`) {
		u.Errorf("there are the files %v for\n%s", files, u.read("pixbake.toml"))
	}

	lines := strings.Fields(u.read("quad.mcm"))[1:]
	u.want("the character's top row", strings.Join(lines[64:67], " "), "10101010 00000000 01010101")
	// CRC-8/DVB-S2 of a message with its CRC is 0.
	var crc uint8
	for _, bit := range strings.Join(lines[255*64:], "") {
		crc = crc<<1 ^ (crc>>7^uint8(bit-'0'))*0xd5
	}
	if crc != 0 || lines[255*64] != "11111111" {
		u.Errorf("the info character is invalid: %s", lines[255*64:])
	}
}

func dithersAPhoto(u *user) {
	grey := &image.Gray{Pix: bytes.Repeat([]byte{100}, 640*320), Stride: 640, Rect: image.Rect(0, 0, 640, 320)}
	var photo bytes.Buffer
	u.check(jpeg.Encode(&photo, grey, nil))
	elsewhere := newProject(u.T)
	elsewhere.write("My photo.jpg", photo.String())
	dropped := chromium.Params{
		"items":              []string{},
		"files":              []string{elsewhere.path("My photo.jpg")},
		"dragOperationsMask": 1,
	}
	for _, event := range []string{"dragEnter", "dragOver", "drop"} {
		params := chromium.Params{"type": event, "x": 600, "y": 400, "data": dropped}
		u.check(u.browser.Call("Input.dispatchDragEvent", params, nil))
	}
	u.await(`document.querySelector("dialog input")`)
	u.press("Enter")
	u.await(`document.querySelector(".crop img")?.naturalWidth === 640`)
	u.choose("dither", "bayer")
	if _, err := os.Stat(u.path("art")); err == nil {
		u.Error("the photo was copied before the save")
	}
	u.save()
	u.want("the manifest", u.read("pixbake.toml"), `[image.My_photo]
source = "art/My-photo.jpg"
width = 128
height = 64
dither = "bayer"
format = "ssd1306"
out = "assets.h"
`)
	if u.read("art/My-photo.jpg") != photo.String() {
		u.Error("the copy differs")
	}
	data, _ := hex.DecodeString(bytesOf(u.read("assets.h")))
	lit := 0
	for _, b := range data {
		lit += bits.OnesCount8(b)
	}
	if len(data) != 1024 || lit < 8192/10 || lit > 8192/2 {
		u.Errorf("%d pixels of %d bytes are lit, for a dark grey", lit, len(data))
	}
	u.await(`document.querySelector(".code pre").textContent.includes("My_photo[")`)
}

func usesEveryTool(u *user) {
	u.click("#list a")
	at := u.board()
	shows := func(after, want string) {
		u.Helper()
		u.want("after "+after, strings.ReplaceAll(strings.Join(u.rows(), " ")+" ", "0 ", ""), want) // a digit a row
	}
	u.click("[aria-label=Rectangle]")
	u.drag(at(0, 0), at(1, 1), at(3, 2))
	shows("a rectangle", "f9f0")
	u.press("f")
	u.drag(at(1, 1))
	shows("a fill", "fff0")
	u.press("e")
	u.drag(at(0, 0), at(2, 2))
	shows("the eraser", "7bd0")
	for _, step := range [][2]string{
		{"i", "842f"}, {"h", "124f"}, {"v", "f421"}, {"Shift+ArrowDown", "1f42"}, {"Shift+ArrowRight", "8f21"},
		{"Ctrl+z", "1f42"}, {"Ctrl+z", "f421"}, {"Ctrl+y", "1f42"}, {"Delete", "0000"},
	} {
		u.press(step[0])
		shows(step[0], step[1])
	}
	u.press("l", " ", "ArrowUp", "ArrowUp", "ArrowLeft", "ArrowLeft", " ", "p", "ArrowRight", " ")
	shows("a line and a dot by the keys", "c420")
	touch := func(event string, points ...[2]float64) {
		touches := []chromium.Params{}
		for _, point := range points {
			touches = append(touches, chromium.Params{"x": point[0], "y": point[1]})
		}
		u.check(u.browser.Call("Input.dispatchTouchEvent", chromium.Params{"type": event, "touchPoints": touches}, nil))
	}
	touch("touchStart", at(0, 3))
	touch("touchMove", at(2, 3))
	touch("touchEnd")
	u.await(`document.querySelector(".hex").lastChild.textContent === "0xe0"`)
	u.save()
	u.want("the header's bytes", bytesOf(u.read("a.h")), "c04020e0")
	u.press("Ctrl+z")
	shows("undoing a whole stroke, past a save", "c420")
}

func cropsAndTouchesUp(u *user) {
	u.click("#list a")
	u.drag(u.place(".crop", 0.25, 0.25), u.place(".crop", 0.5, 0.5), u.place(".crop", 0.75, 0.75))
	u.save()
	if !strings.Contains(u.read("pixbake.toml"), "crop = [1, 1, 2, 2]") {
		u.Errorf("the manifest is\n%s", u.read("pixbake.toml"))
	}
	u.want("the cropped bytes", u.read("a.bin"), "\x80\xc0")
	u.click(".result .actions button")
	u.drag(u.board()(0, 1))
	u.save()
	u.want("the bytes, inverted only once", u.read("a.bin"), "\x80\x40")
}

func seesKeysAndErrors(u *user) {
	u.click("#list a")
	const keys = `[...document.querySelectorAll(".row:not([hidden])")]
		.map((row) => row.dataset.key)
		.filter((key) => /^(threshold|byte_order|text|fit|compress)$/.test(key))`
	u.await(`document.querySelector(".row")`)
	u.want("the keys of gfx", u.get(keys), "threshold,compress")
	const offered = `[...document.querySelectorAll("[aria-label=compress] option:not([hidden])")].map((o) => o.value)`
	u.want("the compressions of gfx", u.get(offered), "none,auto,pixbake,marlin")
	u.choose("format", "rgb565")
	u.want("the error at its control", u.get(`document.querySelector("[data-key=threshold] .problem").firstChild.data`),
		"threshold means nothing for rgb565, which has more than two levels; remove it")
	u.click("[data-key=threshold] .problem button")
	u.enter("[aria-label=width]", "8")
	u.want("the keys of rgb565", u.get(keys), "fit,byte_order")

	u.enter("[aria-label=out]", "../a.h")
	u.await(`document.querySelector("[data-key=out] .problem")?.textContent.includes("outside")`)

	u.write("a.pbm", "P1 2 1 0 1")
	u.await(`document.querySelector(".facts").firstChild.textContent === "8x4" &&
		document.querySelector(".crop img").naturalWidth === 2`)
}

func seesOnlyText(u *user) {
	const markup = `document.querySelectorAll("img[src=x]").length`
	u.await(`cards.innerText.includes("from the text") && cards.innerText.includes("not an identifier")`)
	u.want("markup in the gallery", u.get(markup), "0")
	for _, item := range []string{"#list a:first-child", "#list a:last-child"} {
		u.click(item)
		u.click(".tabs button:last-child")
		u.await(`document.querySelector(".code pre").innerText.includes("<img src=x>")`)
		u.want("markup on the bench", u.get(markup), "0")
	}
	u.click("#save")
	u.await(`banners.innerText.includes("<img src=x>")`)
	u.want("markup in the banners", u.get(markup), "0")
}

func losesNoWork(u *user) {
	u.click("#list a")
	u.drag(u.board()(1, 0))
	u.check(u.browser.Open("about:blank"))
	u.want("the dialogs at leaving", fmt.Sprint(u.browser.Dialogs), "[beforeunload]")

	u.open()
	theirs := "# theirs\n" + u.read("pixbake.toml")
	u.write("pixbake.toml", theirs)
	u.await(`banners.innerText.includes("changed on disk")`)
	u.click("#save")
	u.want("the manifest after a save that was refused", u.read("pixbake.toml"), theirs)
	u.click(".banner button")
	u.save()
	u.want("the manifest", u.read("pixbake.toml"), strings.Replace(theirs, "'#.'", "\"\"\"\n##\n\"\"\"", 1))
	u.check(u.browser.Open("about:blank"))
	u.want("the dialogs once it is saved", fmt.Sprint(u.browser.Dialogs), "[beforeunload]")
}

func editsWhatIsShown(u *user) {
	const showsB = `document.querySelector("#bench:not([hidden]) h1")?.textContent === "b"`
	u.click("#list a")
	u.typeIn("[aria-label=width]", "8")
	u.press("Ctrl+z")
	u.want("a number after an undo", u.get(`document.activeElement.value`), "")

	// Change the address, as the Back button does, while the field still has the focus.
	u.typeIn("[aria-label=out]", "a.bin")
	u.want("whether the old table is locked", u.get(`await new Promise((tell) => {
		addEventListener("hashchange", () => tell(bench.inert && inspector.inert));
		location.hash = "image.b";
	})`), "true")
	u.await(showsB)
	u.typeIn(".board .actions input", "3")
	u.press("Ctrl+s")
	saved := u.read("pixbake.toml")
	u.want("the manifest", saved, `[defaults.image]
format = 'gfx'
[image.a]
pixels = '#.'
out = "a.bin"
[image.b]
pixels = """
.#.
"""
`)

	u.write("pixbake.toml", saved+"[")
	u.await(`banners.innerText.includes("text editor")`)
	u.write("pixbake.toml", saved)
	u.await(showsB)
}

func overridesDefaults(u *user) {
	u.run("pixbake")
	before := u.read("a.bin")
	u.click("#list a")
	u.click(".result .actions button")
	u.save()
	u.want("the bytes, once touched up", u.read("a.bin"), before)

	u.press("Ctrl+z")
	u.click("[aria-label=invert]")
	u.choose("flip", "none")
	u.click("[aria-label=rotate] button")
	ownKeys := u.get(`[...document.querySelectorAll(".row.own")].map((row) => row.dataset.key).sort()`)
	u.want("the table's own keys", ownKeys, "flip,format,invert,out,rotate,source")
	u.save()
	u.want("the bytes, as in the source", u.read("a.bin"), "\xf0\xb0\x90\xf0")
}
