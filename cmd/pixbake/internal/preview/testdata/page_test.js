// Runs inside the page, in a browser that asks for reduced motion.

const cases = [];
const test = (name, run) => cases.push({ name, run });
const card = (name) => document.getElementById(`asset-${name}`);
const canvasOf = (name) => card(name).querySelector("canvas");
const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
const passTime = (name, ms) => clock.players.get(card(name).querySelector(".stage")).advance(ms);
const rows = (drawing) => drawing.trim().split(/\s+/).join("\n");

function same(got, want) {
  if (String(got) !== String(want)) throw new Error(`got\n${got}\nwant\n${want}`);
}

// Pictures are decoded in the background.
async function soon(get, want) {
  for (let tries = 0; tries < 100 && String(get()) !== String(want); tries++) await sleep(20);
  same(get(), want);
}

function type(field, text) {
  field.value = text;
  field.dispatchEvent(new Event("input"));
}

function colors(canvas, x = 0, y = 0, width = canvas.width, height = 1) {
  const { data } = canvas.getContext("2d").getImageData(x, y, width, height);
  return [...data].map((byte) => byte.toString(16).padStart(2, "0")).join("").match(/.{8}/g);
}

function draw(lit, width, height) {
  const row = (y) => Array.from({ length: width }, (_, x) => lit(x, y) ? "#" : ".").join("");
  return Array.from({ length: height }, (_, y) => row(y)).join("\n");
}

function drawing(canvas, width = canvas.width, height = canvas.height) {
  const all = colors(canvas, 0, 0, width, height);
  return draw((x, y) => all[y * width + x] !== "00000000", width, height);
}

function litPixels(canvas) {
  return drawing(canvas).split("\n").flatMap((row, y) => [...row].flatMap((pixel, x) => pixel === "#" ? `${x},${y}` : []));
}

test("a 1-bit picture has the pixels of its bytes", () => {
  same(drawing(canvasOf("odd")), rows("#........## .#.......#. ..#........"));
  same(card("odd").querySelector(".facts").innerText.split("\n"), ["11x3", "ssd1306", "11 bytes"]);
});

test("colours are those of the bytes and not of the source", async () => {
  await soon(() => colors(canvasOf("colors")), ["ff0000ff", "00ff00ff", "0000ffff", "ff9200ff"]);
  await soon(() => colors(canvasOf("paper")), ["000000ff", "ffffffff", "ff0000ff"]);
});

test("alpha shows over checks, and a palette as swatches", async () => {
  await soon(() => colors(canvasOf("clear")).slice(1, 3), ["000000ff", "00000000"]);
  same(["clear", "colors"].map((name) => card(name).querySelector(".screen").matches(".transparent")), [true, false]);
  const swatches = (name) => [...card(name).querySelectorAll(".palette i")].map((swatch) => swatch.title.slice(3)).sort();
  same(swatches("few"), ["#000000", "#ff0000", "#ffffff"]);
  same(swatches("colors"), []);
  same(swatches("inks"), ["#202020", "#a02020", "#d0c020", "#d0d0d0"]);
  same(["inks", "paper"].map((name) => getComputedStyle(canvasOf(name)).mixBlendMode), ["normal", "multiply"]);
});

test("smooth text has its coverage, and is kerned", () => {
  const glyph = (char, coverage) => ({ code: char.charCodeAt(0), width: 1, height: 1, x: 0, y: -1, advance: 3, coverage: btoa(coverage) });
  const font = { ascent: 1, descent: 0, sample: "AVA", glyphs: [glyph("A", "\xff"), glyph("V", "\x55")], kerning: [[65, 86, -2]] };
  const { stage } = viewOf({ kind: "font", screen: "tft", width: 3, height: 1, font });
  same(colors(stage.querySelector("canvas"), 0, 0, 6).map((color) => color.slice(6)), ["ff", "55", "00", "00", "ff", "00"]);
});

test("a mask follows its picture", () => {
  same([...card("masked").querySelectorAll("canvas")].map((canvas) => drawing(canvas)), ["#..", "##."]);
});

test("each asset is on its kind of screen", () => {
  const screens = ["odd", "colors", "paper", "tree", "quad", "show"].map((name) => card(name).querySelector(".screen").classList[1]);
  same(screens, ["oled", "tft", "epaper", "leds", "video", "leds"]);
});

test("markup stays text", () => {
  const markup = '<\/script><\!--<script><img src=x onerror="document.title=1">{{script}}';
  same(document.querySelector("h1").textContent, markup);
  same(document.title, `${markup} - pixbake preview`);
  same(card("odd").querySelector(".note").textContent, `from ${markup}`);
  same(card("odd").querySelector(".call").textContent, markup);
  same(document.images.length, 0);
});

test("reduced motion starts paused", async () => {
  await sleep(150);
  same(clock.running, false);
  same(document.getElementById("pause").textContent, "Play");
  same(drawing(canvasOf("hop")), "#.");
});

test("frames keep their delays", () => {
  const seen = [99, 1, 299, 1].map((ms) => (passTime("hop", ms), drawing(canvasOf("hop"))));
  same(seen, ["#.", ".#", ".#", "#."]);
  type(card("hop").querySelector("input"), 1);
  same(drawing(canvasOf("hop")), ".#");
});

test("typed text is drawn", () => {
  type(card("small").querySelector("textarea"), "e\u0301j°");
  same(drawing(canvasOf("small"), 18), rows(`
    ..................
    ...#.....#...##...
    ..#......#..#..#..
    ............#..#..
    .###....##...##...
    #...#....#........
    #####....#........
    #........#........
    #...#....#........
    .###.....#........
    ......#..#........
    .......##.........`));
  same(card("small").querySelector(".lacks").textContent, "");
  same(card("small").querySelector(".note").textContent, "In your strings, write ° as 0x80");
});

test("long text wraps, and missing characters are named", () => {
  type(card("small").querySelector("textarea"), `${"x".repeat(30)}\n€😀€`);
  same(canvasOf("small").height, 3 * 12);
  same(card("small").querySelector(".lacks").textContent, "Not in this font: € (U+20AC), 😀 (U+1F600)");
});

test("a font of 50,000 glyphs is drawn a page at a time", async () => {
  type(card("many").querySelector("textarea"), "\uc44f");
  same(drawing(canvasOf("many"), 8), rows("##...#.. .#..####"));
  const figures = () => card("many").querySelectorAll("figure");
  same(figures().length, 0);
  card("many").querySelector("summary").click();
  await soon(() => figures().length, 256);
  type(card("many").querySelector("details input"), 195);
  same([figures().length, figures()[79].textContent], [80, "C44F"]);
});

test("an OSD writes typed text, and marks its blocks", async () => {
  type(card("quad").querySelector("input"), "a$");
  await soon(() => colors(canvasOf("quad"), 14 * 12, 12 * 18, 3), ["ffffffff", "000000ff", "00000000"]);
  same(card("quad").querySelector(".lacks").textContent, "Not in this font: $ (U+0024)");
  const cells = card("quad").querySelector(".cells").children;
  same([0x01, 0x41, 0xa0, 0xff].map((code) => cells[code].className), ["block-symbols", "block-ascii", "block-boot-logo", "block-info"]);
});

test("a badge scrolls, and goes on to blink inside its border", () => {
  const panel = canvasOf("show");
  same(litPixels(panel), ["0,0", "1,1", "7,11"]);
  passTime("show", 200);
  same(litPixels(panel), ["0,1", "6,11"]);
  passTime("show", 7 * 200);
  const look = () => drawing(panel).split("\n").map((row, y) => y === 0 ? row.slice(0, 8) : row.slice(22, 26)).filter((_, y) => y % 5 === 0);
  same(look(), ["#...#...", ".##.", "...."]);
  passTime("show", 500);
  same(look(), [".#...#..", "....", "...."]);
});

test("each motion brings a picture on in its own way", () => {
  const panel = { width: 4, height: 3, framePitch: 5 };
  const frame = (motion, step, picture = "##.# .#.. #..#") => {
    const lines = picture.split(" ");
    const played = MOTIONS[motion]({ width: lines[0].length, lit: (x, y) => lines[y]?.[x] === "#" }, panel);
    return draw(played.at(step ?? played.still), 4, 3).replaceAll("\n", " ");
  };
  for (const motion in MOTIONS) same(frame(motion), "##.# .#.. #..#");
  same(frame("left", 2), "..## ...# ..#.");
  same(frame("right", 2), ".#.. .... .#..");
  same(frame("up", 1), ".... .... ##.#");
  same(frame("down", 1), "#..# .... ....");
  same(frame("snow", 2), ".#.. .... #..#");
  same(frame("curtain", 1), "##.# ##.# #..#");
  same(frame("laser", 1), "#### .### #...");
  same(frame("freeze", 0, "## .# #."), ".##. ..#. .#..");
  same(frame("animation", 5, "#.....#... #.....#... #.....#..."), ".#.. .#.. .#..");
});

test("a thousand assets come in batches, and the filter finds any", () => {
  const shown = () => [...document.querySelectorAll("article h2")].map((name) => name.textContent);
  same(shown().length, 60);
  document.getElementById("more").click();
  same(shown().length, 120);
  type(document.getElementById("filter"), "LER999");
  same(shown(), ["filler999"]);
  type(document.getElementById("filter"), "nothing such");
  same([shown().length, document.getElementById("none").hidden], [0, false]);
});

const errors = [];
addEventListener("error", (event) => errors.push(event.message));
addEventListener("unhandledrejection", (event) => errors.push(event.reason));
addEventListener("securitypolicyviolation", (event) => errors.push(event.blockedURI));
test("no script fails, and nothing is fetched", () => same(errors, []));

addEventListener("load", async () => {
  for (const each of cases) {
    try {
      await each.run();
    } catch (error) {
      each.failure = error.stack;
    }
  }
  document.body.dataset.report = encodeURIComponent(JSON.stringify(cases));
});
