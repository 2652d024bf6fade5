
// The page: its header, and a card for each asset.

// Cards are made this many at a time, as the reader nears the last of them.
const BATCH = 60;

function start() {
  const byId = (id) => document.getElementById(id);
  const { title, summary, cards } = JSON.parse(byId("data").textContent);
  document.title = `${title} - pixbake preview`;
  byId("title").textContent = title;
  byId("summary").textContent = summary;

  const list = byId("cards");
  const more = byId("more");
  const made = new Map();
  let matches = cards;

  function showMore() {
    const shown = list.childElementCount;
    for (const card of matches.slice(shown, shown + BATCH)) {
      if (!made.has(card)) made.set(card, makeCard(card));
      list.append(made.get(card));
    }
    const left = matches.length - list.childElementCount;
    more.hidden = left === 0;
    more.textContent = `Show more (${left} left)`;
    byId("none").hidden = matches.length > 0;
  }

  byId("filter").oninput = (event) => {
    const words = event.target.value.toLowerCase().split(/\s+/);
    matches = cards.filter((card) => {
      const text = [card.name, card.kind, card.source, ...card.facts].join(" ").toLowerCase();
      return words.every((word) => text.includes(word));
    });
    list.replaceChildren();
    showMore();
  };
  more.onclick = showMore;
  new IntersectionObserver(([entry]) => entry.isIntersecting && showMore(), { rootMargin: "600px" }).observe(more);

  startClock(byId("pause"));
  showMore();
}

// A view is what a kind of asset puts on its card: { size, stage, controls }.
// Its pixels may be grow times as large as usual.
function viewOf(card, grow = 1) {
  return { image: imageView, font: fontView, osd: osdView, badge: badgeView }[card.kind](card, grow);
}

function makeCard(card) {
  const view = viewOf(card);
  return el("article", { id: `asset-${card.name}`, className: view.size },
    view.stage,
    el("div", { className: "about" },
      el("h2", {}, card.name),
      el("ul", { className: "facts" }, ...card.facts.map((fact) => el("li", {}, fact))),
      ...view.controls,
      el("p", { className: "note" }, `from ${card.source}`),
      el("pre", { className: "call", hidden: !card.drawCall }, ...breakable(card.drawCall))));
}

// Lets a line of code break after an opening bracket, rather than inside a name.
function breakable(code) {
  return code.split(/(\()/).flatMap((part) => part === "(" ? [part, el("wbr", {})] : part);
}

// Makes an element. A string among the children is always text, never markup.
function el(tag, properties, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

function button(label, onclick) {
  return el("button", { type: "button", onclick }, label);
}

function hex(number, digits) {
  return number.toString(16).toUpperCase().padStart(digits, "0");
}
