// resvg.js FOLDER OUT: 24 px icons as rows of bits in a C header, in one process and without loading fonts.
const fs = require('fs');
const { Resvg } = require('@resvg/resvg-js');

const [folder, out] = process.argv.slice(2);
const options = { fitTo: { mode: 'width', value: 24 }, font: { loadSystemFonts: false } };
const hex = Array.from({ length: 256 }, (_, n) => '0x' + n.toString(16).padStart(2, '0'));

const arrays = fs.readdirSync(folder).map((name, number) => {
  const { pixels } = new Resvg(fs.readFileSync(`${folder}/${name}`), options).render();
  const bytes = new Uint8Array(pixels.length / 32);
  for (let i = 0; i < pixels.length / 4; i++) bytes[i >> 3] |= (pixels[4 * i + 3] & 0x80) >> (i & 7);
  return `static const uint8_t icon${number}[] = {${Array.from(bytes, (byte) => hex[byte]).join(', ')}};\n`;
});
fs.writeFileSync(out, arrays.join(''));
