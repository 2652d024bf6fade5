"""Stands in for MicroPython's framebuf. It checks its arguments, and draws nothing."""

MONO_VLSB, MONO_HLSB, MONO_HMSB, GS2_HMSB, GS4_HMSB, GS8, RGB565 = range(7)

_BITS_PER_PIXEL = {MONO_HLSB: 1, MONO_HMSB: 1, GS2_HMSB: 2, GS4_HMSB: 4, GS8: 8, RGB565: 16}


def _require_ints(*values):
    assert all(isinstance(value, int) for value in values), values


class FrameBuffer:
    def __init__(self, buffer, width, height, mode, /):
        _require_ints(width, height, mode)
        assert not memoryview(buffer).readonly, "the buffer must be writable"
        if mode == MONO_VLSB:
            size = width * ((height + 7) // 8)
        else:
            size = (width * _BITS_PER_PIXEL[mode] + 7) // 8 * height
        assert len(buffer) >= size, "the buffer is too small"

    def pixel(self, x, y, color=0, /):
        _require_ints(x, y, color)

    def blit(self, source, x, y, key=-1, palette=None, /):
        _require_ints(x, y, key)
        assert isinstance(source, FrameBuffer)
        assert palette is None or isinstance(palette, FrameBuffer)
