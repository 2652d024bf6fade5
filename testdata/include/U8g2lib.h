/* A stand-in for U8g2 and U8x8: the methods that draw calls name, with their parameter types. */
#pragma once

#include <stdint.h>

typedef uint16_t u8g2_uint_t; /* uint8_t without U8G2_16BIT */

struct U8G2 {
  void drawXBM(u8g2_uint_t x, u8g2_uint_t y, u8g2_uint_t width, u8g2_uint_t height, const uint8_t *in_ram);
  void drawXBMP(u8g2_uint_t x, u8g2_uint_t y, u8g2_uint_t width, u8g2_uint_t height, const uint8_t *in_progmem);
  void setFont(const uint8_t *font);
};

struct U8X8 {
  void drawTile(uint8_t x, uint8_t y, uint8_t count, uint8_t *tiles);
  void setFont(const uint8_t *font);
};
