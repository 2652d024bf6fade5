/* A stand-in for QMK's Quantum Painter: the functions that draw calls name, with their parameter types. */
#pragma once

#include <stdbool.h>
#include <stdint.h>

typedef const void *painter_device_t;
typedef const struct painter_image_desc_t *painter_image_handle_t;
typedef const struct painter_font_desc_t *painter_font_handle_t;
typedef uint8_t deferred_token;

painter_image_handle_t qp_load_image_mem(const void *qgf);
bool qp_drawimage(painter_device_t display, uint16_t x, uint16_t y, painter_image_handle_t image);
deferred_token qp_animate(painter_device_t display, uint16_t x, uint16_t y, painter_image_handle_t image);

painter_font_handle_t qp_load_font_mem(const void *qff);
int16_t qp_drawtext(painter_device_t display, uint16_t x, uint16_t y, painter_font_handle_t font, const char *text);
