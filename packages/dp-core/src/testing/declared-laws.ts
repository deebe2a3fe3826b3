// What each optional member of a semiring promises.
import fc from "fast-check";
import { isZero } from "../semirings/semiring.ts";
import { sameValue } from "../values/by-value.ts";
import { type SemiringLaw, unless } from "./semiring-laws.ts";

/** Terms of the endless sum that are compared with `star`. Values such as sets of words grow fast with it. */
const STAR_TERMS = 5;
/** A share of less than this is a ratio of numbers that have lost their precision. */
const TINY = 1e-290;

const ofEquality: readonly SemiringLaw[] = [
  {
    name: "equals is reflexive and symmetric",
    declared: ["equals"],
    fault: ({ equals }, a, b) =>
      unless(equals(a, a), "equals(a, a)", false) ??
      unless(equals(a, b) === equals(b, a), "equals(b, a), unlike equals(a, b),", equals(b, a)),
  },
  {
    name: "equals tells zero from one",
    declared: ["equals"],
    fault: ({ equals, zero, one }) => unless(!equals(zero, one) || sameValue(zero, one), "equals(0, 1)", true),
  },
  {
    name: "equal values give equal results",
    declared: ["equals"],
    fault: ({ equals, plus, times, same }, a, b, c) =>
      equals(a, b)
        ? (same("a + c", plus(a, c), "b + c", plus(b, c)) ??
          same("a · c", times(a, c), "b · c", times(b, c)) ??
          same("c · a", times(c, a), "c · b", times(c, b)))
        : undefined,
  },
];

const ofOrder: readonly SemiringLaw[] = [
  {
    name: "compare is antisymmetric",
    declared: ["compare"],
    fault: ({ compare }, a, b) =>
      Math.sign(compare(a, b)) === -Math.sign(compare(b, a))
        ? undefined
        : `compare(a, b) is ${compare(a, b)}, and compare(b, a) is ${compare(b, a)}.`,
  },
  {
    name: "compare is transitive",
    declared: ["compare"],
    fault: ({ compare, agree }, a, b, c) =>
      compare(a, b) <= 0 && compare(b, c) <= 0 && compare(a, c) > 0 && !agree(a, c)
        ? "a is no worse than b, and b no worse than c, but c is better than a."
        : undefined,
  },
  {
    name: "nothing is worse than zero",
    declared: ["compare"],
    fault: ({ compare, zero }, a) => unless(compare(a, zero) <= 0, "compare(a, 0)", compare(a, zero)),
  },
  {
    name: "times keeps the order",
    declared: ["compare"],
    fault({ compare, times, agree }, a, b, c) {
      const kept = (x: typeof a, y: typeof a): boolean => compare(x, y) <= 0 || agree(x, y);
      if (compare(a, b) >= 0) return undefined;
      if (!kept(times(a, c), times(b, c))) return "a is better than b, but a · c is worse than b · c.";
      return kept(times(c, a), times(c, b)) ? undefined : "a is better than b, but c · a is worse than c · b.";
    },
  },
  {
    name: "plus picks the better",
    declared: ["compare", "idempotent"],
    fault({ compare, plus, agree, same }, a, b) {
      const order = compare(a, b);
      if (order === 0 && agree(plus(a, b), b)) return undefined;
      return same("a + b", plus(a, b), "the better", order <= 0 ? a : b);
    },
  },
];

const ofStar: readonly SemiringLaw[] = [
  {
    name: "star unfolds",
    declared: ["star"],
    fault({ star, plus, times, one, same }, a) {
      const all = star(a);
      if (all === undefined) return undefined;
      return (
        same("star(a)", all, "1 + a · star(a)", plus(one, times(a, all))) ??
        same("star(a)", all, "1 + star(a) · a", plus(one, times(all, a)))
      );
    },
  },
  {
    // 1 / (1 - 2) unfolds, and so does a cost of -Infinity, but neither is what the terms add up to.
    name: "star is the limit of the sum",
    declared: ["star"],
    fault({ given, star, plus, times, one, agree, slack }, a) {
      const all = star(a);
      if (all === undefined) return unless(!isZero(given, a), "star(0)", all);
      let [before, partial] = [one, plus(one, a)];
      for (let terms = 2; terms < STAR_TERMS; terms++) [before, partial] = [partial, plus(one, times(a, partial))];
      const overshoots = (given.compare?.(partial, all) ?? 0) < 0;
      const distance = (value: unknown): number => Math.abs((value as number) - (all as number));
      const recedes = typeof all === "number" && distance(partial) > distance(one) + slack();
      const wrong = overshoots || recedes || sameValue(before, partial);
      return wrong && !agree(all, partial)
        ? `star(a) is ${fc.stringify(all)}, but ${STAR_TERMS} terms of the sum give ${fc.stringify(partial)}.`
        : undefined;
    },
  },
];

const others: readonly SemiringLaw[] = [
  {
    name: "times is commutative",
    declared: ["commutative"],
    fault: ({ times, same }, a, b) => same("a · b", times(a, b), "b · a", times(b, a)),
  },
  {
    name: "plus is idempotent",
    declared: ["idempotent"],
    fault: ({ plus, same }, a) => same("a + a", plus(a, a), "a", a),
  },
  {
    name: "shares add up to one",
    declared: ["share"],
    fault({ given, share, plus, isShare }, a, b) {
      const whole = plus(a, b);
      if (isZero(given, whole)) return undefined;
      const parts = [share(a, whole), share(b, whole)];
      const sound = parts.every((part) => part >= 0) && isShare(parts[0] + parts[1], 1);
      return unless(sound, "[share(a, a + b), share(b, a + b)]", parts);
    },
  },
  {
    name: "times keeps shares",
    declared: ["share"],
    fault({ given, share, plus, times, isShare }, a, b, c) {
      const whole = times(c, plus(a, b));
      if (isZero(given, whole) || (given.zero === 0 && Math.abs(whole as number) < TINY)) return undefined;
      const [before, after] = [share(a, plus(a, b)), share(times(c, a), whole)];
      return isShare(after, before) ? undefined : `share(a, a + b) is ${before}, but times c it is ${after}.`;
    },
  },
  {
    name: "a label is a factor",
    declared: ["label"],
    fault: ({ label, times, one, same }, a) =>
      same("label(x, a)", label("x", a), "label(x, 1) · a", times(label("x", one), a)),
  },
];

export const numericLaw: SemiringLaw = {
  name: "numeric values are numbers other than NaN",
  declared: ["numeric"],
  fault({ plus, times }, a, b) {
    const values = [a, plus(a, b), times(a, b)];
    return unless(
      values.every((value) => typeof value === "number" && !Number.isNaN(value)),
      "[a, a + b, a · b]",
      values,
    );
  },
};

/** A law comes before those that lean on it. */
export const declaredLaws = (): SemiringLaw[] => [...ofEquality, ...others, ...ofOrder, ...ofStar];
