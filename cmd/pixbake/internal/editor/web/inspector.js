// The keys of the table in hand, as controls, with their errors.

import { controlFor } from "./controls.js";
import { doc, edit, isBusy, kindOf, turnToSlot } from "./doc.js";
import { blankRows, spell } from "./grid.js";
import { iconButton } from "./icons.js";
import { button, el } from "./preview.js";
import { setup } from "./server.js";

// These groups come first, and these start closed.
const FIRST = ["Badge", "What", "Playing", "Tone", "Shape"];
const RARE = ["Sets", "Info character", "Flashing"];
const CONTENTS = ["source", "pixels", "text"];
// The codes of the problems that go away when their key is removed.
const FIXED_BY_REMOVAL = ["unused-key", "unknown-key", "duplicate-key"];

const inspector = document.getElementById("inspector");
let built, rows, unused;

export function showInspector({ view }) {
  inspector.hidden = !view;
  if (!view) return built = null;
  const layout = [view.table, view.forms.length, doc.slot].join();
  if (layout !== built) build(view);
  built = layout;
  // A build that fails stops before it knows which keys apply.
  unused = view.cards.length > 0 ? view.unused : [...unused, ...view.unused];
  for (const row of rows) row.show(view);
  for (const group of inspector.querySelectorAll("details")) group.hidden = !group.querySelector(".row:not([hidden])");
}

// Returns the problems that have no control to stand at.
export function homelessProblems(view) {
  return problemsOf(view).filter(({ key }) => !rows.some((row) => row.id === key && !row.element.hidden));
}

const problemsOf = (view) => doc.refusal ? [doc.refusal, ...view.problems] : view.problems;

/**
 * Shows a problem, with a button that removes its key if that would fix it.
 * @param {{ key?: string, code: string, message: string, warning?: boolean }} problem
 * @returns {HTMLElement}
 */
export function problemElement({ key, code, message, warning }) {
  const className = warning ? "problem warning" : "problem";
  const isRemovable = key && FIXED_BY_REMOVAL.includes(code);
  const removeKey = () => edit([[key.split("."), null]]);
  const remedy = isRemovable ? button("Remove", removeKey) : "";
  return el("p", { className }, message, " ", remedy);
}

function build(view) {
  [rows, unused] = [[], []];
  const kind = kindOf(view.table);
  const groups = groupsOf(kind, 0, []);
  if (kind === "badge") {
    const slot = view.forms.length > 1 ? groupsOf("slot", doc.slot + 1, ["slot", String(doc.slot)]) : [];
    groups.splice(1, 0, slotTabs(view), ...slot);
  }
  inspector.replaceChildren(...groups);
}

function groupsOf(kind, formIndex, path) {
  const groups = Map.groupBy(setup.keys[kind], (key) => key.name === "format" ? "What" : key.group);
  const rank = (name) => name === "Output" ? 99 : (FIRST.indexOf(name) + 1 || 50);
  return [...groups].sort(([a], [b]) => rank(a) - rank(b)).map(([name, keys]) => {
    const made = keys.filter((key) => key.name !== "pixels").map((key) => newRow(key, formIndex, path));
    rows.push(...made);
    const isSet = keys.some((key) => key.name in doc.state.view.forms[formIndex].values);
    return el("details", { open: isSet || !RARE.includes(name) }, el("summary", {}, name), ...made.map((row) => row.element));
  });
}

function newRow(key, formIndex, path) {
  const id = [...path, key.name].join(".");
  const { table } = doc.state.view; // a chosen file may arrive once another is in hand
  const set = (value, gesture, ...inner) => edit([[[...path, key.name, ...inner], value]], gesture, table);
  const control = controlFor(key, set);
  const reset = iconButton("close", `Remove ${key.name}`, () => set(null));
  const notes = el("div", { className: "notes" });
  const title = key.help + (key.unset ? ` Default: ${key.unset}.` : "");
  const element = el("div", { className: "row" }, el("span", { className: "key", title }, key.name), control.element, reset, notes);
  element.dataset.key = id;
  let shownProblems;

  function show(view) {
    const { values, inherited, defaults = [] } = view.forms[formIndex];
    const isInherited = inherited.includes(key.name);
    const hasDefault = defaults.includes(key.name);
    // A false or a 0 is not among the values, so it shows only by keeping a default out.
    const isOwn = !isInherited && (key.name in values || (hasDefault && !CONTENTS.includes(key.name)));
    const problems = problemsOf(view).filter((problem) => problem.key === id);
    const isRival = CONTENTS.includes(key.name) && CONTENTS.some((name) => name in values) && !(key.name in values);
    const isEmpty = key.name === "glyphs" && !values.glyphs;
    element.hidden = !isOwn && problems.length === 0 && (unused.includes(id) || isRival || isEmpty);
    element.classList.toggle("own", isOwn || problems.some((problem) => !problem.warning && problem !== doc.refusal && !isInherited));
    element.classList.toggle("inherited", isInherited);
    element.firstChild.title = isInherited ? `${title} This value is from [defaults.${kindOf(view.table)}].` : title;
    // With more edits on their way, these values are old; and a value that is refused stays to be fixed.
    const isRefused = problems.length > 0 && element.matches(":focus-within") && !(key.name in values);
    if (!(isBusy() && shownProblems) && !isRefused) control.show(values[key.name], hasDefault);
    control.limit?.(view.choices?.[id]);
    if (shownProblems !== JSON.stringify(problems)) notes.replaceChildren(...problems.map(problemElement));
    shownProblems = JSON.stringify(problems);
  }
  return { id, element, show };
}

function slotTabs({ forms, cards: [card] }) {
  const count = forms.length - 1;
  const add = (keys) => async () => {
    await edit([[["slot", String(count)], keys]]);
    turnToSlot(doc.state.view.forms.length - 2);
  };
  const tabs = forms.slice(1).map((_, i) => el("button", { type: "button", ariaLabel: `Slot ${i + 1}`, ariaPressed: i === doc.slot, onclick: () => turnToSlot(i) }, String(i + 1)));
  const drawing = { pixels: spell(blankRows(card?.width ?? 48, card?.height ?? 11)), motion: "freeze" };
  return el("div", { className: "slots" },
    el("b", {}, "Slot"), el("div", { className: "segments" }, ...tabs),
    count > 0 ? iconButton("trash", "Remove this slot", () => edit([[["slot", String(doc.slot)], null]])) : "",
    el("div", { className: "beside" }, button("+ Text", add({ text: "Hello" })), button("+ Drawing", add(drawing))));
}
