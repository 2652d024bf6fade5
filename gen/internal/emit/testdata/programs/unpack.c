/* Prints what each call of calls.h unpacks, and then unpacks damaged data, for the sanitizers to watch. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "assets.c"

static uint8_t *buffer;

static void show(void (*unpack)(uint8_t *, int), int frame, size_t size) {
  if (frame == 0) {
    free(buffer);
    buffer = memset(malloc(size), 0xa5, size);
  }
  unpack(buffer, -1);
  unpack(buffer, frame);
  for (size_t i = 0; i < size; i++) printf("%02x", buffer[i]);
  puts("");
}

int main(void) {
#include "calls.h"
  for (int i = 0; i < 20000; i++) {
    size_t size = 1 + (size_t)rand() % 40;
    uint8_t *data = malloc(size), out[15] = {0};
    for (size_t at = 0; at < size; at++) data[at] = (uint8_t)(rand() % (rand() % 2 ? 256 : 6));
    pixbake_unpack_1(out + 2, data, data + size, (unsigned)i % 3, 4, 2, 3, -1);
    free(data);
  }
  return 0;
}
