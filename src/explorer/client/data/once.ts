/** Computes on first use, so that a view pays only for what it shows. */
export function once<Value>(compute: () => Value): () => Value {
  let held: { value: Value } | undefined
  return () => (held ??= { value: compute() }).value
}
