"""Prints each glyph of a bitmap font as FreeType reads it, in the form of fonttest.Describe."""
import sys

import freetype

face = freetype.Face(sys.argv[1])
face.select_size(0)
for code, index in face.get_chars():
    if index == 0:
        continue
    face.load_glyph(index, freetype.FT_LOAD_DEFAULT)
    slot = face.glyph
    data, pitch = slot.bitmap.buffer, slot.bitmap.pitch
    left, top = slot.bitmap_left, slot.bitmap_top
    ink = {(left + x, y - top) for y in range(slot.bitmap.rows) for x in range(slot.bitmap.width)
           if data[y * pitch + x // 8] >> (7 - x % 8) & 1}
    xs, ys = [x for x, _ in ink], [y for _, y in ink]
    columns = range(min(xs, default=0), max(xs, default=-1) + 1)
    rows = range(min(ys, default=0), max(ys, default=-1) + 1)
    drawing = " ".join("".join(".#"[(x, y) in ink] for x in columns) for y in rows)
    print(f"U+{code:04X} +{slot.advance.x >> 6} ({columns.start},{rows.start}) {drawing}")
