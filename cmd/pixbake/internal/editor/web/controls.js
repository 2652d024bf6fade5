// A control for each type of key. One is { element, show(value, hasDefault) }, and calls set(value, gesture); null removes the key.
// A menu also has limit(choices), which hides the values that do not apply.

import { newGesture } from "./doc.js";
import { iconButton } from "./icons.js";
import { el } from "./preview.js";
import { chooseFile, upload } from "./server.js";

export function controlFor(key, set) {
  if (key.name === "align") return alignment(key, set);
  if (key.name === "rotate") return segments(key, set, [["0°", 0], ["90°", 90], ["180°", 180], ["270°", 270]], 0);
  if (key.values) return key.values.join("").length <= 18 ? words(key, set) : menu(key, set);
  if (key.parts) return parts(key, set);
  if (key.name === "glyphs") return chips(key, set);
  if (key.type.endsWith("map")) return pairs(key, set);
  if (key.type.endsWith("list")) return list(key, set);
  const make = { bool: toggle, "optional bool": optional, threshold, float64: ratio, int: number, color }[key.type];
  return (make ?? text)(key, set);
}

// Makes a field whose typing, until it is left, is one gesture. It keeps what is typed for as long.
function field(tag, properties, read, write, set, isLive = true) {
  const element = el(tag, { spellcheck: false, autocomplete: "off", ...properties });
  let gesture = null;
  element.oninput = () => {
    gesture ??= newGesture();
    if (isLive && !element.validity.badInput) set(read(element.value), gesture);
  };
  element.onchange = () => {
    if (!isLive) set(read(element.value));
    gesture = null;
  };
  element.onblur = () => gesture = null;
  const show = (value) => {
    if (!gesture) element.value = value === undefined ? "" : write(value);
  };
  return { element, show };
}

const numberOrNull = (text) => text.trim() === "" ? null : Number(text);
const join = (className, ...elements) => el("div", { className }, ...elements);

function number(key, set, properties) {
  const [min, max] = key.range ?? [];
  return field("input", { type: "number", placeholder: key.unset, ariaLabel: key.name, ...(min && { min, max }), ...properties }, numberOrNull, String, set);
}

function text(key, set) {
  const isProse = key.name === "text";
  const properties = { placeholder: key.unset, ariaLabel: key.name, ...(isProse ? { rows: 1 } : { type: "text" }) };
  const { element, show } = field(isProse ? "textarea" : "input", properties, (typed) => typed || null, String, set, isProse);
  if (!key.paths) return { element, show };
  const choose = async () => set((await upload(await chooseFile())).path);
  return { element: join("beside", element, iconButton("folder", `Choose a file for ${key.name}`, choose)), show };
}

// An item to a line, since any other separator may be a character to keep.
function list(key, set) {
  const isNumbers = key.type === "int list";
  const read = (typed) => {
    const items = isNumbers ? typed.match(/[^\s,]+/g)?.map((item) => isNaN(item) ? item : Number(item)) ?? [] : typed.split("\n").filter(Boolean);
    return items.length === 1 && !isNumbers ? items[0] : items.length > 0 ? items : null;
  };
  const properties = { ariaLabel: key.name, placeholder: key.unset || (isNumbers ? "16, 24" : "one to a line"), ...(isNumbers ? { type: "text" } : { rows: 1 }) };
  return field(isNumbers ? "input" : "textarea", properties, read, (items) => items.join(isNumbers ? ", " : "\n"), set, false);
}

function pairs(key, set) {
  const read = (typed) => {
    const entries = typed.split("\n").filter((line) => line.trim()).map((line) => {
      const [, name, value] = line.match(/^\s*(.+?)\s*(?:=\s*([^=]*))?$/);
      return [name, value?.trim() && !isNaN(value) ? Number(value) : value ?? ""];
    });
    return entries.length > 0 ? Object.fromEntries(entries) : null;
  };
  const write = (table) => Object.entries(table).map((entry) => entry.join(" = ")).join("\n");
  return field("textarea", { rows: 1, ariaLabel: key.name, placeholder: key.name === "axes" ? "wght = 600" : "€ = 0x80" }, read, write, set, false);
}

// Glyphs are drawn on the board. Here each can be given up.
function chips(key, set) {
  const element = join("chips");
  const show = (table = {}) => element.replaceChildren(...Object.keys(table).map((name) =>
    el("span", {}, name, iconButton("close", `Restore glyph ${name}`, () => set(null, undefined, name)))));
  return { element, show };
}

function parts(key, set) {
  const changed = (_, gesture) => {
    const numbers = fields.map(({ element }) => numberOrNull(element.value));
    if (!numbers.includes(null)) set(numbers, gesture);
    else if (numbers.every((n) => n === null)) set(null, gesture);
  };
  const fields = key.parts.map((part) => number(key, changed, { placeholder: part, ariaLabel: `${key.name} ${part}` }));
  const element = join("beside parts", ...fields.map((each) => each.element));
  // A list that is only half typed has not been sent, and must not be wiped.
  const show = (values) => (values || !element.matches(":focus-within")) && fields.forEach((each, i) => each.show(values?.[i]));
  return { element, show };
}

function toggle(key, set) {
  const element = el("input", { type: "checkbox", role: "switch", ariaLabel: key.name });
  let hasDefault = false;
  element.onchange = () => set(element.checked || (hasDefault ? false : null));
  const show = (value, defaulted) => [element.checked, hasDefault] = [Boolean(value), defaulted];
  return { element, show };
}

// Makes a row of buttons. Choosing what holds anyway removes the key, unless the defaults would then decide.
function segments(key, set, choices, unset) {
  let hasDefault = false;
  const buttons = choices.map(([label, value]) => el("button", { type: "button", onclick: () => set(value === unset && !hasDefault ? null : value) }, label));
  const show = (value = unset, defaulted) => {
    hasDefault = defaulted;
    buttons.forEach((each, i) => each.ariaPressed = choices[i][1] === value);
  };
  return { element: el("div", { className: "segments", role: "group", ariaLabel: key.name }, ...buttons), show };
}

const optional = (key, set) => segments(key, set, [["auto", null], ["on", true], ["off", false]], null);

function words(key, set) {
  const choices = key.values.map((word) => [word, word]);
  return key.values.includes(key.unset) ? segments(key, set, choices, key.unset) : segments(key, set, [["auto", null], ...choices], null);
}

function alignment(key, set) {
  const places = ["top-left", "top", "top-right", "left", "center", "right", "bottom-left", "bottom", "bottom-right"];
  const control = segments(key, set, places.map((place) => ["", place]), key.unset);
  control.element.className = "places";
  places.forEach((place, i) => Object.assign(control.element.children[i], { title: place, ariaLabel: place }));
  return control;
}

function menu(key, set) {
  const unset = key.values.includes(key.unset) ? key.unset : "";
  const option = (value, label = value, title = "") => el("option", { value, title }, label);
  const element = el("select", { ariaLabel: key.name },
    ...(unset ? [] : [option("", key.unset || "none")]), ...key.values.map((value, i) => option(value, value, key.hints?.[i])));
  const hint = el("small", {});
  let hasDefault = false;
  element.onchange = () => set(element.value === unset && !(hasDefault && unset) ? null : element.value);
  const show = (value = unset, defaulted) => {
    hasDefault = defaulted;
    if (![...element.options].some((each) => each.value === value)) element.append(option(value)); // an alias
    element.value = value;
    hint.textContent = element.selectedOptions[0].title;
  };
  /** @param {string[] | undefined} choices The values that apply, or undefined if all do. */
  const limit = (choices) => {
    for (const each of element.options) {
      const applies = !choices || choices.includes(each.value);
      each.hidden = !applies && !each.selected;
    }
  };
  return { element: join("menu", element, hint), show, limit };
}

// Makes a slider and its number. scale goes between the value and the slider's place.
function slider(key, set, range, scale, step) {
  const knob = field("input", { type: "range", ariaLabel: key.name, ...range }, scale.read, scale.write, set);
  const digits = number(key, set, { ariaLabel: `${key.name} as a number`, step });
  const show = (value) => {
    knob.show(typeof value === "number" ? value : Number(key.unset));
    digits.show(typeof value === "number" ? value : undefined);
  };
  return { element: join("beside slider", knob.element, digits.element), show };
}

function threshold(key, set) {
  const { element, show } = slider({ ...key, range: ["1", "255"] }, set, { min: 1, max: 255 }, { read: Number, write: String }, 1);
  const auto = el("button", { type: "button", title: "Pick it from the picture", onclick: () => set(auto.ariaPressed === "true" ? null : "auto") }, "auto");
  element.append(auto);
  return {
    element,
    show(value) {
      show(value);
      auto.ariaPressed = value === "auto";
      element.children[1].placeholder = value === "auto" ? "" : key.unset;
    },
  };
}

// A ratio is even about 1 on a logarithmic scale.
function ratio(key, set) {
  const [min, max] = key.range.map(Math.log10);
  return slider(key, set, { min, max, step: 0.01 }, { read: (place) => Number((10 ** place).toFixed(2)), write: Math.log10 }, 0.05);
}

function color(key, set) {
  const well = field("input", { type: "color", ariaLabel: `${key.name} from a palette` }, String, String, set);
  const typed = text(key, set);
  const show = (value) => {
    well.show(value ?? "#808080");
    well.element.classList.toggle("unset", !value);
    typed.show(value);
  };
  return { element: join("beside", well.element, typed.element), show };
}
