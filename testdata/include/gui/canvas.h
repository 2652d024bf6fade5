/* A stand-in for the canvas of the Flipper Zero's firmware. */
#pragma once

#include <stddef.h>
#include <stdint.h>

#include "icon.h"

typedef struct Canvas Canvas;
typedef struct IconAnimation IconAnimation;

IconAnimation *icon_animation_alloc(const Icon *icon);

void canvas_draw_bitmap(Canvas *canvas, int32_t x, int32_t y, size_t width, size_t height, const uint8_t *data);
void canvas_draw_icon(Canvas *canvas, int32_t x, int32_t y, const Icon *icon);
void canvas_draw_icon_animation(Canvas *canvas, int32_t x, int32_t y, IconAnimation *animation);
