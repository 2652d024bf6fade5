
// Pictures, sprite sheets and animations.

function imageView(card, grow) {
  const { frames, masks = [], delays, width, height } = card;
  const sideBySide = !delays && frames.length <= 12 && width * frames.length <= 256;
  const across = sideBySide ? width * frames.length : width;
  const size = across > 360 ? "full" : across > 32 ? "wide" : "narrow";

  const tallest = size === "full" ? 720 : 320; // CSS pixels
  const largest = card.screen === "leds" ? 14 : sideBySide && frames.length > 1 ? 4 : 6;
  const maxZoom = Math.max(1, Math.min(largest * grow, Math.floor(tallest / height)));
  const displayOf = (screen, label) => (picture) => {
    const display = new Display(screen, label, maxZoom).resize(width, height);
    display.element.classList.toggle("transparent", Boolean(card.transparent && picture.png));
    display.element.classList.toggle("real-inks", Boolean(card.realInks));
    display.show(picture);
    return display;
  };

  const count = sideBySide ? frames.length : 1;
  const displays = [
    ...frames.slice(0, count).map(displayOf(card.screen, card.name)),
    ...masks.slice(0, count).map(displayOf("oled", `${card.name}_mask`)),
  ];
  const stage = stageFor(...displays);
  const controls = count < frames.length ? [frameControls(card, displays, stage)] : [];
  if (masks.length) controls.push(el("p", { className: "note" }, "The mask follows the picture: a lit pixel is opaque."));
  if (card.palette) controls.push(swatches(card));
  return { size, stage, controls };
}

function swatches({ palette, screen }) {
  const noun = screen === "epaper" ? "ink" : "colour";
  const entries = palette.map((color, i) => {
    const swatch = el("i", { title: `${i}: ${color}` });
    swatch.style.setProperty("--color", color);
    return swatch;
  });
  return el("div", { className: "palette" }, ...entries,
    el("span", { className: "note" }, `${palette.length} ${noun}${palette.length === 1 ? "" : "s"}`));
}

function frameControls({ frames, masks, delays }, [display, maskDisplay], stage) {
  const shortestDelay = 20; // ms; a GIF may say 0
  const slider = el("input", { type: "range", max: frames.length - 1, ariaLabel: "Frame" });
  const label = el("span", { className: "note" });
  let current, stayed;

  function go(frame) {
    current = slider.value = frame;
    label.textContent = `${frame + 1}/${frames.length}` + (delays ? `, ${delays[frame]} ms` : "");
    display.show(frames[frame]);
    maskDisplay?.show(masks[frame]);
  }

  slider.oninput = () => {
    if (delays) setRunning(false);
    stayed = 0;
    go(slider.valueAsNumber);
  };
  if (delays) {
    const delayOf = (frame) => Math.max(shortestDelay, delays[frame]);
    play(stage, (elapsed) => {
      let frame = current;
      for (stayed += elapsed; stayed >= delayOf(frame); frame = (frame + 1) % frames.length) {
        stayed -= delayOf(frame);
      }
      if (frame !== current) go(frame);
    });
  }
  stayed = 0;
  go(0);
  return el("div", { className: "controls" }, slider, label);
}
