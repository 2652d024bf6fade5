/* A stand-in for the display classes of GxEPD2, which extend Adafruit GFX. */
#pragma once

#include "Adafruit_GFX.h"

struct GxEPD2 : Adafruit_GFX {
  void drawNative(const uint8_t *first, const uint8_t *second, int16_t x, int16_t y, int16_t width, int16_t height,
                  bool invert, bool mirror, bool progmem);
};
