"""Prints FriBidi's levels for each line of the standard input."""
import ctypes
import sys

fribidi = ctypes.CDLL("libfribidi.so.0")
for line in sys.stdin.buffer.read().decode().split("\n"):
    text, levels = (ctypes.c_uint32 * len(line))(*map(ord, line)), (ctypes.c_int8 * len(line))()
    from_first_letter = ctypes.c_uint32(0x40)
    fribidi.fribidi_log2vis(text, len(line), ctypes.byref(from_first_letter), None, None, None, levels)
    print(*levels)
