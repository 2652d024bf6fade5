// The pixels key of an image or of a badge's slot.

import { Board, numberField } from "./board.js";
import { doc, edit, pictureOf } from "./doc.js";
import { parse, resized, rowsOf, spell } from "./grid.js";
import { bitsOf, button } from "./preview.js";
import { setup } from "./server.js";
import { monoLook } from "./surface.js";

const LARGEST_SIDE = 1024;

export function drawingTool() {
  let path;
  const board = new Board(monoLook(), (rows, gesture) => edit([[[...path, "pixels"], spell(rows)]], gesture));
  const width = numberField("Width", 1, LARGEST_SIDE, (n) => board.change(resized(board.rows, n, board.rows.length)));
  const height = numberField("Height", 1, LARGEST_SIDE, (n) => board.change(resized(board.rows, board.rows[0].length, n)));
  board.actions.append(width.element, height.element);

  function show(view) {
    const { values } = ({ path } = pictureOf(view));
    const screen = view.cards[0]?.screen;
    if (screen && screen !== board.surface.look.screen) board.surface.look = monoLook(screen);
    // A drawing with a slip in it can be fixed here.
    const rows = parse(values.pixels);
    const across = Math.max(1, ...rows.map((row) => row.length));
    board.element.classList.toggle("broad", across > 24);
    board.show(resized(rows.map((row) => row.replace(/[^.]/g, "#")), across, rows.length));
    [width.input.value, height.input.value] = [board.rows[0].length, board.rows.length];
  }
  return { layout: "with-board", panes: [board.element], show };
}

// What undoes a key that the defaults give. They have shaped the picture once, and must not again.
const NEUTRAL = { trim: false, rotate: 0, flip: "none", invert: false, ink: "auto" };

// Returns a button that makes a drawing of a result, if that is one picture of one bit a pixel.
export function touchUp(view) {
  const { values, defaults, path } = pictureOf(view);
  const [card] = view.cards;
  const isOneEach = card?.slots?.length === view.forms.length - 1;
  const picture = isOneEach ? card.slots[doc.slot]?.picture : view.count === 1 && card.frames?.length === 1 && !card.masks && card.frames[0];
  if (!picture?.bits || values.pixels || Math.max(picture.width, picture.height) > LARGEST_SIDE) return "";

  const convert = () => {
    const lit = bitsOf(picture);
    const neutral = { ...NEUTRAL, width: picture.width, height: picture.height };
    const spent = setup.keys.image.filter((key) => ["What", "Shape", "Tone", "Sets", "Array source"].includes(key.group) && key.name in values);
    edit([
      [[...path, "pixels"], spell(rowsOf(picture.width, picture.height, (x, y) => lit(x, y) ? "#" : "."))],
      ...spent.map(({ name }) => [[...path, name], defaults.includes(name) ? neutral[name] ?? null : null]),
    ]);
  };
  return Object.assign(button("Touch up", convert), { title: "Turn this result into a drawing, in place of its source" });
}
