import { perform } from "../engine/perform.js";
import { type Context, type Work, type WorkResult, withCommentEdits } from "../engine/work.js";
import type { TokenUsage } from "./context.js";

const MAX_LOOKS = 3;

/**
 * Two jobs for one commit can run side by side, and the slower one then writes older facts over
 * newer ones. So a job that wrote a verdict looks again, until a look finds nothing to write.
 * Whatever did not change is answered with a 304, which is free.
 */
export async function performUntilSteady(
  context: Context,
  work: Work,
  usage: TokenUsage,
): Promise<WorkResult> {
  let writesBefore = usage.writes;
  let result = await perform(context, work);
  for (let look = 1; look < MAX_LOOKS; look += 1) {
    const isOpenVerdict = result.report !== undefined && !result.report.settlement;
    if (!isOpenVerdict || usage.writes === writesBefore) break;

    writesBefore = usage.writes;
    const again = await perform(context, withCommentEdits(work, []));
    // The first look's report also tells of the writes that were refused.
    if (usage.writes === writesBefore && again.report?.verdict === result.report?.verdict) break;
    const ticked = result.ticked.concat(again.ticked);
    result = { ...again, ticked, next: result.next.concat(again.next) };
  }
  return result;
}
