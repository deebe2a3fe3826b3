// Global alignment with affine gaps by WFA2, with its heuristics off so that the result is exact.
// Usage: wfa score|alignment MISMATCH OPEN EXTEND RUNS, where a gap of k letters costs OPEN + k * EXTEND. The two
// sequences come on standard input, a line each. Prints JSON: the seconds of each run, and the score.
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>

#include "utils/commons.h"
#include "wavefront/wavefront_align.h"

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec + time.tv_nsec / 1e9;
}

static char *read_line(void) {
  char *line = NULL;
  size_t capacity = 0;
  if (getline(&line, &capacity, stdin) < 0) exit(2);
  line[strcspn(line, "\n")] = '\0';
  return line;
}

int main(int argc, char **argv) {
  if (argc != 6) return 2;
  const char *a = read_line();
  const char *b = read_line();

  wavefront_aligner_attr_t attributes = wavefront_aligner_attr_default;
  attributes.alignment_scope = strcmp(argv[1], "score") == 0 ? compute_score : compute_alignment;
  attributes.alignment_form.span = alignment_end2end;
  attributes.distance_metric = gap_affine;
  attributes.affine_penalties = (affine_penalties_t){
      .match = 0, .mismatch = atoi(argv[2]), .gap_opening = atoi(argv[3]), .gap_extension = atoi(argv[4])};
  attributes.heuristic.strategy = wf_heuristic_none;

  wavefront_aligner_t *aligner = NULL;
  printf("{\"seconds\": [");
  for (int run = 0; run < atoi(argv[5]); run++) {
    double start = now();
    // Its users keep one aligner, so only the first run pays for it.
    if (!aligner) aligner = wavefront_aligner_new(&attributes);
    int status = wavefront_align(aligner, a, strlen(a), b, strlen(b));
    double seconds = now() - start;
    if (status != 0) {
      fprintf(stderr, "wavefront_align gave status %d\n", status);
      return 1;
    }
    printf("%s%.9f", run ? ", " : "", seconds);
  }
  printf("], \"answer\": [%d]}\n", aligner->cigar->score);
  wavefront_aligner_delete(aligner);
  return 0;
}
