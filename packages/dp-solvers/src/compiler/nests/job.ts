// What the engines for translated rules share about one task. Each gets its turn only if the one before has stepped down.
import type { Definition } from "@subproblem/dp-core";
import { areAlike } from "../../runtime/numbering.ts";
import type { OpenTask } from "../../systems/task.ts";
import { mayBypass } from "../../systems/task.ts";
import { nodesIn } from "../source/nodes.ts";
import { orUnfit, Unfit } from "../unfit.ts";
import { carrierOf } from "./carrier.ts";
import type { Instance } from "./frame.ts";
import type { Geometry, Shear } from "./geometry.ts";
import { geometryOf } from "./geometry.ts";
import { seesSignOfZero } from "./lanes.ts";
import { Nest } from "./nest.ts";
import { orderOf } from "./order.ts";
import type { Schedule } from "./programs.ts";
import { withWindows } from "./sliding.ts";
import type { Setting, Translation } from "./translation.ts";
import { sourceFor } from "./translation.ts";

/** Translating and compiling a rule takes about as long as this many calls of it. */
const WORTH_COMPILING = 2 ** 15;
/** How many turns a loop in a rule is taken to have, at most. */
const LIKELY_TURNS = 64;

export interface KeyedSchedule extends Schedule {
  /** Stands for the schedule among those of its translation. */
  readonly key: string;
  /** Whether it has a window. */
  readonly slides: boolean;
}

export class Job implements Instance {
  /** Set when the nests would only fail again as one has, or when all generated code would. */
  givenUp: "nests" | "all" | undefined = undefined;
  /** Whether the goal has been found to need much of the space. */
  isDense = false;
  readonly carrier: Instance["carrier"];
  readonly names: readonly string[];
  readonly geometries: readonly Geometry[];

  constructor(
    readonly task: OpenTask,
    readonly translation: Translation,
    readonly data: readonly unknown[],
    { names, geometries }: Setting,
    /** Whether all tables are over one space, so that one nest serves them all. */
    readonly hasOneSpace: boolean,
  ) {
    this.carrier = translation.carrier;
    this.names = names;
    this.geometries = geometries;
  }

  /** The rules over the nest of the first geometry, sheared. */
  scheduleFor(shear: Shear): KeyedSchedule | undefined {
    const { translation, carrier, task, geometries } = this;
    const [{ levels }] = geometries;
    const readsUpwards = shear === "none" && (levels[1]?.kind === "upper" || 2 * task.goal < task.size - 1);
    const key = `${shear} ${readsUpwards}`;
    return translation.once(key, () => {
      const kinds =
        shear === "none"
          ? levels.map(({ kind }) => kind)
          : (["box", shear === "lengths" ? "shrinking" : "rows"] as const);
      const nest = new Nest(shear, kinds, 0);
      const plain = geometries.map((_, table) => translation.ruleOver(table, nest));
      const order = orderOf(plain, nest, readsUpwards ? -1 : 1);
      if (!order) return undefined;
      const rules =
        shear === "none" ? plain.map((rule) => withWindows(rule, nest, order.directions[levels.length - 1])) : plain;
      const { answer } = translation;
      const hasUnknownAnswer = !answer && (task.problem as Definition).answer !== undefined;
      const seesSign =
        carrier.kind === "numberValues" &&
        (hasUnknownAnswer || [...rules, ...(answer ? [answer] : [])].some(seesSignOfZero));
      return {
        nest,
        order,
        rules,
        carrier,
        seesSign,
        key,
        slides: rules.some((rule) => nodesIn(rule, "window").length > 0),
      };
    });
  }
}

function translated(task: OpenTask): Job | Unfit {
  const carrier = carrierOf(task);
  if (carrier instanceof Unfit) return carrier;
  const definition = task.problem as Definition;
  const { tables, axes } = definition.space;
  const spaces = tables && [...tables.values()];
  const setting = {
    carrier,
    names: tables ? [...tables.keys()] : [],
    geometries: spaces?.map((each) => geometryOf(each.axes)) ?? [geometryOf(axes)],
  };
  return orUnfit(() => {
    const { translation, data } = sourceFor(definition).translate(definition, setting);
    return new Job(task, translation, data, setting, !spaces || areAlike(spaces));
  });
}

/** A small problem pays for no translation, unless someone asks why it was not compiled. */
function tooSmall(task: OpenTask): Unfit {
  return Unfit.later(() => {
    const outcome = translated(task);
    return outcome instanceof Unfit
      ? outcome
      : new Unfit("it is too small to gain from that. A larger one, or many like it, would be");
  });
}

function prepared(task: OpenTask, fewestSlots: number): Job | Unfit {
  const source = sourceFor(task.problem as Definition);
  const { count } = task.system.numbering;
  source.work += source.mayLoop ? count * Math.min(count, LIKELY_TURNS) : count;
  return source.work < WORTH_COMPILING && fewestSlots > 0 ? tooSmall(task) : translated(task);
}

/** Gives nothing for a task that no generated code can take. The engine that calls the rule says why. */
export function jobOf(task: OpenTask, fewestSlots: number): Job | Unfit | undefined {
  if ((task.kind !== "recurrence" && task.kind !== "values") || !task.system.filler || !mayBypass(task))
    return undefined;
  task.notes.job ??= prepared(task, fewestSlots);
  return task.notes.job as Job | Unfit;
}
