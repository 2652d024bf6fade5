"""Prints FreeType's points of every fifth glyph of a variable font, in font units: varied.py FONT VALUE..."""
import sys

import freetype

face = freetype.Face(sys.argv[1])
face.set_var_design_coords([float(value) for value in sys.argv[2:]])
for glyph in range(0, face.num_glyphs, 5):
    face.load_glyph(glyph, freetype.FT_LOAD_NO_SCALE)
    print(*(v for point in face.glyph.outline.points for v in point))
