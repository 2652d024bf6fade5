/* A stand-in for the Icon type of the Flipper Zero's firmware, with its order of fields. */
#pragma once

#include <stdint.h>

struct Icon {
  const uint16_t width, height;
  const uint8_t frame_count, frame_rate;
  const uint8_t *const *frames;
};
