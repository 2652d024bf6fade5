/* A stand-in for the canvas of the Flipper Zero's firmware. */
#pragma once

#include <stddef.h>
#include <stdint.h>

typedef struct Canvas Canvas;

void canvas_draw_bitmap(Canvas *canvas, int32_t x, int32_t y, size_t width, size_t height, const uint8_t *icon);
