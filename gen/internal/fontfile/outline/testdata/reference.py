"""Prints FreeType's pictures of printable ASCII, for the tests to compare with.

    reference.py FONT SIZE...

A line is a glyph: size, code, advance, left, top, and its rows as # and . characters.
A negative size stands for that size without hinting. With SMOOTH set in the
environment, a row is 8-bit coverage in hex.
"""
import os
import sys

os.environ["FREETYPE_PROPERTIES"] = "truetype:interpreter-version=35"
import freetype

face = freetype.Face(sys.argv[1])
smooth = "SMOOTH" in os.environ
for size in map(int, sys.argv[2:]):
    face.set_pixel_sizes(0, abs(size))
    flags = freetype.FT_LOAD_RENDER | freetype.FT_LOAD_NO_BITMAP | (0 if smooth else freetype.FT_LOAD_TARGET_MONO)
    if size < 0:
        flags |= freetype.FT_LOAD_NO_HINTING
    for code in range(32, 127):
        face.load_char(code, flags)
        glyph = face.glyph
        bitmap = glyph.bitmap
        data, pitch = bytes(bitmap.buffer), bitmap.pitch
        if smooth:
            rows = [data[pitch * y:][:bitmap.width].hex() for y in range(bitmap.rows)]
        else:
            bits = "".join(f"{byte:08b}" for byte in data).replace("0", ".").replace("1", "#")
            rows = [bits[8 * pitch * y:][:bitmap.width] for y in range(bitmap.rows)]
        print(size, code, (glyph.advance.x + 32) // 64, glyph.bitmap_left, glyph.bitmap_top, *rows)
