/* A stand-in for the public header of the Flipper Zero's icons. icon_i.h has the fields. */
#pragma once

typedef struct Icon Icon;
