// Phred+64 is valid Phred+33 too, so only the spread of the characters can give it away.

/** Enough for a run in Phred+33 to show a low quality, and too few to slow a reader. */
const SAMPLE_SIZE = 10_000;
/** Solexa's -5, the lowest character of the old encodings. */
const LOWEST_OLD = 59;
/** Q50 in Phred+33, which short reads do not pass. */
const HIGHEST_USUAL = 83;
/** Q42 in Phred+64. Consensus reads in Phred+33 average more, as most of their bases have the top quality. */
const HIGHEST_OLD = 106;

/** Sums up the first quality characters of a file. */
export class QualitySurvey {
  private count = 0;
  private sum = 0;
  private lowest = Infinity;
  private highest = 0;

  /** Returns whether the sample is now complete. */
  add(characters: Uint8Array): boolean {
    for (const code of characters.subarray(0, SAMPLE_SIZE - this.count)) {
      this.count++;
      this.sum += code;
      this.lowest = Math.min(this.lowest, code);
      this.highest = Math.max(this.highest, code);
    }
    return this.count === SAMPLE_SIZE;
  }

  looksLikePhred64(): boolean {
    return this.lowest >= LOWEST_OLD && this.highest > HIGHEST_USUAL && this.sum <= HIGHEST_OLD * this.count;
  }
}
