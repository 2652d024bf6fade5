"""pillow.py GLOB OUT: dithered rows in a C header, as lean as Pillow can be: no alpha, no fitting, no pages."""
import glob
import sys

from PIL import Image

with open(sys.argv[2], "w") as out:
    for number, path in enumerate(sorted(glob.glob(sys.argv[1]))):
        rows = Image.open(path).convert("1").tobytes().hex(",").replace(",", ", 0x")
        out.write(f"static const uint8_t p{number}[] = {{0x{rows}}};\n")
