/* A stand-in for LVGL, for tests that compile generated code: the types that it
 * fills, with each version's order of fields, and the functions that its draw calls
 * name. -DLVGL=804 makes it version 8.4, and any switch of lv_conf.h can be set
 * with -D too. */
#ifndef LVGL_H
#define LVGL_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifndef LVGL
#define LVGL 906
#endif
#define LVGL_VERSION_MAJOR (LVGL / 100)
#define LVGL_VERSION_MINOR (LVGL % 100)
#define LVGL_VERSION_PATCH 0

#define LV_ATTRIBUTE_MEM_ALIGN
#define LV_ATTRIBUTE_LARGE_CONST
#ifndef LV_COLOR_DEPTH
#define LV_COLOR_DEPTH 16
#endif
#ifndef LV_MEM_SIZE
#define LV_MEM_SIZE (64 * 1024U)
#endif
#ifndef LV_DEFAULTS /* LVGL's own default is off. */
#define LV_USE_FONT_COMPRESSED 1
#define LV_BIN_DECODER_RAM_LOAD 1
#define LV_USE_RLE 1
#define LV_USE_LZ4 1
#define LV_IMG_CF_INDEXED 1
#define LV_IMG_CF_ALPHA 1
#define LV_USE_GIF 1
#if LVGL < 900
#define LV_USE_PNG 1
#define LV_USE_SJPG 1
#else
#define LV_USE_LODEPNG 1
#define LV_USE_TJPGD 1
#define LV_USE_FS_MEMFS 1
#endif
#endif
#if LVGL >= 900
#ifndef LV_DRAW_BUF_STRIDE_ALIGN
#define LV_DRAW_BUF_STRIDE_ALIGN 1
#endif
#ifndef LV_DRAW_BUF_ALIGN
#define LV_DRAW_BUF_ALIGN 4
#endif
#endif
#if LVGL >= 906 && !defined(LV_GIF_MAX_WIDTH)
#define LV_GIF_MAX_WIDTH 480
#endif
#define LV_STDLIB_BUILTIN 0
#define LV_USE_STDLIB_MALLOC LV_STDLIB_BUILTIN

#if LVGL < 900
enum {
  LV_IMG_CF_RAW = 1, LV_IMG_CF_RAW_ALPHA,
  LV_IMG_CF_TRUE_COLOR = 4, LV_IMG_CF_TRUE_COLOR_ALPHA,
  LV_IMG_CF_INDEXED_1BIT = 7, LV_IMG_CF_INDEXED_2BIT, LV_IMG_CF_INDEXED_4BIT, LV_IMG_CF_INDEXED_8BIT,
  LV_IMG_CF_ALPHA_1BIT, LV_IMG_CF_ALPHA_2BIT, LV_IMG_CF_ALPHA_4BIT, LV_IMG_CF_ALPHA_8BIT,
  LV_IMG_CF_RGB565A8 = 20
};
typedef struct {
  struct { uint32_t cf : 5, always_zero : 3, reserved : 2, w : 11, h : 11; } header;
  uint32_t data_size;
  const uint8_t *data;
} lv_img_dsc_t;
#else
#define LV_IMAGE_HEADER_MAGIC 0x19
enum {
  LV_COLOR_FORMAT_RAW = 1, LV_COLOR_FORMAT_RAW_ALPHA,
  LV_COLOR_FORMAT_L8 = 6, LV_COLOR_FORMAT_I1, LV_COLOR_FORMAT_I2, LV_COLOR_FORMAT_I4, LV_COLOR_FORMAT_I8,
  LV_COLOR_FORMAT_A1, LV_COLOR_FORMAT_A2, LV_COLOR_FORMAT_A4, LV_COLOR_FORMAT_A8,
  LV_COLOR_FORMAT_RGB888, LV_COLOR_FORMAT_ARGB8888, LV_COLOR_FORMAT_XRGB8888, LV_COLOR_FORMAT_RGB565,
  LV_COLOR_FORMAT_RGB565A8 = 20, LV_COLOR_FORMAT_RGB565_SWAPPED = 27
};
enum { LV_IMAGE_FLAGS_COMPRESSED = 8 };
typedef struct {
  struct { uint32_t magic : 8, cf : 8, flags : 16, w : 16, h : 16, stride : 16, reserved_2 : 16; } header;
  uint32_t data_size;
  const uint8_t *data;
#if LVGL >= 901
  const void *reserved;
#endif
#if LVGL >= 903
  const void *reserved_2;
#endif
} lv_image_dsc_t;
#endif

typedef struct {
#if LV_FONT_FMT_TXT_LARGE
  uint32_t bitmap_index, adv_w;
  uint16_t box_w, box_h;
  int16_t ofs_x, ofs_y;
#else
  uint32_t bitmap_index : 20, adv_w : 12;
  uint8_t box_w, box_h;
  int8_t ofs_x, ofs_y;
#endif
} lv_font_fmt_txt_glyph_dsc_t;

typedef enum {
  LV_FONT_FMT_TXT_CMAP_FORMAT0_FULL, LV_FONT_FMT_TXT_CMAP_SPARSE_FULL,
  LV_FONT_FMT_TXT_CMAP_FORMAT0_TINY, LV_FONT_FMT_TXT_CMAP_SPARSE_TINY
} lv_font_fmt_txt_cmap_type_t;

typedef struct {
  uint32_t range_start;
  uint16_t range_length, glyph_id_start;
  const uint16_t *unicode_list;
  const void *glyph_id_ofs_list;
  uint16_t list_length;
  lv_font_fmt_txt_cmap_type_t type;
} lv_font_fmt_txt_cmap_t;

typedef struct {
  const void *glyph_ids;
  const int8_t *values;
  uint32_t pair_cnt : 30, glyph_ids_size : 2;
} lv_font_fmt_txt_kern_pair_t;

typedef struct {
  const int8_t *class_pair_values;
  const uint8_t *left_class_mapping, *right_class_mapping;
  uint8_t left_class_cnt, right_class_cnt;
} lv_font_fmt_txt_kern_classes_t;

typedef struct {
  const uint8_t *glyph_bitmap;
  const lv_font_fmt_txt_glyph_dsc_t *glyph_dsc;
  const lv_font_fmt_txt_cmap_t *cmaps;
  const void *kern_dsc;
  uint16_t kern_scale;
  unsigned cmap_num : 9, bpp : 4, kern_classes : 1, bitmap_format : 2;
#if LVGL < 900
  void *cache;
#elif LVGL >= 903
  uint8_t stride;
#endif
} lv_font_fmt_txt_dsc_t;

typedef struct lv_font_t {
#if LVGL >= 906
  const void *dsc;
  const struct lv_font_t *fallback;
#endif
  bool (*get_glyph_dsc)(void);
  const void *(*get_glyph_bitmap)(void);
  int32_t line_height, base_line;
#if LVGL >= 906
  int32_t cap_height, x_height;
#endif
  int8_t underline_position, underline_thickness;
#if LVGL < 800
  void *dsc;
#elif LVGL < 906
  const void *dsc;
  const struct lv_font_t *fallback;
#endif
} lv_font_t;

static inline bool lv_font_get_glyph_dsc_fmt_txt(void) { return false; }
static inline const void *lv_font_get_bitmap_fmt_txt(void) { return NULL; }

typedef struct lv_obj_t lv_obj_t;

#if LVGL < 900
void lv_img_set_src(lv_obj_t *image, const void *source);
#else
void lv_image_set_src(lv_obj_t *image, const void *source);
#endif
static inline void lv_animimg_set_src(lv_obj_t *animation, const void *frames[], size_t count) {
  (void)animation, (void)frames, (void)count;
}
lv_obj_t *lv_gif_create(lv_obj_t *parent);
void lv_gif_set_src(lv_obj_t *gif, const void *source);
void lv_obj_set_style_text_font(lv_obj_t *widget, const lv_font_t *font, uint32_t selector);

#endif
