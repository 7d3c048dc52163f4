// Answers that are worked out once, since a long file says the same few things again and again.

type Known<Key, Value> = Pick<Map<Key, Value>, 'get' | 'has'> & { set(key: Key, value: Value): unknown };

/** The value under a key, which is made and kept if there is none yet. */
export function entryOf<Key, Value>(known: Known<Key, Value>, key: Key, make: (key: Key) => Value): Value {
  const found = known.get(key);
  if (found !== undefined || known.has(key)) return found as Value;
  const made = make(key);
  known.set(key, made);
  return made;
}

export function remembered<Answer>(answer: (text: string) => Answer): (text: string) => Answer {
  const known = new Map<string, Answer>();
  return (text) => entryOf(known, text, answer);
}

/** The same for a question about a table or the like, whose answer is kept as long as it is. */
export function rememberedFor<Subject extends object, Answer>(answer: (subject: Subject) => Answer): (subject: Subject) => Answer {
  const known = new WeakMap<Subject, Answer>();
  return (subject) => entryOf(known, subject, answer);
}
