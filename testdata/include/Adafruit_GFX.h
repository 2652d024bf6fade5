/* A stand-in for Adafruit GFX: the methods that draw calls name, with their parameter types. */
#pragma once

#include <stdint.h>

#include "gfxfont.h"

/* The overloads that take const pointers read program memory, and the others read RAM. */
struct Adafruit_GFX {
  void drawBitmap(int16_t x, int16_t y, const uint8_t *rows, int16_t w, int16_t h, uint16_t color);
  void drawBitmap(int16_t x, int16_t y, uint8_t *rows, int16_t w, int16_t h, uint16_t color);

  void drawXBitmap(int16_t x, int16_t y, const uint8_t *rows, int16_t w, int16_t h, uint16_t color);

  void drawGrayscaleBitmap(int16_t x, int16_t y, const uint8_t *levels, int16_t w, int16_t h);
  void drawGrayscaleBitmap(int16_t x, int16_t y, uint8_t *levels, int16_t w, int16_t h);
  void drawGrayscaleBitmap(int16_t x, int16_t y, const uint8_t *levels, const uint8_t *mask, int16_t w, int16_t h);
  void drawGrayscaleBitmap(int16_t x, int16_t y, uint8_t *levels, uint8_t *mask, int16_t w, int16_t h);

  void drawRGBBitmap(int16_t x, int16_t y, const uint16_t *colors, int16_t w, int16_t h);
  void drawRGBBitmap(int16_t x, int16_t y, uint16_t *colors, int16_t w, int16_t h);
  void drawRGBBitmap(int16_t x, int16_t y, const uint16_t *colors, const uint8_t *mask, int16_t w, int16_t h);
  void drawRGBBitmap(int16_t x, int16_t y, uint16_t *colors, uint8_t *mask, int16_t w, int16_t h);

  void setFont(const GFXfont *font);
};
