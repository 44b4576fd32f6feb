// A parser that meets syntax it does not know guesses its way past. Its word is not taken for what that cost:
// the tokens say where the functions and loops are, and the lowered tree must have each of them, whole.
import type { FileSyntax, Span, Statement } from '../../model/syntax.js'
import { constructsIn, innermostOf, type Construct, type Constructs } from './constructs.js'
import type { Tokens } from './tokens.js'

/** A token that shows a function or a loop. */
export interface Landmark {
  kind: 'function' | 'loop'
  at: number
  /** The last token of the function or loop, where that is known. */
  last?: number
  /** The last token of a loop's head, where no bracket opens its body. */
  headLast?: number
}

export interface Survey {
  tokens: Tokens
  /** In order. */
  landmarks: Landmark[]
}

/** `faults` are what the parser skipped or made up, in order. `survey` is only called when there are some. */
export function weighFaults(
  faults: Span[],
  body: Statement[],
  survey: () => Survey,
): Pick<FileSyntax, 'errorAt' | 'hasGaps'> {
  if (faults.length === 0) return {}
  const lostAt = firstLoss(faults, body, survey())
  if (lostAt === undefined) return { hasGaps: true }
  const distance = ({ start, end }: Span) => Math.max(start - lostAt, lostAt - end, 0)
  const nearest = faults.reduce((best, fault) => (distance(fault) < distance(best) ? fault : best))
  // What is skipped can be most of the file.
  return { hasGaps: true, errorAt: distance(nearest) === 0 ? lostAt : nearest.start }
}

/** The offset of the first thing that the tokens show and the tree lacks. */
export function firstLoss(
  faults: Span[],
  body: Statement[],
  { tokens, landmarks }: Survey,
): number | undefined {
  if (tokens.unpaired) return tokens.unpaired.start
  const found = constructsIn(body, tokens)
  const faulty = faultyTokens(faults, tokens)
  const lost =
    [...found.function, ...found.loop, ...found.class].find((each) => !isWhole(each, tokens))?.last ??
    lostLandmark(landmarks, found, tokens, faulty) ??
    found.loop.find(({ first, room }) => room > 0 && tokens.text(first) === 'do')?.last ??
    lostBody(found, tokens, faulty) ??
    lostCall(found, tokens, faulty)
  return lost === undefined ? undefined : (tokens.all[lost]?.start ?? 0)
}

/** A fault with no text of its own is blamed on the token before it. */
function faultyTokens(faults: Span[], tokens: Tokens): Uint8Array {
  const faulty = new Uint8Array(tokens.all.length)
  for (const { start, end } of faults) {
    const first = start === end ? Math.max(tokens.upTo(start), 0) : tokens.from(start)
    faulty.fill(1, first, Math.max(first, tokens.upTo(end)) + 1)
  }
  return faulty
}

/** It closes the brackets that it opens, and no others. */
function isWhole({ first, last }: Construct, tokens: Tokens): boolean {
  return tokens.holder(first) === tokens.holder(last) && tokens.partner(last) <= last
}

function lostLandmark(
  landmarks: Landmark[],
  found: Constructs,
  tokens: Tokens,
  faulty: Uint8Array,
): number | undefined {
  const around = { function: innermostOf(found.function), loop: innermostOf(found.loop) }
  const classEnds = new Set(found.class.map(({ last }) => last))
  return landmarks.find((landmark) => {
    const { kind, at, last } = landmark
    // The body of a record or of an anonymous class follows brackets too.
    if (kind === 'function' && tokens.text(at) === '{' && classEnds.has(tokens.partner(at))) return false
    const construct = around[kind](at)
    if (!construct || construct.room-- === 0 || construct.last !== (last ?? construct.last)) return true
    return kind === 'loop' && hasFaultyFrame(landmark, construct, tokens, faulty)
  })?.at
}

/** A fault outside a loop's inner brackets puts in doubt what it runs over, or where it ends. */
function hasFaultyFrame(
  { at, headLast }: Landmark,
  loop: Construct,
  tokens: Tokens,
  faulty: Uint8Array,
): boolean {
  const head = tokens.text(at + 1) === 'await' ? at + 2 : at + 1
  const last = headLast ?? loop.last + (tokens.text(loop.last) === '}' ? 0 : 1)
  for (let next = at; next <= last; next = next === head ? next + 1 : tokens.next(next))
    if (faulty[next]) return true
  return false
}

/** Braces just after a fault may be the body of something unknown, unless they are known to be one, or do no work. */
function lostBody(found: Constructs, tokens: Tokens, faulty: Uint8Array): number | undefined {
  const ends = new Set([...found.function, ...found.loop, ...found.class].map(({ last }) => last))
  const doesWork = (brace: number) => {
    for (let at = brace + 1; at < tokens.partner(brace); at++)
      if (/^(\(|return)$/.test(tokens.text(at))) return true
    return false
  }
  const at = tokens.all.findIndex(
    ({ text }, brace) =>
      text === '{' &&
      (faulty[brace] || faulty[brace - 1]) &&
      !ends.has(tokens.partner(brace)) &&
      doesWork(brace),
  )
  return at < 0 ? undefined : at
}

const NOT_CALLED =
  /^(if|elif|else|for|while|switch|match|case|catch|except|try|with|return|throw|raise|yield|await|async|assert|in|of|is|and|or|not|new|delete|del|void|func|function|lambda|typeof|sizeof|decltype|synchronized|var|const|type|range)$/

/** A call that a fault swallowed is work taken out of its function or loop. Capitals start types and macros. */
function lostCall(found: Constructs, tokens: Tokens, faulty: Uint8Array): number | undefined {
  const [functionAround, loopAround] = [innermostOf(found.function), innermostOf(found.loop)]
  const faultsBefore = [0]
  for (const mark of faulty) faultsBefore.push((faultsBefore.at(-1) ?? 0) + mark)
  const at = tokens.all.findIndex(({ kind, text }, name) => {
    if (kind !== 'word' || tokens.text(name + 1) !== '(') return false
    const closer = tokens.partner(name + 1)
    const isNearFault = faultsBefore[Math.max(name - 1, 0)] !== faultsBefore[closer + 1]
    if (!isNearFault || found.callEnds.has(closer)) return false
    const isCall =
      /^(\.|->)$/.test(tokens.text(name - 1)) || (/^_?[a-z]/.test(text) && !NOT_CALLED.test(text))
    const holder = functionAround(name)
    return isCall && (holder ? name >= (holder.body ?? 0) : loopAround(name) !== undefined)
  })
  return at < 0 ? undefined : at
}
