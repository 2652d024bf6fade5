/* A stand-in for TFT_eSPI. It has every overload of pushImage, so that an ambiguous call fails here too. */
#pragma once

#include <stdint.h>

struct TFT_eSPI {
  void setSwapBytes(bool swap);

  /* 16 bits per pixel. */
  void pushImage(int32_t x, int32_t y, int32_t w, int32_t h, uint16_t *colors);
  void pushImage(int32_t x, int32_t y, int32_t w, int32_t h, uint16_t *colors, uint16_t key_color);
  void pushImage(int32_t x, int32_t y, int32_t w, int32_t h, const uint16_t *colors);
  void pushImage(int32_t x, int32_t y, int32_t w, int32_t h, const uint16_t *colors, uint16_t key_color);

  /* 8 bits per pixel or fewer. */
  void pushImage(int32_t x, int32_t y, int32_t w, int32_t h, uint8_t *pixels,
                 bool is_8_bit = true, uint16_t *palette = nullptr);
  void pushImage(int32_t x, int32_t y, int32_t w, int32_t h, uint8_t *pixels, uint8_t key_color,
                 bool is_8_bit = true, uint16_t *palette = nullptr);
  void pushImage(int32_t x, int32_t y, int32_t w, int32_t h, const uint8_t *pixels,
                 bool is_8_bit, uint16_t *palette = nullptr);

  void loadFont(const uint8_t *vlw);
};
