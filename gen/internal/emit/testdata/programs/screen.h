/* A screen that prints itself as # and . on standard output, or on an AVR's serial port. */
#include <stdint.h>
#include <stdio.h>

#ifdef __AVR__
#include <avr/interrupt.h>
#include <avr/pgmspace.h>
#include <avr/sleep.h>
#define READ(p) pgm_read_byte(p)
static void put(char c) {
  UCSR0B = 1 << TXEN0;
  while (!(UCSR0A & 1 << UDRE0)) continue;
  UDR0 = c;
}
static int finish(void) {
  cli();
  sleep_mode(); /* which ends the simulation */
  return 0;
}
#else
#define READ(p) (*(p))
static void put(char c) { putchar(c); }
static int finish(void) { return 0; }
#endif

static inline void print(unsigned n, char end) {
  if (n > 9) print(n / 10, 0);
  put((char)('0' + n % 10));
  if (end) put(end);
}

static uint8_t screen[26][64];

static void show(int width, int height) {
  for (int y = 0; y < height; y++) {
    for (int x = 0; x < width; x++) {
      put(screen[y][x] ? '#' : '.');
      screen[y][x] = 0;
    }
    put('\n');
  }
}

static void draw_pages(const uint8_t *data, int width, int height, int left, int top) {
  for (int y = 0; y < height; y++)
    for (int x = 0; x < width; x++)
      if (READ(data + y / 8 * width + x) >> y % 8 & 1) screen[top + y][left + x] = 1;
}
