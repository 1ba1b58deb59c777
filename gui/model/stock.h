// Ready-made starting states, the paper's examples among them.
#pragma once

#include "gui/model/sketch.h"

#include <stdbool.h>
#include <stddef.h>

typedef struct {
  const char* name;
  const char* help; // One sentence for the status line
  bool from_paper;
  double (*displacement)(double x); // Null is zero
  double (*velocity)(double x);
  int send; // A Direction, or 0
} StockShape;

enum { STOCK_BOWED = 10, STOCK_COUNT = 12 };

extern const StockShape stock_shapes[STOCK_COUNT];

Sketch stock_sketch(size_t index);
