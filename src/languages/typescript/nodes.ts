// The classes that the parser makes its tree of. They lack the language service's methods, and they count:
// the parser backtracks, and can be cancelled only from here.
import { LimitError, TOO_AMBIGUOUS } from '../extract/limits.js'
import { ts, type TS } from './compiler.js'

let tokensLeft = 0

function BareNode(this: Record<string, unknown>, kind: TS.SyntaxKind, pos: number, end: number): void {
  this.pos = pos
  this.end = end
  this.kind = kind
  this.flags = 0
  this.modifierFlagsCache = 0
  this.transformFlags = 0
}

class BareToken {
  flags = 0
  transformFlags = 0

  constructor(
    public kind: TS.SyntaxKind,
    public pos: number,
    public end: number,
  ) {
    if (--tokensLeft < 0) throw new LimitError(TOO_AMBIGUOUS)
  }
}

class BareName extends BareToken {
  get text(): string {
    return ts.idText(this as unknown as TS.Identifier)
  }
}

const BARE = {
  getNodeConstructor: () => BareNode,
  getSourceFileConstructor: () => BareNode,
  getTokenConstructor: () => BareToken,
  getIdentifierConstructor: () => BareName,
  getPrivateIdentifierConstructor: () => BareName,
}

export function withBareNodes<Result>(mostTokens: number, parse: () => Result): Result {
  const usual = { ...ts.objectAllocator }
  Object.assign(ts.objectAllocator, BARE)
  tokensLeft = mostTokens
  try {
    return parse()
  } finally {
    Object.assign(ts.objectAllocator, usual)
  }
}
