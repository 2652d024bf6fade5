// An OSD font's characters: one to pick on the sheet, and the board to redraw it on.

import { Board, numberField } from "./board.js";
import { send } from "./doc.js";
import { rowsOf } from "./grid.js";
import { pane } from "./pane.js";
import { blockAt, el, hex, imageOf } from "./preview.js";

const [WIDTH, HEIGHT, COLUMNS] = [12, 18, 16];
const LOOK = {
  back: "#4d5f75",
  tones: {
    "#": { name: "White", color: "#fff", bits: "10" },
    o: { name: "Black", color: "#000", bits: "00" },
    ".": { name: "Transparent", color: "#6f8cad", bits: "01" },
  },
};

export function characterTool() {
  let position = 0x41, osd, values;

  const board = new Board(LOOK, (rows, gesture) => send("character", { position, rows, gesture }));
  const field = numberField("Position", 0, 255, (n) => pick(n));
  const lock = el("p", { className: "problem warning" });
  board.actions.append(field.element);
  board.body.before(lock);
  const sheet = pane("picker", "Characters");
  sheet.actions.append(el("span", { className: "note" }, "Click one to redraw it"));
  const legend = el("div", {});
  sheet.element.append(legend);
  const cells = () => [...sheet.body.querySelectorAll(".cells i")];
  sheet.body.onclick = ({ target }) => cells().includes(target) && pick(cells().indexOf(target));

  function pick(picked) {
    position = picked;
    draw(true);
  }

  // Says why the build would refuse a drawing here.
  function whyLocked() {
    const block = blockAt(osd.blocks, position)?.name;
    const logo = { "boot logo": "logo", "pilot logo": "pilot_logo" }[block];
    if (logo && values[logo]) return `This is part of the ${block}, which comes from ${values[logo]}.`;
    return block === "info" || block === "marker" ? `This is the ${block} character, which pixbake writes itself.` : "";
  }

  async function draw(isOther) {
    field.input.max = osd.sheet.height / HEIGHT * COLUMNS - 1;
    field.input.value = position = Math.min(position, field.input.max);
    board.heading.textContent = `Character 0x${hex(position, 2)}`;
    lock.textContent = whyLocked();
    board.body.inert = Boolean(lock.textContent);
    cells().forEach((cell, i) => cell.classList.toggle("chosen", i === position));

    const context = new OffscreenCanvas(WIDTH, HEIGHT).getContext("2d", { willReadFrequently: true });
    context.drawImage(await imageOf(osd.sheet), -position % COLUMNS * WIDTH, -Math.floor(position / COLUMNS) * HEIGHT);
    const { data } = context.getImageData(0, 0, WIDTH, HEIGHT);
    board.show(rowsOf(WIDTH, HEIGHT, (x, y) => {
      const at = 4 * (y * WIDTH + x);
      return data[at + 3] < 128 ? "." : data[at] < 128 ? "o" : "#";
    }), isOther);
  }

  function show(view, [, sheetStage]) {
    [osd, { values }] = [view.cards[0]?.osd ?? osd, view.forms[0]];
    board.element.hidden = sheet.element.hidden = !osd;
    if (sheetStage) {
      const { scrollTop } = sheet.body;
      sheet.body.replaceChildren(sheetStage);
      legend.replaceChildren(document.querySelector(".under .legend"));
      sheetStage.fit();
      sheet.body.scrollTop = scrollTop;
    }
    if (view.cards.length > 0) draw(false);
  }
  return { layout: "with-picker", panes: [board.element, sheet.element], show };
}
