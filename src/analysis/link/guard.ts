// The one guard against cycles and depth. Whatever can come back to itself is either `guarded`, or
// remembered in a memo (memos.ts), whose ledger counts the walks that wait for it as depth too.

/** Of a walk, and of a chain of memos. Twice this fits in the stack several times over. */
export const DEEPEST = 250
/** Ends a walk that fans out, as one over `{ ...a, ...a }` spread again and again does. */
const MOST_STEPS = 2000
/** A longer cycle is ended by the depth, so that a step need not look at every open one. */
const LONGEST_CYCLE = 12

interface Walk {
  /** The steps that have begun and not ended. */
  open: { step: unknown; args: unknown[] }[]
  steps: number
}

// Analysis is synchronous, so there is one walk at a time.
let walk: Walk | undefined

/** A recursive function that answers `otherwise` where it meets its own question again, or has gone too far. */
export function guarded<Args extends unknown[], Answer>(
  otherwise: NoInfer<Answer>,
  step: (...args: Args) => Answer,
): (...args: Args) => Answer {
  return (...args) => {
    const outer = walk
    const own = (walk ??= { open: [], steps: 0 })
    if (outer && (++own.steps > MOST_STEPS || own.open.length >= DEEPEST || isOpen(own, step, args)))
      return otherwise
    own.open.push({ step, args })
    try {
      return step(...args)
    } finally {
      own.open.pop()
      walk = outer
    }
  }
}

function isOpen({ open }: Walk, step: unknown, args: unknown[]): boolean {
  return open
    .slice(-LONGEST_CYCLE)
    .some((frame) => frame.step === step && args.every((arg, index) => arg === frame.args[index]))
}

export function walkDepth(): number {
  return walk?.open.length ?? 0
}

/** Runs work outside the walk that asked for it, so that its answer is the same whoever asks. */
export function apart<First, Second, Answer>(
  work: (first: First, second: Second) => Answer,
  first: First,
  second: Second,
): Answer {
  const outer = walk
  walk = undefined
  try {
    return work(first, second)
  } finally {
    walk = outer
  }
}
