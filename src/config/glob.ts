// Glob libraries compile to backtracking regular expressions, which a config could use to hang a run.

const MAX_ALTERNATIVES = 256
const ANY_RUN = Symbol('any run')

type Step<Item> = typeof ANY_RUN | ((item: Item) => boolean)

/** Returns to the last wildcard only, so the work is at most steps × items. */
function matchSteps<Item>(steps: Step<Item>[], items: ArrayLike<Item>): boolean {
  let step = 0
  let index = 0
  let retry: { step: number; index: number } | undefined
  while (index < items.length) {
    const current = steps[step]
    if (current === ANY_RUN) {
      retry = { step: ++step, index }
    } else if (current?.(items[index] as Item)) {
      step++
      index++
    } else if (retry) {
      step = retry.step
      index = ++retry.index
    } else {
      return false
    }
  }
  return steps.slice(step).every((rest) => rest === ANY_RUN)
}

function characterClass(token: string): (character: string) => boolean {
  const negated = /^\[[!^]/.test(token)
  const ranges = [...token.slice(negated ? 2 : 1, -1).matchAll(/(.)(?:-(.))?/gs)]
  return (character) =>
    negated !== ranges.some(([, low = '', high = low]) => character >= low && character <= high)
}

function compileSegment(segment: string): Step<string> {
  if (segment === '**') return ANY_RUN
  if (!/[*?[\\]/.test(segment)) return (name) => name === segment
  const steps = (segment.match(/\\.|\[[^\]]+\]|./gs) ?? []).map((token): Step<string> => {
    if (token === '*') return ANY_RUN
    if (token === '?') return () => true
    if (token.length > 2) return characterClass(token)
    return (character) => character === token.at(-1)
  })
  // Routers name folders such as `[id]`.
  return (name) => name === segment || matchSteps(steps, name)
}

function expandBraces(glob: string): string[] {
  const done: string[] = []
  const open = [glob]
  for (let next = open.pop(); next !== undefined; next = open.pop()) {
    const group = /(?<!\\)\{([^{},]*,[^{}]*)\}/.exec(next)
    if (!group?.[1]) {
      done.push(next)
      continue
    }
    const [before, after] = [next.slice(0, group.index), next.slice(group.index + group[0].length)]
    open.push(...group[1].split(',').map((choice) => before + choice + after))
    if (open.length + done.length > MAX_ALTERNATIVES) {
      throw new Error(`its braces give more than ${MAX_ALTERNATIVES} alternatives`)
    }
  }
  return done
}

/** Supports `*`, `**`, `?`, `[a-z]` and `{a,b}`. A glob that matches a folder matches all `below` it. */
export function compileGlob(glob: string, { below = true } = {}): (path: string) => boolean {
  if (/[?*+@!]\(/.test(glob)) throw new Error('extended globs are not supported; use {a,b} for alternatives')
  const alternatives = expandBraces(glob).map((alternative): Step<string>[] => [
    ...alternative
      .split('/')
      .filter((segment) => segment !== '' && segment !== '.')
      .map(compileSegment),
    ...(below ? [ANY_RUN as Step<string>] : []),
  ])
  return (path) => {
    const names = path.split('/')
    return alternatives.some((steps) => matchSteps(steps, names))
  }
}

/** Whether a path matches a list of globs. The last match decides, and a leading `!` takes paths out again. */
export function compileGlobs(globs: readonly string[]): (path: string) => boolean {
  const compiled = globs.map((glob) => ({
    wanted: !glob.startsWith('!'),
    matches: compileGlob(glob.replace(/^!/, '')),
  }))
  const unmatched = compiled[0]?.wanted === false
  return (path) => compiled.findLast(({ matches }) => matches(path))?.wanted ?? unmatched
}
