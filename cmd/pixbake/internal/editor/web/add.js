// New tables: of a dropped file, or from nothing.

import { doc, nameOf, send } from "./doc.js";
import { blankRows, spell } from "./grid.js";
import { icon } from "./icons.js";
import { toast } from "./notices.js";
import { button, el } from "./preview.js";
import { chooseFile, setup, upload } from "./server.js";

// The commonest displays. Any other is a change of keys away.
const DISPLAYS = [
  { label: "OLED, 128x64 (SSD1306)", format: "ssd1306", width: 128, height: 64, fewTones: true },
  { label: "OLED with Adafruit GFX", format: "gfx", width: 128, height: 64, fewTones: true },
  { label: "OLED with U8g2", format: "xbm", width: 128, height: 64, fewTones: true },
  { label: "Colour TFT, 320x240", format: "rgb565", width: 320, height: 240 },
  { label: "Colour TFT with LVGL", format: "lvgl", width: 320, height: 240 },
  { label: "E-paper with red, 296x128", format: "epd-bwr", width: 296, height: 128, fewTones: true },
  { label: "Sino:bit, 12x12", format: "sinobit", width: 12, height: 12 },
];
const BADGE_SIZES = { "lsled-11x44": [44, 11] };

const blank = (width, height) => spell(blankRows(width, height));
const keyOf = (kind, name) => setup.keys[kind].find((key) => key.name === name);
const lastChoices = new Map();

// A plan is { title, kind, name, choice, options }, and each option is [label, keys].
const PLANS = {
  image: ({ path, width, height }) => ({
    choice: "Display",
    options: DISPLAYS.map((display) => {
      const isLarge = width > display.width || height > display.height;
      const fitted = isLarge && { width: display.width, height: display.height, ...(display.fewTones && { dither: "floyd-steinberg" }) };
      return [display.label, { source: path, ...fitted, format: display.format }];
    }),
  }),
  font: ({ path }) => ({
    choice: "Format",
    options: keyOf("font", "format").values.map((format, i) => [`${format}: ${keyOf("font", "format").hints[i]}`, { source: path, format }]),
  }),
  osd: ({ path }) => ({ options: [["", { source: path }]] }),
};

const STARTS = [
  ["Picture or font", "PNG, JPEG, SVG, GIF, TTF, BDF, MCM and more", async () => addFile(await chooseFile())],
  ["Sino:bit drawing", "12x12 LEDs", () => ask({ title: "A Sino:bit drawing", kind: "image", name: "drawing", options: [["", { format: "sinobit", pixels: blank(12, 12) }]] })],
  ["Badge drawing", "An LED name badge", () => ask({
    title: "A badge", kind: "badge", name: "badge", choice: "Model",
    options: keyOf("badge", "model").values.map((model) => [model, { model, "slot.0": { motion: "freeze", pixels: blank(...BADGE_SIZES[model] ?? [48, 12]) } }]),
  })],
  ["OLED drawing", "An icon, or the whole screen", () => ask({
    title: "An OLED drawing", kind: "image", name: "drawing", choice: "Size",
    options: [[16, 16], [8, 8], [32, 32], [128, 32], [128, 64]].map((size) => [size.join("x"), { format: "ssd1306", pixels: blank(...size) }]),
  })],
  ["Text", "Words as a picture", () => ask({
    title: "Text", kind: "image", name: "label", choice: "Display", options: DISPLAYS.slice(0, -1).map(({ label, format }) => [label, { text: "Hello!", format }]),
  })],
  ["Pixel font", "The built-in 6x12, to redraw", () => ask({ title: "A pixel font", kind: "font", name: "body", ...PLANS.font({ path: "6x12" }) })],
];

const startButtons = (then) => STARTS.map(([title, about, start]) => el("button", { type: "button", onclick: () => (then?.(), start()) }, el("b", {}, title), el("small", {}, about)));

export function startAdding() {
  document.getElementById("starts").append(...startButtons());
  const add = document.getElementById("add");
  add.append(icon("plus"), "Add");
  add.onclick = () => {
    const dialog = openDialog(el("h2", {}, "Add an asset"), el("div", { className: "starts" }, ...startButtons(() => dialog.close())),
      el("p", { className: "note" }, "You can also drop or paste a file anywhere on the page."));
  };

  const hasFiles = (event) => event.dataTransfer.types.includes("Files");
  addEventListener("dragover", (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    document.body.classList.add("dropping");
  });
  addEventListener("dragleave", (event) => event.relatedTarget || document.body.classList.remove("dropping"));
  addEventListener("drop", (event) => addFiles(event, event.dataTransfer));
  addEventListener("paste", (event) => addFiles(event, event.clipboardData));
}

async function addFiles(event, { files }) {
  document.body.classList.remove("dropping");
  if (files.length === 0) return;
  event.preventDefault();
  document.querySelector("dialog")?.close();
  for (const file of [...files]) await addFile(file).catch((error) => toast(error.message, true));
}

async function addFile(file) {
  const uploaded = await upload(file);
  await ask({ title: file.name, kind: uploaded.kind, name: uploaded.name, ...PLANS[uploaded.kind](uploaded) });
}

function openDialog(...children) {
  const dialog = el("dialog", {}, el("div", {}, ...children));
  dialog.addEventListener("close", () => dialog.remove());
  dialog.onpointerdown = ({ target }) => target === dialog && dialog.close();
  document.body.append(dialog);
  dialog.showModal();
  return dialog;
}

function freeName(name) {
  const taken = new Set(doc.state.tables.map((table) => nameOf(table).toLowerCase()));
  let free = name;
  for (let n = 2; taken.has(free.toLowerCase()); n++) free = `${name}${n}`;
  return free;
}

// Asks for a name and a choice, and adds the table. Resolves when the dialog closes.
function ask({ title, kind, name, choice, options }) {
  const nameField = el("input", { type: "text", value: freeName(name), required: true, pattern: "[A-Za-z_][A-Za-z0-9_]*", title: "Letters, digits and _, with no digit first", spellcheck: false });
  const menu = el("select", {}, ...options.map(([label]) => el("option", {}, label)));
  menu.selectedIndex = Math.min(lastChoices.get(choice) ?? 0, options.length - 1);
  const refusal = el("p", { className: "problem", role: "alert" });
  const form = el("form", {},
    el("label", {}, "Name in your code", nameField),
    choice ? el("label", {}, choice, menu) : "",
    refusal,
    el("div", { className: "buttons" }, button("Cancel", () => dialog.close()), el("button", { className: "primary" }, "Add")));
  const dialog = openDialog(el("h2", {}, title), form);
  nameField.select();

  form.onsubmit = async (event) => {
    event.preventDefault();
    lastChoices.set(choice, menu.selectedIndex);
    const edits = Object.entries(options[menu.selectedIndex][1]).map(([key, value]) => ({ path: key.split("."), value }));
    await send("add", { table: `${kind}.${nameField.value}`, edits }).then(() => dialog.close(), (error) => refusal.textContent = error.message);
  };
  return new Promise((resolve) => dialog.addEventListener("close", resolve));
}
