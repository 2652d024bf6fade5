// A font's glyphs: one to pick, and the board to redraw it on.

import { Board, numberField } from "./board.js";
import { edit, isBusy } from "./doc.js";
import { parse, rowsOf, spell, trimmed } from "./grid.js";
import { iconButton } from "./icons.js";
import { pane } from "./pane.js";
import { LIT, bitsOf, el, hex, paintBits, setText } from "./preview.js";
import { monoLook } from "./surface.js";

const A_PAGE = 256;
const SPARE_COLUMNS = 2;

// Returns the code of a character as the manifest may spell it: itself, U+20AC or 0x20AC.
function codeOf(text) {
  const digits = text.match(/^(?:U\+|0x)([0-9a-f]{1,6})$/i)?.[1];
  const code = digits ? parseInt(digits, 16) : [...text].length === 1 ? text.codePointAt(0) : undefined;
  return code <= 0x10ffff ? code : undefined;
}

const spelling = (code) => /[\p{L}\p{N}\p{P}\p{S}]/u.test(String.fromCodePoint(code)) ? String.fromCodePoint(code) : `U+${hex(code, 4)}`;

export function glyphTool() {
  let card, values, code, box; // code is the character's own, before any remap

  const board = new Board(monoLook(), (rows, gesture) => store(rows, gesture));
  const advance = numberField("Advance", 0, 1024, () => store(board.rows));
  board.actions.append(advance.element);
  const guides = ["baseline", "origin", "advance"].map((className) => el("i", { className }));
  board.surface.guides.append(...guides);
  const picker = glyphPicker((picked) => {
    code = picked;
    draw(true);
    showInSample();
  });

  // Until the user types a sample, it has the glyph in hand.
  let offered;
  function showInSample() {
    const field = document.querySelector(".under textarea");
    const { sample } = card.font;
    const char = String.fromCodePoint(code);
    if (!field || (field.value !== sample && field.value !== offered) || spelling(code) !== char) return;
    field.value = offered = sample.includes(char) ? sample : `${char} ${sample}`;
    field.oninput();
  }

  const keyOf = () => Object.keys(values.glyphs ?? {}).find((key) => codeOf(key) === code) ?? spelling(code);

  function store(rows, gesture) {
    const ink = trimmed(rows);
    edit([[["glyphs", keyOf()], { pixels: spell(ink.rows), advance: advance.input.valueAsNumber || 0, x: box.left + ink.x, y: box.top + ink.y }]], gesture);
  }

  // The manifest's own drawing comes first: a format may move or cut it, and an error leaves no font at all.
  function glyphInHand(glyphs) {
    const built = glyphs.get(code) ?? { x: 0, y: 0, width: 0, height: 0, advance: card.width };
    const drawn = values.glyphs?.[keyOf()];
    if (!drawn?.pixels || drawn.x === undefined || drawn.y === undefined) return { ...built, advance: drawn?.advance ?? built.advance, lit: bitsOf(built) };
    const rows = parse(drawn.pixels);
    return { advance: built.advance, ...drawn, width: rows[0].length, height: rows.length, lit: (x, y) => rows[y]?.[x] === "#" };
  }

  function draw(isOther) {
    const { font } = card;
    const origins = new Map(Object.entries(font.remap ?? {}).map(([own, to]) => [to, Number(own)]));
    const glyphs = new Map(font.glyphs.map((glyph) => [origins.get(glyph.code) ?? glyph.code, glyph]));
    code ??= origins.get(font.sample.codePointAt(0)) ?? font.sample.codePointAt(0) ?? 0x41;
    picker.show(font, glyphs, code, new Set(Object.keys(values.glyphs ?? {}).map(codeOf)));
    if (!isOther && board.rows && (board.stroke || isBusy())) return;

    const glyph = glyphInHand(glyphs);
    // The board's edges stay put while a glyph is being drawn, unless that outgrows them.
    const line = `${font.ascent} ${font.descent}`;
    if (isOther || box?.line !== line) box = { line, left: 0, top: -font.ascent, right: Math.max(glyph.advance, glyph.x + glyph.width) + SPARE_COLUMNS, bottom: Math.max(font.descent, 1 - font.ascent) };
    box.left = Math.min(box.left, glyph.x);
    box.top = Math.min(box.top, glyph.y);
    box.right = Math.max(box.right, glyph.x + glyph.width, glyph.advance + 1);
    box.bottom = Math.max(box.bottom, glyph.y + glyph.height);

    if (card.screen !== board.surface.look.screen) board.surface.look = monoLook(card.screen);
    board.heading.textContent = `Glyph ${spelling(code)}${glyphs.has(code) ? "" : " (new)"}`;
    board.heading.title = glyph.coverage ? "A drawing has one bit a pixel, so this glyph would lose its smooth edges." : "";
    advance.input.value = glyph.advance;
    [-box.top, -box.left, glyph.advance - box.left].forEach((at, i) => guides[i].style.setProperty("--at", at));
    board.show(rowsOf(box.right - box.left, box.bottom - box.top, (x, y) => glyph.lit(x + box.left - glyph.x, y + box.top - glyph.y) ? "#" : "."), true);
  }

  function show(view) {
    [card, { values }] = [view.cards[0] ?? card, view.forms[0]];
    board.element.hidden = picker.element.hidden = !card;
    if (card) draw(false);
  }
  return { layout: "with-picker", panes: [board.element, picker.element], show };
}

function glyphPicker(pick) {
  const { element, actions, body } = pane("picker", "Glyphs");
  const find = el("input", { type: "text", placeholder: "é or U+E9", title: "Go to a character, or add one", ariaLabel: "Character to draw", spellcheck: false });
  find.oninput = () => codeOf(find.value) === undefined || pick(codeOf(find.value));
  find.onfocus = () => find.select();
  const turn = (by) => () => pick(codes[Math.max(0, Math.min(codes.length - 1, (page + by) * A_PAGE))]);
  const pager = el("span", { className: "group" }, iconButton("left", "Earlier glyphs", turn(-1)), iconButton("right", "Later glyphs", turn(1)));
  actions.append(pager, find);
  body.classList.add("tiles");
  let codes, page, chosen, tiles = new Map();

  function tile(font, glyph, code) {
    const { box, lit } = setText(font, [[glyph]], glyph.advance);
    const canvas = el("canvas", { width: box.right - box.left, height: box.bottom - box.top });
    canvas.style.height = `${Math.min(48, canvas.height * (canvas.height <= 16 ? 2 : 1))}px`;
    paintBits(canvas, lit, LIT.oled);
    return el("button", { type: "button", value: code, title: `U+${hex(code, 4)}`, ariaLabel: `Glyph ${spelling(code)}`, onclick: () => pick(code) }, canvas);
  }

  function show(font, glyphs, code, redrawn) {
    codes = [...glyphs.keys()];
    page = glyphs.has(code) ? Math.floor(codes.indexOf(code) / A_PAGE) : page ?? 0;
    pager.hidden = codes.length <= A_PAGE;
    // Only a glyph that has changed is painted again.
    const old = tiles;
    tiles = new Map(codes.slice(page * A_PAGE, (page + 1) * A_PAGE).map((each) => {
      const key = JSON.stringify([each, glyphs.get(each), font.ascent, font.descent]);
      return [key, old.get(key) ?? tile(font, glyphs.get(each), each)];
    }));
    if (String([...old.keys()]) !== String([...tiles.keys()])) body.replaceChildren(...tiles.values());
    for (const each of tiles.values()) {
      each.ariaPressed = Number(each.value) === code;
      each.classList.toggle("redrawn", redrawn.has(Number(each.value)));
    }
    if (chosen !== undefined && chosen !== code) body.querySelector("[aria-pressed=true]")?.scrollIntoView({ block: "nearest" });
    chosen = code;
  }
  return { element, show };
}
