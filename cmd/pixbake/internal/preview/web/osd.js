
// MAX7456 fonts: an example screen over a landscape, and the sheet of characters.

const CHAR = { width: 12, height: 18 };
const SHEET_COLUMNS = 16;
const PAL = { columns: 30, rows: 16 };

// Where the symbols are, from each firmware's osd_symbols.h, and what is added
// to a letter's code. No firmware has given the RFC's symbols their places.
const LAYOUTS = {
  betaflight: {
    shift: 0, rssi: 0x01, satellite: [0x1e, 0x1f], battery: 0x91, volt: 0x06, mah: 0x07,
    flyTime: 0x9c, speed: 0x9e, metres: 0x0c, arrow: 0x66, crosshair: [0x72, 0x73, 0x74],
  },
  inav: {
    shift: 0, rssi: 0x01, satellite: [0x08, 0x09], battery: 0x64, volt: 0x1f, mah: 0x99,
    flyTime: 0x9f, speed: 0x90, metres: 0x82, arrow: 0x13e, crosshair: [0x13a, 0x166, 0x13b],
  },
  rfc: { shift: -0x20 },
};

function osdView(card) {
  const { sheet, blocks } = card.osd;
  const count = sheet.height / CHAR.height * SHEET_COLUMNS;
  const loaded = imageOf(sheet);
  const drawChar = (display, image, code, x, y) => display.context.drawImage(image,
    code % SHEET_COLUMNS * CHAR.width, Math.floor(code / SHEET_COLUMNS) * CHAR.height, CHAR.width, CHAR.height,
    x, y, CHAR.width, CHAR.height);

  const video = new Display("video", `An example screen in ${card.name}`, 2);
  video.resize(PAL.columns * CHAR.width, PAL.rows * CHAR.height);
  video.glass.prepend(document.getElementById("landscape").content.cloneNode(true));
  const field = el("input", { value: card.typed ?? "Craft name", maxLength: PAL.columns, spellcheck: false, ariaLabel: "Text on the OSD" });
  const lacks = el("p", { className: "lacks", role: "status" });
  field.oninput = async () => {
    const text = field.value.toUpperCase(); // the fonts have symbols in place of small letters
    lacks.textContent = listLacking([...new Set(text)].filter((char) => letterAt(card.osd, char) === undefined));
    const image = await loaded;
    video.context.clearRect(0, 0, video.canvas.width, video.canvas.height);
    for (const { code, column, row } of exampleScreen(card.osd, text)) {
      drawChar(video, image, code, column * CHAR.width, row * CHAR.height);
    }
  };
  field.oninput();

  const pitch = { x: CHAR.width + 1, y: CHAR.height + 1 };
  const table = new Display("sheet", `The characters of ${card.name}`, 2);
  table.resize(SHEET_COLUMNS * pitch.x, count / SHEET_COLUMNS * pitch.y);
  table.glass.prepend(blockCells(blocks, count));
  loaded.then((image) => {
    for (let code = 0; code < count; code++) {
      drawChar(table, image, code, code % SHEET_COLUMNS * pitch.x, Math.floor(code / SHEET_COLUMNS) * pitch.y);
    }
  });

  return {
    size: "full",
    stage: el("div", { className: "osd" }, stageFor(video), stageFor(table)),
    controls: [el("div", { className: "controls" }, field, legend(blocks)), lacks],
  };
}

function blockAt(blocks, code) {
  return blocks.find(({ first, count }) => code >= first && code < first + count);
}

// Returns the position of a letter, or undefined where the font has none.
function letterAt({ blocks, layout }, char) {
  const code = char.codePointAt(0) + LAYOUTS[layout].shift;
  return char === " " || blockAt(blocks, code)?.name === "ascii" ? code : undefined;
}

// Returns the { code, column, row } of each character on a screen that has the
// logos, some readings and the user's text.
function exampleScreen(osd, text) {
  const symbol = LAYOUTS[osd.layout];
  const letters = (text) => [...text].flatMap((char) => letterAt(osd, char) ?? []);

  const cells = [];
  function put(row, align, ...parts) {
    const codes = parts.flatMap((part) => typeof part === "string" ? letters(part) : part ?? []);
    const spare = PAL.columns - codes.length;
    const left = { left: 1, center: spare >> 1, right: spare - 1 }[align];
    codes.forEach((code, i) => cells.push({ code, column: left + i, row }));
  }
  put(1, "left", symbol.rssi, "99");
  put(1, "right", symbol.satellite, "12");
  put(9, "left", "64", symbol.speed);
  put(9, "center", symbol.crosshair);
  put(9, "right", symbol.arrow, "87", symbol.metres);
  put(12, "center", text);
  put(14, "left", symbol.battery, "16.2", symbol.volt);
  put(14, "center", "450", symbol.mah);
  put(14, "right", symbol.flyTime, "03:17");

  const logos = osd.blocks.filter((block) => block.columns > 0);
  let left = (PAL.columns - logos.reduce((sum, logo) => sum + logo.columns, 0)) >> 1;
  for (const { first, count, columns } of logos) {
    for (let i = 0; i < count; i++) {
      cells.push({ code: first + i, column: left + i % columns, row: 3 + Math.floor(i / columns) });
    }
    left += columns;
  }
  return cells;
}

function blockClass(name) {
  return `block-${name.replace(" ", "-")}`;
}

// Returns a coloured cell to go behind each character.
function blockCells(blocks, count) {
  const cells = el("div", { className: "cells" });
  for (let code = 0; code < count; code++) {
    const block = blockAt(blocks, code);
    const title = `0x${hex(code, 2)} (${code})` + (block ? `: ${block.name}` : "");
    cells.append(el("i", { className: blockClass(block?.name ?? "none"), title }));
  }
  return cells;
}

function legend(blocks) {
  const items = [...new Set(blocks.map((block) => block.name))].map((name) => {
    const runs = blocks.filter((block) => block.name === name).map(({ first, count }) =>
      `0x${hex(first, 2)}` + (count > 1 ? `-0x${hex(first + count - 1, 2)}` : ""));
    return el("li", { className: blockClass(name) }, `${name} ${runs.join(", ")}`);
  });
  return el("ul", { className: "facts legend" }, ...items);
}
