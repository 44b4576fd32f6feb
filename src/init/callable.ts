import type { FunctionRef } from '../analysis/link/source-file.js'
import { isComponentPath } from '../model/paths.js'
import type { Argument } from './arguments.js'

/** Whether a harness can reach the function by its name, and needs no receiver with state to call it. */
export function isCallable({ file, facts }: FunctionRef, text: string): boolean {
  const { modifiers, measures, name, ownName } = facts
  if (isComponentPath(file.path)) return false
  if (!measures || measures.isStub || !ownName || /^(main|init|_.*)$/.test(ownName) || !/^[\w.]+$/.test(name))
    return false
  if (modifiers.some((modifier) => ['constructor', 'getter', 'async', 'abstract'].includes(modifier)))
    return false
  // A decorator may cache the function, or need a framework around it.
  if (
    facts.annotations.some(
      (annotation) => !/(static|class)method|Override|SuppressWarnings/.test(annotation.name),
    )
  )
    return false
  if (file.functionAround(file.region(facts.region).parent)) return false
  if (file.functions.filter((other) => other.facts.name === name && other.facts.measures).length > 1)
    return false

  const owner = file.code.classes[facts.class ?? -1]
  if (!owner && name !== ownName) return false
  if (owner && !modifiers.includes('static')) {
    const hasConstructor = owner.methods.some((index) =>
      file.function(index).facts.modifiers.includes('constructor'),
    )
    const hasState =
      owner.bases.length > 0 || owner.fields.some((field) => !field.modifiers.includes('static'))
    if (owner.form !== 'class' || hasConstructor || hasState) return false
  }
  const { family } = file.code
  if (family === 'javascript')
    return !modifiers.includes('private') && isExported(name.split('.')[0] ?? '', text)
  return family !== 'java' || !modifiers.includes('private')
}

function isExported(name: string, text: string): boolean {
  const forms = [
    `export\\s+(default\\s+)?((function|const|let|class)\\s+)?${name}\\b`,
    `(export|module\\.exports\\s*=)\\s*\\{([^}]*,)?\\s*${name}\\s*[,}]`,
    `module\\.exports\\s*=\\s*${name}\\b`,
    `exports\\.${name}\\s*=`,
  ]
  return name !== 'default' && new RegExp(forms.join('|')).test(text)
}

/** Parsers and validators fail on generated values. A guard on a number or a length, outside any loop, does not. */
export function mayReject({ file, facts }: FunctionRef, args: Argument[], text: string): boolean {
  if (file.code.family === 'go' && /\berror\)?\s*\{/.test(text.split('\n', facts.line).at(-1) ?? ''))
    return true
  const inLoop = (region: number) =>
    file.ancestry(region).some((id) => /^(each|loop)$/.test(file.region(id).kind))
  return file
    .within(file.code.exits, facts.region)
    .some(({ kind, region }) => kind === 'throw' && (args.includes('text') || inLoop(region)))
}
