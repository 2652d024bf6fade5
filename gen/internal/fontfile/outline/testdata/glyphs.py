"""Prints glyphs as FreeType loads them without hinting, for the tests to compare with.

    glyphs.py FONT FACE SIZE CHARACTERS

The first line is the ascent and the descent. Each other line is a glyph: its code and its advance, and then
"bitmap" with x, y and the coverage of each pixel with ink, or "outline" with its box in pixels.
"""
import sys

import freetype

face = freetype.Face(sys.argv[1], int(sys.argv[2]))
face.set_pixel_sizes(0, int(sys.argv[3]))
print(face.size.ascender // 64, -face.size.descender // 64)
for char in sys.argv[4]:
    face.load_char(char, freetype.FT_LOAD_NO_HINTING)
    glyph = face.glyph
    print(ord(char), (glyph.advance.x + 32) // 64, end=" ")
    if glyph.format != freetype.FT_GLYPH_FORMAT_BITMAP:
        box = glyph.outline.get_cbox()
        print("outline", *((v + 32) // 64 for v in (box.xMin, -box.yMax, box.xMax, -box.yMin)))
        continue
    bitmap = glyph.bitmap
    depth = {1: 1, 2: 8, 3: 2, 4: 4}[bitmap.pixel_mode]
    bits = "".join(f"{byte:08b}" for byte in bitmap.buffer)
    print("bitmap", end="")
    for y in range(bitmap.rows):
        for x in range(bitmap.width):
            at = 8 * bitmap.pitch * y + depth * x
            if level := int(bits[at:at + depth], 2):
                print(f" {glyph.bitmap_left + x},{y - glyph.bitmap_top}={level * 255 // (2**depth - 1)}", end="")
    print()
