/* A stand-in for the sprites of Arduboy2. */
#pragma once

#include <stdint.h>

struct Sprites {
  static void drawOverwrite(int16_t x, int16_t y, const uint8_t *sprite, uint8_t frame);
  static void drawPlusMask(int16_t x, int16_t y, const uint8_t *sprite, uint8_t frame);
};
