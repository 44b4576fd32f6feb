import type { LanguageKnowledge } from '../../model/knowledge.js'
import { builtins } from './builtins.js'
import { examples } from './examples.js'
import { drivers } from './libraries/drivers.js'
import { http } from './libraries/http.js'
import { orms } from './libraries/orms.js'
import { createResolver } from './resolver.js'

export const knowledge: LanguageKnowledge = {
  selfName: 'this',
  multipleResults: true,
  structuralInterfaces: true,
  stringAppendCopies: true,
  collections: { string: 'string', queue: 'chan', stream: 'iter.Seq iter.Seq2' },
  wrappers: 'sync/atomic.Pointer',
  builtins,
  libraries: [...orms, ...drivers, ...http],
  createResolver,
  examples,
}
