import type { FileFacts } from './facts.js'

/**
 * Names separated by spaces, or a pattern. A name from outside the project is qualified by the module
 * it is imported from, with `.` between all parts: `lodash.uniq`, `django.db.models.Model`,
 * `java.util.List`, `database/sql.DB`, `std.vector`. A name that needs no import stands alone.
 */
export type Names = string | RegExp

/** `queue` adds and removes at both ends in constant time; `stream` can only be walked. */
export type CollectionKind = 'list' | 'queue' | 'set' | 'map' | 'string' | 'stream'

/** What a function or method of the standard library, or of a common utility library, does to its subject. */
export interface Builtin {
  /** Method names when `on` is given, else qualified names of functions and constructors. */
  names: string
  /** The kinds of receiver. The receiver is the subject. */
  on?: CollectionKind[]
  /** For a function, the argument that is the subject; by default the first. */
  subject?: number
  /** Set when a receiver of unknown type may be taken for the first kind in `on`. */
  implies?: true
  /**
   * `search` looks for one thing; `searchEach` looks for each item of the subject in the next argument;
   * `shift` moves every item; `copy` builds a new collection; `walk` is any other linear pass;
   * `compile` builds a pattern or formatter from its first argument.
   */
  cost?: 'search' | 'searchEach' | 'shift' | 'copy' | 'sort' | 'walk' | 'log' | 'compile'
  /** The cost holds only when the argument after the subject is 0 or `begin()`. */
  atFront?: true
  /** The cost holds only with this many arguments. */
  arity?: number
  /** It calls a function argument for each item; the numbers are positions among that function's parameters. */
  iterates?: { item: number; accumulator?: number }
  /**
   * A kind keeps the subject's items and size. `mapped` holds the callback's results; `pairs` holds index and
   * item; `chunk` is a part of the subject, and `chunks` holds such parts; `range` counts up to its arguments; `of` holds its arguments;
   * `allocated` is an empty collection of the type argument; `iterator` is a position in the subject.
   */
  gives?:
    | CollectionKind
    | 'same'
    | 'item'
    | 'size'
    | 'mapped'
    | 'keys'
    | 'values'
    | 'entries'
    | 'pairs'
    | 'chunk'
    | 'chunks'
    | 'range'
    | 'of'
    | 'allocated'
    | 'iterator'
  changes?: 'grows' | 'shrinks' | 'reorders'
}

/** `sql` reads or writes as its text says, `http` as its method says, and `pending` as an earlier link of the chain said. */
export type Access = 'read' | 'write' | 'sql' | 'http' | 'pending'

export interface LibraryMember {
  /** Methods, or with `property` fields. `()` is a call of the value itself. The first match in a role counts. */
  names: Names
  property?: true
  /** Calling it makes a round trip. */
  io?: Access
  /** It makes no round trip, but decides what a later `pending` member or a lazy role does. */
  pends?: Exclude<Access, 'pending'>
  /** It handles many rows at once, so that a loop round it is already batched. */
  bulk?: true
  /** Another role of this library; `row` or `rows` of the model that the receiver, a type argument or an argument names. */
  gives?: string
  /** The role of the first parameter of a function argument, which runs at once, as in a transaction. */
  passes?: string
  /** The name is so particular that it counts on a receiver of unknown type, in a project that imports the library. */
  distinctive?: true
}

/** One kind of object in a library, such as a client, a query builder or a model. */
export interface LibraryRole {
  /** Qualified names that have this role as a value, a declared type, a base class or an annotation on an interface. */
  is?: Names
  /** The last name of a receiver whose type is unknown. A match by name is never sure. */
  named?: RegExp
  /** Set when `named` is so common that it counts only in a project that imports the library. */
  namedNeedsImport?: true
  /** The simple name of a declared type that is from an unknown library, generated, or an interface without implementations. */
  typeNamed?: RegExp
  /** Constructors of fields that give a class this role, though its base is from a package that is not known. */
  fields?: Names
  /** Building one sets up connections, so it should be shared. */
  client?: true
  /** A query that runs when it is awaited, iterated or tested. */
  lazy?: true
  members: LibraryMember[]
}

/** Fields of a model that load other rows when they are read. */
export interface Relations {
  /** Qualified names of the field constructors; their first argument names the other model. */
  toOne: Names
  toMany?: Names
  /** The role that a to-many field gives. */
  manager?: string
  /** The named argument that gives the reverse field's name. */
  reverseName?: string
  /** Members of a query that load relations ahead, and what to say of them. */
  preloads: Names
  cure: string
}

export interface Library {
  name: string
  backend: 'database' | 'external' | 'cache'
  /** Import sources that show a project uses it. */
  packages: RegExp
  roles: Record<string, LibraryRole>
  relations?: Relations
  /** One sentence each, naming the library's own way to do it in one round trip. */
  advice: { read: string; write: string }
}

export interface ModuleResolver {
  /** The project's files that make up a module; undefined when it is from outside the project. */
  resolve(from: string, source: string): string[] | undefined
  /** The files whose top-level names are visible without an import. */
  neighbours(path: string): string[]
}

export type ExampleName =
  | 'batchRead'
  | 'bulkWrite'
  | 'concurrentRequests'
  | 'hoist'
  | 'lookupSet'
  | 'lookupMap'
  | 'addInPlace'
  | 'queue'
  | 'joinStrings'
  | 'awaitTogether'
  | 'remember'

/** All that analysis needs to know of a language. Data and pure functions: loading it loads no parser. */
export interface LanguageKnowledge {
  selfName: string
  /** A member can be named without `this`. */
  implicitSelf?: true
  /** Assignment declares a variable for the whole function. */
  assignmentDeclares?: true
  /** Reading a member can run a query, and so can testing a value for truth. */
  lazyMembers?: true
  /** A call can give several results, the first being the one of interest. */
  multipleResults?: true
  /** A type implements an interface by having its methods. */
  structuralInterfaces?: true
  /** Namespaces of the project are not tracked: `a::b::f` is looked up as `f`. */
  flatNamespaces?: true
  /** `text += more` copies the text. */
  stringAppendCopies?: true
  /** The source of a submodule, where a module's members can be modules. */
  submodule?: (source: string, name: string) => string
  /** Qualified names of types. */
  collections: Partial<Record<CollectionKind, string>>
  /** Qualified names of types that stand for their first argument, such as `Promise` and `Optional`. */
  wrappers: string
  builtins: Builtin[]
  libraries: Library[]
  createResolver(files: ReadonlyMap<string, FileFacts>): ModuleResolver
  /** A few lines each that show the better shape. */
  examples: Partial<Record<ExampleName, string>>
}
