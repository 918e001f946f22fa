const LINES_OF_A_LONG_PLAN = 600;
const LONGEST_TEXT = 2000;

/**
 * Keeps the latest answers of a pure function, for texts that several steps ask about.
 * Its callers share each answer, and must not change it.
 */
export function remember<Answer>(
  answerFor: (text: string) => Answer,
  most = LINES_OF_A_LONG_PLAN,
): (text: string) => Answer {
  const answers = new Map<string, Answer>();
  return (text) => {
    if (text.length > LONGEST_TEXT) return answerFor(text);
    if (answers.has(text)) return answers.get(text) as Answer;
    // Starting again costs less than tracking which answer is the oldest.
    if (answers.size >= most) answers.clear();
    const answer = answerFor(text);
    answers.set(text, answer);
    return answer;
  };
}
