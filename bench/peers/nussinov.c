// Nussinov folding, tuned by hand. Usage: nussinov RUNS. Reads bases from standard input, and prints JSON: the seconds
// of each run, the most pairs and a structure.
//
// best[i][j] covers bases i to j - 1. Base i is unpaired or pairs with some k, so a row is the maximum of shifted rows
// below it. That makes the inner loop a walk along two rows of 16-bit cells, which gcc vectorizes, and it skips each k
// that i cannot pair with.
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

enum { MOST_BASES = 30000, MIN_LOOP = 3 };

static const uint8_t BIT[256] = {['A'] = 1, ['C'] = 2, ['G'] = 4, ['U'] = 8};
static const uint8_t PARTNERS[256] = {['A'] = 8, ['C'] = 4, ['G'] = 2 | 8, ['U'] = 1 | 4};

static unsigned char bases[MOST_BASES];
static char structure[MOST_BASES + 1];
static int16_t *best[MOST_BASES + 1];

static int can_pair(int i, int k) { return PARTNERS[bases[i]] & BIT[bases[k]]; }

static void raise_row(int16_t *restrict row, const int16_t *restrict rest, int16_t closed, int count) {
  for (int j = 0; j < count; j++) {
    int16_t paired = closed + rest[j];
    row[j] = paired > row[j] ? paired : row[j];
  }
}

static void trace(int i, int j) {
  for (; i < j; i++) {
    if (best[i][j] == best[i + 1][j]) continue;
    int k = i + MIN_LOOP + 1;
    while (!can_pair(i, k) || best[i][j] != 1 + best[i + 1][k] + best[k + 1][j]) k++;
    structure[i] = '(';
    structure[k] = ')';
    trace(i + 1, k);
    i = k;
  }
}

static int fold(int n) {
  // Only the upper triangle is stored.
  int16_t *cells = calloc((size_t)(n + 1) * (n + 2) / 2, sizeof *cells);
  if (!cells) exit(1);
  best[0] = cells;
  for (int i = 1; i <= n; i++) best[i] = best[i - 1] + (n + 1 - i);
  for (int i = n - 1; i >= 0; i--) {
    memcpy(best[i] + i + 1, best[i + 1] + i + 1, (n - i) * sizeof *cells);
    for (int k = i + MIN_LOOP + 1; k < n; k++) {
      if (can_pair(i, k)) raise_row(best[i] + k + 1, best[k + 1] + k + 1, 1 + best[i + 1][k], n - k);
    }
  }
  memset(structure, '.', n);
  trace(0, n);
  int pairs = best[0][n];
  free(cells);
  return pairs;
}

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec + time.tv_nsec / 1e9;
}

int main(int argc, char **argv) {
  if (argc != 2) return 2;
  int n = fread(bases, 1, MOST_BASES, stdin), pairs = 0;
  printf("{\"seconds\": [");
  for (int run = 0; run < atoi(argv[1]); run++) {
    double start = now();
    pairs = fold(n);
    printf("%s%.9f", run ? ", " : "", now() - start);
  }
  printf("], \"answer\": {\"maxPairs\": %d, \"structure\": \"%s\"}}\n", pairs, structure);
}
