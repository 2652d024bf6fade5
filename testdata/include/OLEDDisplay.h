/* A stand-in for ThingPulse's OLED driver. */
#pragma once

#include <stdint.h>

struct OLEDDisplay {
  void setFont(const uint8_t *font);
};
