"""Stands in for the Writer class of micropython-font-to-py."""

import framebuf


class Writer:
    def __init__(self, device, font, verbose=True):
        assert isinstance(device, framebuf.FrameBuffer)
        assert font.height() > 0 and font.max_width() > 0
        assert font.hmap(), "Writer draws only fonts that are stored in rows"
        assert isinstance(font.reverse(), bool)
