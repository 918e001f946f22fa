import { refOf, shortHash } from "../plan/identity.js";
import type { Item } from "../plan/types.js";
import type { Located } from "./locate.js";
import type { Delivery } from "./types.js";

/** One token for the link to a phase and one for each task, so that what a writer accepted can be compared as a set. */
export function claimTokens({ plan, phase }: Located, tasks: Item[]): string[] {
  return ["", ...tasks.map((task) => refOf(task).hash)].map((hash) => shortHash(`${plan.path}\n${phase.id}\n${hash}`));
}

export function deliveryTokens(deliveries: Delivery[]): string[] {
  return deliveries.flatMap((delivery) => (delivery.advisory ? [] : claimTokens(delivery, delivery.claims)));
}
