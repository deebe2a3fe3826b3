// A job as the fragment of an address: JSON, deflated, in URL-safe base 64. A browser sends no fragment to a server.
import type { Job } from "./messages.ts";

/** Links that have been shared must keep opening, so another encoding would need another prefix. */
const PREFIX = "#job=";
/** A short link can inflate to far more than a page can show. */
const MOST_BYTES = 1_000_000;

/** A link that cannot be written or read. */
export class LinkError extends Error {}

const DAMAGED = "This link is damaged. It may have been cut short when it was copied.";
const TOO_LONG = `A link can hold no more than ${MOST_BYTES.toLocaleString("en")} bytes of source and inputs.`;

export const isLink = (fragment: string): boolean => fragment.startsWith(PREFIX);

export async function fragmentOf(job: Job): Promise<string> {
  const json = new Blob([JSON.stringify(job)]);
  if (json.size > MOST_BYTES) throw new LinkError(TOO_LONG);
  const deflated = await new Response(json.stream().pipeThrough(new CompressionStream("deflate"))).arrayBuffer();
  const base64 = btoa(Array.from(new Uint8Array(deflated), (byte) => String.fromCharCode(byte)).join(""));
  return PREFIX + base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

async function inflated(base64: string): Promise<string> {
  const bytes = Uint8Array.from(atob(base64.replaceAll("-", "+").replaceAll("_", "/")), (each) => each.charCodeAt(0));
  const reader = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate")).getReader();
  const chunks: BlobPart[] = [];
  let size = 0;
  for (let chunk = await reader.read(); !chunk.done; chunk = await reader.read()) {
    size += chunk.value.length;
    if (size > MOST_BYTES) throw new LinkError(TOO_LONG);
    chunks.push(chunk.value);
  }
  return new Blob(chunks).text();
}

function isJob(value: unknown): value is Job {
  const { example, inputs, source = "", semiring, solver } = Object(value);
  return (
    Array.isArray(inputs) && [example, source, semiring, solver, ...inputs].every((each) => typeof each === "string")
  );
}

/** @throws LinkError if the fragment does not hold a job. */
export async function jobIn(fragment: string): Promise<Job> {
  let job: unknown;
  try {
    job = JSON.parse(await inflated(fragment.slice(PREFIX.length)));
  } catch (error) {
    // These are how bad base 64, a bad stream and bad JSON are refused.
    const isDamage = [DOMException, TypeError, SyntaxError].some((kind) => error instanceof kind);
    throw isDamage ? new LinkError(DAMAGED) : error;
  }
  if (!isJob(job)) throw new LinkError(DAMAGED);
  return job;
}
