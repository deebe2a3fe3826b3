/** A user's text on one line of at most `longest` characters, with nothing that XML or a terminal would act on. */
export function label(text: string, longest = 24): string {
  const letters = [...text.slice(0, 2 * longest + 2)];
  const kept = letters.length > longest ? `${letters.slice(0, longest - 1).join("")}…` : letters.join("");
  return kept.replace(/[\p{Cc}\p{Cs}\p{Zl}\p{Zp}\p{Bidi_Control}\ufffe\uffff]/gu, "\ufffd");
}

/** Round whole numbers from `first` to `last`, at least `gap` apart. */
export function ticksBetween(first: number, last: number, gap: number): number[] {
  const power = 10 ** Math.floor(Math.log10(Math.max(1, gap)));
  const step = power * ([1, 2, 5].find((factor) => factor * power >= gap) ?? 10);
  const start = Math.ceil(first / step);
  return Array.from({ length: Math.max(0, Math.floor(last / step) - start + 1) }, (_, k) => (start + k) * step);
}
