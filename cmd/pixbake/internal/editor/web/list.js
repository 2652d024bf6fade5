// The list of tables, each with a thumbnail.

import { kindOf, nameOf } from "./doc.js";
import { LIT, bitsOf, el, imageOf, paintBits, setText } from "./preview.js";
import { refreshThumbnails, whenSeen } from "./thumbnails.js";

// The browser skips a whole group that is out of sight, so a long list does not slow each frame.
const GROUP = 25;

const list = document.getElementById("list");
const filter = document.getElementById("filter");
let items = new Map();
let listed, basis, current;

filter.oninput = () => {
  const wanted = filter.value.trim().toLowerCase();
  const found = [...items].filter(([table]) => table.toLowerCase().includes(wanted)).map(([, item]) => item);
  const groups = Array.from({ length: Math.ceil(found.length / GROUP) }, (_, i) => el("div", {}, ...found.slice(i * GROUP, (i + 1) * GROUP)));
  for (const group of groups) group.style.setProperty("--count", group.children.length);
  list.replaceChildren(...groups);
};

export function showList(state) {
  const { tables, view } = state;
  const [oldBasis, oldItems] = [basis, items];
  basis = refreshThumbnails(state);
  if (listed !== tables.join()) {
    listed = tables.join();
    items = new Map(tables.map((table) => [table, oldItems.get(table) ?? newItem(table)]));
    filter.hidden = tables.length < 12 && !filter.value;
    filter.oninput();
  }
  if (basis !== oldBasis || items !== oldItems) {
    for (const [table, item] of items) whenSeen(item, table, (seen) => fill(item, seen));
  }

  const item = items.get(view?.table);
  if (item !== current) {
    current?.removeAttribute("aria-current");
    item?.setAttribute("aria-current", "page");
    item?.scrollIntoView({ block: "nearest", inline: "nearest" });
    current = item;
  }
  if (item) fill(item, view);
}

function newItem(table) {
  return el("a", { href: `#${encodeURIComponent(table)}` },
    el("span", { className: "thumb" }),
    el("b", {}, nameOf(table)),
    el("small", {}, kindOf(table)));
}

async function fill(item, { table, cards: [card], count, problems }) {
  const isFaulty = problems.some((problem) => !problem.warning);
  item.classList.toggle("faulty", isFaulty);
  const about = isFaulty ? "has an error" : count > 1 ? `${count} assets` : card?.facts.at(-1);
  item.lastChild.textContent = [kindOf(table), about].filter(Boolean).join(" · ");
  if (!card) return;

  // Made only now, as a thousand empty ones slow every frame.
  const canvas = item.querySelector("canvas") ?? item.firstChild.appendChild(el("canvas"));
  const resize = ({ width, height }) => {
    Object.assign(canvas, { width, height });
    canvas.className = width <= 44 && height <= 32 ? "small" : "";
    canvas.parentElement.dataset.screen = card.screen;
  };
  const picture = card.frames?.[0] ?? card.slots?.[0]?.picture ?? card.osd?.sheet;
  if (card.font) {
    const letters = card.font.glyphs.filter(({ code }) => code === 0x41 || code === 0x61);
    const { box, lit } = setText(card.font, [letters.length ? letters : card.font.glyphs.filter((glyph) => glyph.width).slice(0, 2)], 1);
    resize({ width: box.right - box.left, height: box.bottom - box.top });
    paintBits(canvas, lit, LIT[card.screen]);
  } else if (card.osd) {
    const image = await imageOf(picture);
    resize({ width: 36, height: 18 });
    canvas.getContext("2d").drawImage(image, -12, -72); // ABC
  } else if (picture?.png) {
    const image = await imageOf(picture);
    resize(picture);
    canvas.getContext("2d").drawImage(image, 0, 0);
  } else if (picture) {
    resize({ width: Math.max(1, card.slots ? Math.min(picture.width, 40) : picture.width), height: picture.height });
    paintBits(canvas, bitsOf(picture), LIT[card.screen]);
  }
}
