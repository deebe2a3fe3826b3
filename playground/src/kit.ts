import * as published from "subproblem/examples";
import * as alignment from "../programs/alignment.ts";
import * as batching from "../programs/batching.ts";
import * as folding from "../programs/folding.ts";
import * as route from "../programs/route.ts";

/** What the examples' sources export. The exports of an edited source take the place of these. */
export const kit = { ...published, ...alignment, ...batching, ...folding, ...route };

export type Kit = typeof kit;
