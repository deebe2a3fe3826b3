// What the page and its worker say to each other.

export interface Job {
  readonly example: string;
  readonly inputs: readonly string[];
  /** The text in the editor. It is left out for an example as it was built, which needs no code to be evaluated. */
  readonly source?: string;
  /** An entry of each menu. One that is not on offer for the problem stands for the first. */
  readonly semiring: string;
  readonly solver: string;
  /** Whether the source has changed since those entries were chosen. */
  readonly isNewSource?: boolean;
}

export interface Menu {
  readonly entries: readonly string[];
  readonly chosen: string;
}

/** A job, or the picture of the last job's order after so many subproblems. */
export type Request = { readonly job: Job } | { readonly step: number };

/** A job is answered piece by piece, and last with `done` or `failed`. */
export type Reply =
  | { readonly kind: "progress"; readonly share: number | undefined }
  | { readonly kind: "output"; readonly line: string }
  | { readonly kind: "menus"; readonly example: string; readonly semiring: Menu; readonly solver: Menu }
  | { readonly kind: "explanation"; readonly path: string; readonly reason: string }
  | { readonly kind: "value"; readonly value: string; readonly how: string }
  | { readonly kind: "solutions"; readonly rows: readonly (readonly [string, string])[]; readonly note: string }
  | { readonly kind: "chart"; readonly svg?: string; readonly note: string }
  | { readonly kind: "order"; readonly svg?: string; readonly steps: number; readonly note: string }
  | { readonly kind: "frame"; readonly svg: string }
  | { readonly kind: "done" }
  | { readonly kind: "failed"; readonly message: string; readonly line?: number };
