// What the page and its worker say to each other.

export interface Job {
  readonly example: string;
  readonly inputs: readonly string[];
  readonly semiring: string;
  readonly solver: string;
}

/** A job, or the picture of the last job's order after so many subproblems. */
export type Request = { readonly job: Job } | { readonly step: number };

/** A job is answered piece by piece, and last with `done` or `failed`. */
export type Reply =
  | { readonly kind: "progress"; readonly share: number | undefined }
  | { readonly kind: "value"; readonly value: string; readonly how: string }
  | { readonly kind: "solutions"; readonly rows: readonly (readonly [string, string])[]; readonly note: string }
  | { readonly kind: "chart"; readonly svg?: string; readonly note: string }
  | { readonly kind: "order"; readonly svg?: string; readonly steps: number; readonly note: string }
  | { readonly kind: "frame"; readonly svg: string }
  | { readonly kind: "done" }
  | { readonly kind: "failed"; readonly message: string };
