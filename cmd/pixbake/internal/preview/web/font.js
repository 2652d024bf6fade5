
// Fonts: sample text to type, and a table of the glyphs.

const GLYPHS_A_PAGE = 256;
const TALLEST_CANVAS = 32767; // in some browsers

function fontView(card) {
  const { font } = card;
  const glyphs = new Map(font.glyphs.map((glyph) => [glyph.code, glyph]));
  const remap = new Map(Object.entries(font.remap ?? {}).map(([own, code]) => [String.fromCodePoint(own), code]));
  const glyphOf = (char) => glyphs.get(remap.get(char) ?? char.codePointAt(0));

  const pairs = new Map(font.kerning?.map(([left, right, pixels]) => [`${left} ${right}`, pixels]));
  const kern = (left, right) => pairs.get(`${left?.code} ${right?.code}`) ?? 0;

  const onLeds = card.screen === "leds";
  const lineWidth = onLeds ? 96 : Math.max(120, Math.min(8 * card.height, 320), 4 * card.width);
  const display = new Display(card.screen, `Sample text in ${card.name}`, onLeds ? 8 : 4);
  const field = el("textarea", {
    value: card.typed ?? font.sample, rows: 2, spellcheck: false,
    maxLength: Math.floor(TALLEST_CANVAS / Math.max(16, card.height)), // each character could take a line
    placeholder: "Type some text", ariaLabel: `Sample text for ${card.name}`,
  });
  const lacks = el("p", { className: "lacks", role: "status" });
  const remapped = el("p", { className: "note" });

  field.oninput = () => {
    // A font may have a character that normalising would change, such as the ohm sign.
    const clusters = field.value.match(/\P{M}\p{M}*|\p{M}+/gu) ?? [];
    const text = clusters.map((chars) => [...chars].every(glyphOf) ? chars : chars.normalize()).join("");
    const { box, lit } = setText(font, breakLines(text, glyphOf, kern, lineWidth), lineWidth, kern);
    display.resize(box.right - box.left, box.bottom - box.top).paint(lit);

    const chars = [...new Set(text)].filter((char) => char !== "\n");
    lacks.textContent = listLacking(chars.filter((char) => !glyphOf(char)));
    remapped.textContent = listChars("In your strings, write", chars.filter((char) => remap.has(char)),
      (char) => `as 0x${hex(remap.get(char), 2)}`);
  };
  field.oninput();

  const kerned = el("p", { className: "note" }, pairs.size ? `Kerned: ${pairs.size.toLocaleString("en")} ${pairs.size === 1 ? "pair" : "pairs"}` : "");
  return { size: "wide", stage: stageFor(display), controls: [field, lacks, remapped, kerned, glyphTable(card)] };
}

function listLacking(chars) {
  return listChars("Not in this font:", chars, (char) => `(U+${hex(char.codePointAt(0), 4)})`);
}

function listChars(opening, chars, describe) {
  const most = 12;
  if (chars.length === 0) return "";
  const list = chars.slice(0, most).map((char) => `${char} ${describe(char)}`).join(", ");
  return `${opening} ${list}` + (chars.length > most ? ` and ${chars.length - most} more` : "");
}

// Returns lines of glyphs, broken between words where it can. Characters that
// the font lacks are left out.
function breakLines(text, glyphOf, kern, width) {
  const lines = [];
  for (const paragraph of text.split("\n")) {
    let pen = 0;
    const newLine = () => {
      lines.push([]);
      pen = 0;
    };
    newLine();
    for (const word of paragraph.split(/( )/)) {
      const glyphs = [...word].map(glyphOf).filter(Boolean);
      const fits = (advance) => pen === 0 || pen + advance <= width;
      if (!fits(glyphs.reduce((sum, glyph, i) => sum + kern(glyphs[i - 1], glyph) + glyph.advance, 0))) {
        if (word === " ") continue;
        newLine();
      }
      for (const glyph of glyphs) {
        if (!fits(glyph.advance)) newLine();
        pen += kern(lines.at(-1).at(-1), glyph) + glyph.advance;
        lines.at(-1).push(glyph);
      }
    }
  }
  return lines;
}

// Draws lines of glyphs. The box grows from the given width to hold all the ink,
// and lit(x, y) counts from its corner.
function setText(font, lines, width, kern = () => 0) {
  const lineHeight = font.ascent + font.descent;
  const box = { left: 0, top: 0, right: Math.max(1, width), bottom: Math.max(1, lines.length * lineHeight) };
  const placed = [];
  lines.forEach((line, row) => {
    let pen = 0;
    for (const [i, glyph] of line.entries()) {
      pen += kern(line[i - 1], glyph);
      const [x, y] = [pen + glyph.x, row * lineHeight + font.ascent + glyph.y];
      placed.push({ glyph, x, y });
      box.left = Math.min(box.left, x);
      box.top = Math.min(box.top, y);
      box.right = Math.max(box.right, x + glyph.width);
      box.bottom = Math.max(box.bottom, y + glyph.height);
      pen += glyph.advance;
    }
  });

  const stride = box.right - box.left;
  const ink = new Float32Array(stride * (box.bottom - box.top));
  for (const { glyph, x, y } of placed) {
    const cover = coverageOf(glyph);
    for (let row = 0; row < glyph.height; row++) {
      for (let column = 0; column < glyph.width; column++) {
        const at = (y - box.top + row) * stride + x - box.left + column;
        ink[at] += (1 - ink[at]) * cover(column, row);
      }
    }
  }
  return { box, lit: (x, y) => ink[y * stride + x] };
}

function glyphFigure(font, glyph, zoom) {
  const { box, lit } = setText(font, [[glyph]], glyph.advance);
  const canvas = el("canvas", { width: box.right - box.left, height: box.bottom - box.top });
  canvas.style.width = `${canvas.width * zoom}px`;
  paintBits(canvas, lit, LIT.oled);
  const title = `${glyph.width}x${glyph.height}, advance ${glyph.advance}`;
  return el("figure", { title }, canvas, el("figcaption", {}, hex(glyph.code, 4)));
}

// The table is drawn once it is opened, and a page at a time.
function glyphTable({ font, height }) {
  const zoom = height <= 24 ? 2 : 1;
  const pages = Math.ceil(font.glyphs.length / GLYPHS_A_PAGE);
  const table = el("div", { className: "glyphs" });
  const slider = el("input", { type: "range", max: pages - 1, value: 0, ariaLabel: "Page of glyphs" });
  const label = el("span", { className: "note" });
  const turn = (by) => () => {
    slider.valueAsNumber += by;
    draw();
  };

  function draw() {
    const first = slider.valueAsNumber * GLYPHS_A_PAGE;
    const glyphs = font.glyphs.slice(first, first + GLYPHS_A_PAGE);
    table.replaceChildren(...glyphs.map((glyph) => glyphFigure(font, glyph, zoom)));
    label.textContent = `U+${hex(glyphs[0].code, 4)} to U+${hex(glyphs.at(-1).code, 4)}`;
  }

  slider.oninput = draw;
  return el("details", { ontoggle: draw },
    el("summary", {}, "All glyphs"),
    table,
    el("div", { className: "controls", hidden: pages === 1 }, button("Back", turn(-1)), slider, button("Next", turn(1)), label));
}
