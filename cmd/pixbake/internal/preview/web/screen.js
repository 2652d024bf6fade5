
// Screens: canvases with one canvas pixel for each pixel of the device.

const LIT = { oled: [214, 240, 255], leds: [255, 96, 72], tft: [255, 255, 255], epaper: [0, 0, 0] };

// Returns lit(x, y) for a picture of one bit a pixel. All that is outside is dark.
function bitsOf({ width, height, bits = "" }) {
  const bytes = atob(bits);
  const stride = Math.ceil(width / 8);
  return (x, y) => x >= 0 && x < width && y >= 0 && y < height &&
    (bytes.charCodeAt(y * stride + (x >> 3)) & (0x80 >> (x & 7))) !== 0;
}

// Returns cover(x, y), from 0 to 1, for a glyph of any depth.
function coverageOf(glyph) {
  if (!glyph.coverage) return bitsOf(glyph);
  const levels = atob(glyph.coverage);
  return (x, y) => levels.charCodeAt(y * glyph.width + x) / 255;
}

// Decodes a picture's PNG, once.
function imageOf(picture) {
  return picture.image ??= new Promise((resolve) => {
    const image = Object.assign(new Image(), { onload: () => resolve(image), src: `data:image/png;base64,${picture.png}` });
  });
}

// Fills a canvas with a colour as far as lit(x, y) says: true, false or a fraction.
function paintBits(canvas, lit, color) {
  const { width, height } = canvas;
  const pixels = new ImageData(width, height);
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const cover = lit(x, y);
      if (!cover) continue;
      pixels.data.set(color, 4 * (y * width + x));
      pixels.data[4 * (y * width + x) + 3] = 255 * cover;
    }
  }
  canvas.getContext("2d").putImageData(pixels, 0, 0);
}

class Display {
  // kind is a class in screen.css; a pixel is drawn at most maxZoom CSS pixels wide.
  constructor(kind, label, maxZoom) {
    this.color = LIT[kind];
    this.maxZoom = maxZoom;
    this.canvas = el("canvas", { role: "img", ariaLabel: label });
    this.context = this.canvas.getContext("2d");
    this.glass = el("div", { className: "glass" }, this.canvas);
    this.element = el("div", { className: `screen ${kind}` }, this.glass);
    this.room = Infinity;
  }

  resize(width, height) {
    Object.assign(this.canvas, { width, height });
    this.element.style.setProperty("--width", width);
    this.element.style.setProperty("--height", height);
    this.fit(this.room);
    return this;
  }

  // Takes the largest zoom that fits the room. Pixels of unequal size would put
  // bands in a dither, so it is a whole number of the monitor's own, but for an
  // OSD on a dense one. It is at least one: a picture that is still too wide scrolls.
  fit(room) {
    this.room = room;
    const wanted = Math.min(this.maxZoom, room / this.canvas.width) * devicePixelRatio;
    const free = devicePixelRatio >= 2 && this.element.matches(".video");
    const zoom = Math.max(1, free ? wanted : Math.floor(wanted)) / devicePixelRatio;
    this.element.style.setProperty("--zoom", `${zoom}px`);
    this.element.classList.toggle("coarse", zoom >= 3);
  }

  paint(lit) {
    paintBits(this.canvas, lit, this.color);
  }

  async show(picture) {
    this.wanted = picture;
    if (!picture.png) return this.paint(bitsOf(picture));
    const image = await imageOf(picture);
    if (this.wanted !== picture) return;
    this.context.clearRect(0, 0, picture.width, picture.height);
    this.context.drawImage(image, 0, 0);
  }
}

// Returns the element that displays stand on, and keeps them fitted to it.
function stageFor(...displays) {
  const stage = el("div", { className: "stage" }, ...displays.map((display) => display.element));
  stage.fit = () => {
    if (stage.clientWidth === 0) return; // filtered out
    const room = stage.clientWidth - 2 * parseFloat(getComputedStyle(stage).paddingLeft);
    for (const display of displays) display.fit(room - (display.element.offsetWidth - display.glass.offsetWidth));
  };
  // A new zoom changes the stage's height, which an observer may not do at once.
  new ResizeObserver(() => setTimeout(stage.fit)).observe(stage);
  return stage;
}
