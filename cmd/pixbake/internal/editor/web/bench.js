// The middle of the page: the table in hand on its device, beside what it is made from.

import { characterTool } from "./characters.js";
import { codePane } from "./code.js";
import { sourceTool } from "./crop.js";
import { doc, edit, kindOf, nameOf, pictureOf, turnToSlot } from "./doc.js";
import { drawingTool, touchUp } from "./drawing.js";
import { glyphTool } from "./glyphs.js";
import { iconButton } from "./icons.js";
import { homelessProblems, problemElement } from "./inspector.js";
import { pane } from "./pane.js";
import { breakable, el, viewOf } from "./preview.js";

const bench = document.getElementById("bench");
const code = codePane();
let built, parts;

// A tool is { layout, panes, show(view, stages) }. It may take some of the stages for its own panes.
function toolFor(view) {
  const { values } = pictureOf(view);
  const kind = kindOf(view.table);
  if (kind === "font") return glyphTool;
  if (kind === "osd") return characterTool;
  return values.pixels ? drawingTool : values.source ? sourceTool : null;
}

export function showBench({ view }) {
  bench.hidden = !view;
  if (!view) return built = null;
  const makeTool = toolFor(view);
  const layout = [view.table, makeTool?.name, doc.slot].join();
  if (layout !== built) build(view, makeTool?.());
  built = layout;

  const { cards: [card], count } = view;
  const { facts, problems, result, controls, call, tool } = parts;
  problems.replaceChildren(...homelessProblems(view).map(problemElement));
  // While there is an error, the last good result stays, dimmed.
  result.element.classList.toggle("stale", !card);
  result.actions.replaceChildren(touchUp(view));
  if (!card) {
    tool?.show(view, []);
  } else {
    facts.replaceChildren(...[...(count > 1 ? [`${count} assets`] : []), ...card.facts].map((fact) => el("li", {}, fact)));
    call.replaceChildren(...breakable(card.drawCall));
    showResult(view, result, controls, tool);
  }
  code.show(view);
}

function showResult(view, result, controls, tool) {
  const typed = controls.querySelector("textarea, input:not([type])")?.value;
  const firstSlot = Math.min(doc.slot, (view.cards[0].slots?.length ?? 1) - 1);
  const shown = view.cards.map((card) => viewOf({ ...card, typed, firstSlot }, view.cards.length > 1 ? 1 : 2));
  const stages = shown.flatMap(({ stage }) => stage.fit ? [stage] : [...stage.children]);
  const figures = view.cards.length > 1 ? stages.map((stage, i) => el("figure", {}, stage, el("figcaption", {}, view.cards[i].name))) : stages;
  result.body.replaceChildren(...figures);
  result.body.classList.toggle("many", view.cards.length > 1);
  controls.replaceChildren(...shown[0].controls.filter((control) => !control.matches("details")));
  // A slot's button under the panel turns to its keys too.
  if (view.cards[0].slots?.length === view.forms.length - 1) controls.querySelectorAll("button").forEach((each, i) => each.onclick = () => turnToSlot(i));
  tool?.show(view, stages);
  for (const stage of stages) stage.fit();
}

function build(view, tool) {
  parts = {
    tool,
    facts: el("ul", { className: "facts" }),
    problems: el("div", { className: "problems" }),
    result: pane("result", "On the display"),
    controls: el("div", { className: "under" }),
    call: el("pre", { className: "call", title: "The call that draws it" }),
  };
  parts.result.element.append(parts.controls);
  bench.replaceChildren(
    el("div", { className: "heading" },
      el("h1", {}, nameOf(view.table)), parts.facts,
      iconButton("trash", "Remove this asset from the manifest", () => edit([[[], null]]))),
    parts.problems,
    el("div", { className: `panes ${tool?.layout ?? ""}` }, ...tool?.panes ?? [], parts.result.element),
    parts.call, code.element);
}
