import type { LanguageKnowledge } from '../../model/knowledge.js'
import { builtins } from './builtins.js'
import { examples } from './examples.js'
import { drivers } from './libraries/drivers.js'
import { http } from './libraries/http.js'
import { orms } from './libraries/orms.js'
import { queryBuilders } from './libraries/query-builders.js'
import { createResolver } from './resolver.js'

export const knowledge: LanguageKnowledge = {
  selfName: 'this',
  collections: {
    list: 'Array ReadonlyArray Uint8Array Int32Array Uint32Array Float64Array',
    set: 'Set ReadonlySet WeakSet',
    map: 'Map ReadonlyMap WeakMap Record',
    string: 'string',
    stream: 'Iterable IterableIterator AsyncIterable Generator AsyncGenerator',
  },
  wrappers:
    'Promise PromiseLike Awaited Readonly Partial Required NonNullable Omit Pick InstanceType ReturnType',
  builtins,
  libraries: [...orms, ...queryBuilders, ...drivers, ...http],
  createResolver,
  examples,
}
