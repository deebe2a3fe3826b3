// Three textbook dynamic programs, as a careful C programmer writes them. The numbers come on standard input.
// Usage: textbook knapsack|warping|chain RUNS. Prints the answer, and the seconds of the first and of the fastest run.
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

static double numbers[1 << 16];
static int count;

// The capacity, then the weights, then the values.
static double knapsack(void) {
  int room = numbers[0], n = (count - 1) / 2;
  int *above = calloc(room + 1, sizeof(int)), *row = calloc(room + 1, sizeof(int));
  for (int i = 0; i < n; i++) {
    int w = numbers[1 + i], v = numbers[1 + n + i];
    memcpy(row, above, (w < room + 1 ? w : room + 1) * sizeof(int));
    for (int c = w; c <= room; c++) row[c] = above[c - w] + v > above[c] ? above[c - w] + v : above[c];
    int *done = row;
    row = above;
    above = done;
  }
  double worth = above[room];
  free(above);
  free(row);
  return worth;
}

// Two series of one length.
static double warping(void) {
  int n = count / 2;
  const double *a = numbers, *b = numbers + n;
  double *above = malloc((n + 1) * sizeof(double)), *row = malloc((n + 1) * sizeof(double));
  for (int j = 0; j <= n; j++) above[j] = j ? INFINITY : 0;
  for (int i = 1; i <= n; i++) {
    row[0] = INFINITY;
    for (int j = 1; j <= n; j++) {
      double least = above[j - 1] < above[j] ? above[j - 1] : above[j];
      row[j] = (row[j - 1] < least ? row[j - 1] : least) + fabs(a[i - 1] - b[j - 1]);
    }
    double *done = row;
    row = above;
    above = done;
  }
  double cost = above[n];
  free(above);
  free(row);
  return cost;
}

// The sizes of the matrices.
static double chain(void) {
  int side = count;
  double *cost = calloc(side * side, sizeof(double));
  for (int length = 2; length < side; length++)
    for (int i = 0, j = length; j < side; i++, j++) {
      double least = INFINITY;
      for (int k = i + 1; k < j; k++) {
        double split = cost[i * side + k] + cost[k * side + j] + numbers[i] * numbers[k] * numbers[j];
        if (split < least) least = split;
      }
      cost[i * side + j] = least;
    }
  double total = cost[side - 1];
  free(cost);
  return total;
}

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec + time.tv_nsec / 1e9;
}

int main(int argc, char **argv) {
  if (argc != 3) return 2;
  while (count < 1 << 16 && scanf("%lf", numbers + count) == 1) count++;
  double (*work)(void) = !strcmp(argv[1], "knapsack") ? knapsack : !strcmp(argv[1], "warping") ? warping : chain;
  double answer = 0, first = 0, fastest = INFINITY;
  for (int run = 0; run < atoi(argv[2]); run++) {
    double start = now();
    answer = work();
    double seconds = now() - start;
    if (run == 0) first = seconds;
    if (seconds < fastest) fastest = seconds;
  }
  printf("%.17g %g %g\n", answer, first, fastest);
  return 0;
}
