"""thumbnail.py JPEG OUT [grey]: a photo as dithered SSD1306 pages. With grey, libjpeg leaves the colours out."""
import sys

from PIL import Image, ImageOps

SIZE = (128, 64)

picture = Image.open(sys.argv[1])
if sys.argv[3:]:
    picture.draft("L", SIZE)
picture.thumbnail(SIZE)
picture = ImageOps.pad(picture.convert("L"), SIZE).convert("1")
columns = picture.transpose(Image.Transpose.TRANSPOSE).tobytes("raw", "1;R")
pages = SIZE[1] // 8
with open(sys.argv[2], "w") as out:
    out.write("static const uint8_t photo[] = {\n")
    for page in range(pages):
        out.write(", ".join(f"0x{byte:02x}" for byte in columns[page::pages]) + ",\n")
    out.write("};\n")
