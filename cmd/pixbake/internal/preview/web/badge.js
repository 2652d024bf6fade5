
// LED badges. The motions and their times are modelled on the open Badge Magic firmware.

const BLINK_MS = 500;
const BORDER_MS = 100;
const STEPS_A_FRAME = 5;

// A motion takes a slot's picture { width, lit } and the panel { width, height,
// framePitch }. It returns how many steps it has, the step that best stands for
// it when paused, and at(step), which gives that step's lit(x, y).
const MOTIONS = {
  left: (picture, panel) => ({
    steps: picture.width + panel.width,
    still: panel.width,
    at: (step) => (x, y) => picture.lit(x + step - panel.width, y),
  }),
  right: (picture, panel) => ({
    steps: picture.width + panel.width,
    still: picture.width,
    at: (step) => (x, y) => picture.lit(x - step + picture.width, y),
  }),
  up: paged(({ height }) => height,
    (page, t, { height }) => (x, y) => page(x, y + t - height),
    (page, t) => (x, y) => page(x, y + t)),
  down: paged(({ height }) => height,
    (page, t, { height }) => (x, y) => page(x, y - t + height),
    (page, t) => (x, y) => page(x, y - t)),
  // Rows fall in one after another, the lowest first, and fall out again.
  snow: paged(({ height }) => 2 * height,
    (page, t, panel) => fallen(page, panel, (row) => Math.min(row, t - 2 * (panel.height - 1 - row))),
    (page, t, panel) => fallen(page, panel, (row) => row + Math.max(0, t - (panel.height - 1 - row)))),
  curtain: paged(({ width }) => width / 2,
    (page, t, { width }) => (x, y) => fromMiddle(x, width) === t || (fromMiddle(x, width) < t && page(x, y)),
    (page, t, { width }) => (x, y) => fromMiddle(x, width) === t || (fromMiddle(x, width) > t && page(x, y))),
  // The column being written trails to the edge.
  laser: paged(({ width }) => width,
    (page, t) => (x, y) => page(Math.min(x, t), y),
    (page, t) => (x, y) => x >= t && page(x, y)),
  freeze: (picture, panel) => flipped(pagesOf(picture, panel), panel.width),
  animation: (picture, panel) => flipped(cut(picture, panel, picture.width, panel.framePitch), STEPS_A_FRAME),
};

// Cuts a picture's first columns into panels that start pitch apart. One that fits is centred.
function cut(picture, panel, columns, pitch) {
  const margin = Math.max(0, panel.width - picture.width) >> 1;
  const length = Math.max(1, Math.ceil(columns / pitch));
  return Array.from({ length }, (_, i) => (x, y) => picture.lit(i * pitch + x - margin, y));
}

// The padding at the end of a picture makes no page of its own.
function pagesOf(picture, panel) {
  const isDark = (x) => rowsOf(panel).every((y) => !picture.lit(x, y));
  let columns = picture.width;
  while (columns > 0 && isDark(columns - 1)) columns--;
  return cut(picture, panel, columns, panel.width);
}

function rowsOf(panel) {
  return [...Array(panel.height).keys()];
}

function flipped(pages, stay) {
  return { steps: pages.length * stay, still: 0, at: (step) => pages[Math.floor(step / stay)] };
}

// Makes a motion in which each page enters, stays and leaves, for the same time.
function paged(duration, enter, leave) {
  return (picture, panel) => {
    const pages = pagesOf(picture, panel);
    const phase = duration(panel);
    return {
      steps: pages.length * 3 * phase,
      still: phase,
      at(step) {
        const page = pages[Math.floor(step / (3 * phase))];
        const t = step % (3 * phase);
        return t < phase ? enter(page, t, panel) : t < 2 * phase ? page : leave(page, t - 2 * phase, panel);
      },
    };
  };
}

// Moves each row of a page to place(row).
function fallen(page, panel, place) {
  const rows = rowsOf(panel);
  return (x, y) => rows.some((row) => place(row) === y && page(x, row));
}

function fromMiddle(x, width) {
  return Math.floor(Math.abs(x + 0.5 - width / 2));
}

// Returns a pixel's place along the panel's edge, clockwise, or -1 inside it.
function alongEdge(x, y, { width, height }) {
  if (y === 0 || x === width - 1) return x + y;
  if (y === height - 1 || x === 0) return 2 * (width + height - 2) - x - y;
  return -1;
}

// Returns lit(x, y) for a slot that has played for ms.
function slotAt(slot, motion, panel, ms) {
  const step = Math.floor(ms / slot.stepMs);
  const dark = slot.blink && Math.floor((ms - motion.still * slot.stepMs) / BLINK_MS) % 2 !== 0;
  const message = dark ? () => false : motion.at(step);
  if (!slot.border) return message;
  const turn = Math.floor(ms / BORDER_MS) % 4;
  return (x, y) => {
    const place = alongEdge(x, y, panel);
    return place < 0 ? message(x, y) : place % 4 === turn;
  };
}

function badgeView(card, grow) {
  const { slots } = card;
  const motions = slots.map(({ motion, picture }) => MOTIONS[motion]({ width: picture.width, lit: bitsOf(picture) }, card));
  const panel = new Display("leds", card.name, 10 * grow).resize(card.width, card.height);
  const whole = new Display("leds", "The whole message", 2);
  whole.element.classList.add("strip");
  const stage = stageFor(panel);
  stage.classList.add("stacked");
  stage.append(el("div", { className: "message" }, whole.element));
  const buttons = slots.map((slot, i) => button(`${i + 1}: ${slot.label}`, () => showStill(i)));
  let current, played;

  function select(i, ms) {
    [current, played] = [i, ms];
    buttons.forEach((each, j) => each.ariaCurrent = i === j);
    whole.resize(Math.max(1, slots[i].picture.width), slots[i].picture.height).show(slots[i].picture);
  }

  function advance(elapsed) {
    played += elapsed;
    if (played >= motions[current].steps * slots[current].stepMs) select((current + 1) % slots.length, 0);
    panel.paint(slotAt(slots[current], motions[current], card, played));
  }

  function showStill(i) {
    select(i, motions[i].still * slots[i].stepMs);
    advance(0);
  }

  showStill(card.firstSlot ?? 0);
  play(stage, advance);
  return { size: "wide", stage, controls: [el("div", { className: "controls" }, ...buttons)] };
}
