// The step of packages/linalg/assembly/lattice.ts on the cube of tools/bench/lattice-kernel.mjs: D3Q7, one state of memory.
// Compile with -DSIDE=n. Usage: lattice_peer STEPS SECONDS. Prints the sum of T squared after STEPS steps, and the best time of one step after that.
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

enum { PLANE = SIDE * SIDE, SIZE = SIDE * PLANE, SPAN = SIZE + PLANE + 40 };
static const double STEP = 0.02, LEAD = 0.5;

static double rest[SPAN], temperature[SPAN], potential[SPAN], capacity[SPAN], sink[SPAN], load[SPAN];
static double populations[PLANE + 6 * SPAN], memory[6][SPAN];
static double weights[3][SIDE + 1][SIDE + 1], rates[3][SIDE + 1][SIDE + 1];
static double measure[SIDE], per[SIDE], recall[SIDE], uptake[SIDE], decay[SIDE];

static inline double relax(double *slot, double *state, double phi, double weight, double rate, int i) {
  double half = recall[i] * *state;
  double current = rate * (weight * phi - *slot + half) - (half + half);
  *state = uptake[i] * current + decay[i] * *state;
  return *slot += current;
}

static double step(int odd) {
  const int strides[3] = {1, SIDE, PLANE};
  double *f[6], total = 0;
  for (int n = 0; n < 6; n++) f[n] = populations + PLANE + (n ^ odd) * SPAN + odd * (2 * (n % 2) - 1) * strides[n / 2];
  for (int k = 0; k < SIDE; k++) {
    for (int j = 0; j < SIDE; j++) {
      double lost = 0;
#pragma omp simd reduction(+ : lost)
      for (int i = 0; i < SIDE; i++) {
        int c = i + j * SIDE + k * PLANE;
        double arriving = load[c] + per[i] * (f[0][c] + f[1][c]) + per[j] * (f[2][c] + f[3][c]) + per[k] * (f[4][c] + f[5][c]);
        double T = (rest[c] + STEP * arriving) / (capacity[c] + STEP * sink[c]);
        double phi = potential[c] = T + LEAD * (T - temperature[c]);
        temperature[c] = T;
        lost += measure[i] * sink[c] * T;
        double x = relax(f[0] + c, memory[0] + c, phi, weights[0][0][i], rates[0][0][i], i) +
                   relax(f[1] + c, memory[1] + c, phi, weights[0][0][i + 1], rates[0][0][i + 1], i);
        double y = relax(f[2] + c, memory[2] + c, phi, weights[1][j][i], rates[1][j][i], i) +
                   relax(f[3] + c, memory[3] + c, phi, weights[1][j + 1][i], rates[1][j + 1][i], i);
        double z = relax(f[4] + c, memory[4] + c, phi, weights[2][k][i], rates[2][k][i], i) +
                   relax(f[5] + c, memory[5] + c, phi, weights[2][k + 1][i], rates[2][k + 1][i], i);
        rest[c] = capacity[c] * T - STEP * (per[i] * x + per[j] * y + per[k] * z);
      }
      total += measure[j] * measure[k] * lost;
    }
  }
  return total;
}

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec + 1e-9 * time.tv_nsec;
}

int main(int count, char **arguments) {
  if (count < 3) return 2;
  for (int i = 0; i < SIDE; i++) {
    per[i] = 1 / (measure[i] = 1 + (double)i / SIDE);
    recall[i] = 0.1, uptake[i] = -0.05, decay[i] = 0.9;
    for (int place = 0; place <= SIDE; place++) {
      int inner = place > 0 && place < SIDE;
      double weight = inner ? 2 / (1 + (double)place / SIDE) : 0, rate = inner ? 1.2 : 1;
      weights[0][0][place] = weights[1][place][i] = weights[2][place][i] = weight;
      rates[0][0][place] = rates[1][place][i] = rates[2][place][i] = rate;
    }
  }
  for (int c = 0; c < SIZE; c++) rest[c] = sin(c), capacity[c] = 2, sink[c] = 0.01, load[c] = 0.02;
  int taken = 0;
  double lost = 0, squares = 0, best = INFINITY;
  while (taken < atoi(arguments[1])) lost += step(taken++ % 2);
  for (int c = 0; c < SIZE; c++) squares += temperature[c] * temperature[c];
  for (double end = now() + atof(arguments[2]), start; (start = now()) < end;) {
    lost += step(taken++ % 2);
    best = fmin(best, now() - start);
  }
  printf("{\"squares\": %.17g, \"seconds\": %g, \"lost\": %g}\n", squares, best, lost);
}
