/* Prints a sum of a frame's bytes, and how many times 1024 cycles it took to unpack. */
#include "assets.h"
#include "screen.h"

int main(void) {
  static uint8_t buffer[BUSY_SIZE];
  uint16_t sum = 0;
  (void)draw_pages, (void)show;
  other_unpack(buffer, GPIOR0);
  TCCR1B = 1 << CS12 | 1 << CS10;
  busy_unpack(buffer, 0);
  uint16_t ticks = TCNT1;
  for (int i = 0; i < BUSY_SIZE; i++) sum = sum * 31u + buffer[i];
  print(sum, ' ');
  print(ticks, '\n');
  return finish();
}
