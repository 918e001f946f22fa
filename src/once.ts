/** Asks on first use, and gives every caller that one answer. */
export function once<T>(ask: () => Promise<T>): () => Promise<T> {
  let answer: Promise<T> | undefined;
  return () => {
    answer ??= ask();
    return answer;
  };
}

/** The same for each question. Questions with equal keys are one. */
export function onceEach<Question, T>(
  ask: (question: Question) => Promise<T>,
  keyOf: (question: Question) => unknown = (question) => question,
): (question: Question) => Promise<T> {
  const answers = new Map<unknown, Promise<T>>();
  return (question) => {
    const key = keyOf(question);
    const answer = answers.get(key) ?? ask(question);
    answers.set(key, answer);
    return answer;
  };
}

/** Like `onceEach`, and each question waits until the one before it has its answer. */
export function onceEachInTurn<T>(
  ask: (question: string) => Promise<T>,
): (question: string) => Promise<T> {
  let last: Promise<unknown> = Promise.resolve();
  return onceEach((question) => {
    const answer = last.then(() => ask(question));
    last = answer;
    return answer;
  });
}

/** Keeps each object's answer for as long as the object lives. The object must not change. */
export function oncePerObject<Key extends object, T>(answerFor: (key: Key) => T): (key: Key) => T {
  const answers = new WeakMap<Key, T>();
  return (key) => {
    if (!answers.has(key)) answers.set(key, answerFor(key));
    return answers.get(key) as T;
  };
}
