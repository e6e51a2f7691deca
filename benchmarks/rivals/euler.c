/* The crust model by explicit Euler steps, with all four fields in one vectorised pass.
 * Usage: euler START END STEPS_PER_YEAR RAIN...   The files are described in task.py. */
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { SIDE = 256, FIELDS = 4, PAD = 8, STRIDE = SIDE + PAD, PLANE = (SIDE + 3) * STRIDE };
static const double SPACING = 0.05;

static _Alignas(64) double planes[2][FIELDS][PLANE];

static int at(int row, int column) { return (row + 1) * STRIDE + PAD + column; }

/* On a closed grid, an edge point is its own outer neighbour. */
static void mirror(double *u) {
  for (int row = 0; row < SIDE; row++) {
    u[at(row, -1)] = u[at(row, 0)];
    u[at(row, SIDE)] = u[at(row, SIDE - 1)];
  }
  memcpy(u + at(-1, 0), u + at(0, 0), SIDE * sizeof *u);
  memcpy(u + at(SIDE, 0), u + at(SIDE - 1, 0), SIDE * sizeof *u);
}

static inline double laplacian(const double *u, int i) {
  return (u[i - 1] + u[i + 1] + u[i - STRIDE] + u[i + STRIDE] - 4 * u[i]) * (1 / (SPACING * SPACING));
}

static void step(double (*restrict now)[PLANE], double (*restrict next)[PLANE], double h, double rain) {
  for (int field = 0; field < FIELDS; field++) {
    mirror(now[field]);
  }
  for (int row = 0; row < SIDE; row++) {
#pragma omp simd
    for (int i = at(row, 0); i < at(row, SIDE); i++) {
      double B = now[0][i], C = now[1][i], W = now[2][i], H = now[3][i];
      double soaking = 10 * (0.1 * C + 0.0006) / (C + 0.0006) * H;
      double uptake = B * (1 + 1.5 * B) * (1 + 1.5 * B) * W;
      double dB = 0.032 * uptake * (1 - B) - 1.2 * B - B * C / (B + 0.05);
      double dC = C * ((0.035 * W + 0.01 * H) * (1 - C * (1 / 0.003)) - 0.2 - 20 * B);
      double dW = soaking - 4 * (1 - 0.95 * B) * W - 30 * uptake - 0.1 * C * W;
      double dH = rain - soaking - 0.02 * C * H;
      next[0][i] = B + h * (dB + 6.25e-4 * laplacian(now[0], i));
      next[1][i] = C + h * (dC + 6.25e-3 * laplacian(now[1], i));
      next[2][i] = W + h * (dW + 6.25e-2 * laplacian(now[2], i));
      next[3][i] = H + h * (dH + 5 * laplacian(now[3], i));
    }
  }
}

static double seconds(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec + 1e-9 * time.tv_nsec;
}

int main(int count, char **arguments) {
  FILE *start = count > 4 ? fopen(arguments[1], "rb") : NULL;
  FILE *end = start ? fopen(arguments[2], "wb") : NULL;
  if (!end) {
    fputs("usage: euler START END STEPS_PER_YEAR RAIN...\n", stderr);
    return 2;
  }
  for (int line = 0; line < FIELDS * SIDE; line++) {
    if (fread(planes[0][line / SIDE] + at(line % SIDE, 0), sizeof(double), SIDE, start) != SIDE) {
      fprintf(stderr, "%s is too short\n", arguments[1]);
      return 2;
    }
  }
  int steps = atoi(arguments[3]), now = 0;
  double began = seconds();
  for (int year = 4; year < count; year++) {
    double rain = atof(arguments[year]);
    for (int i = 0; i < steps; i++, now ^= 1) {
      step(planes[now], planes[now ^ 1], 1.0 / steps, rain);
    }
  }
  printf("%.6f\n", seconds() - began);
  for (int row = 0; row < SIDE; row++) {
    fwrite(planes[now][0] + at(row, 0), sizeof(double), SIDE, end);
  }
  return fclose(end) != 0;
}
