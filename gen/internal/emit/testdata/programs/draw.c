/* Makes each call of calls.h at every place around a buffer, and prints a sum of the results. */
#include "assets.h"
#include "screen.h"

enum { W = 5, H = 11, REACH = 13 };

static int place(int i) { return i == 0 ? -32767 : i == 1 ? 32767 : i - 2 - REACH; }

#define EVERYWHERE(call) { \
  uint16_t sum = 0; \
  for (int row = 0; row < 2 * REACH + 3; row++) \
    for (int column = 0; column < 2 * REACH + 3; column++) { \
      int x = place(column), y = place(row); \
      for (int i = 0; i < 3 * W; i++) buffer[i] = i % 3 == 0 ? 0x5a : i % 3 == 1 ? 0xc3 : 0x96; \
      call; \
      for (int i = 0; i < 3 * W; i++) sum = (uint16_t)(sum * 31u + buffer[i]); \
    } \
  print(sum, '\n'); \
}

int main(void) {
  uint8_t buffer[3 * W];
  (void)draw_pages, (void)show;
#include "calls.h"
  print((unsigned)body_draw(buffer, W, H, 3, 0, "j\n😀W"), ' ');
  print((unsigned)body_text_width("😀W\nj"), '\n');
  return finish();
}
