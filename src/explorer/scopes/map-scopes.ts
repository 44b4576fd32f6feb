import type { ts as Ts } from 'ts-morph'
import { loadTsMorph } from '../../assets/ts-morph.js'
import { traceDataFlow, type Occurrence } from './data-flow.js'
import type { Scope, ScopeMap, ScopeSymbol } from './scope-map.js'
import { kindOfDeclaration, roleOf, scopeOpenedBy } from './syntax.js'

/** Binds one file by itself, without libraries or imports. Undefined when it is too deep or too tangled. */
export function mapScopes(path: string, text: string): ScopeMap | undefined {
  const { Project, ts } = loadTsMorph()
  const project = new Project({
    useInMemoryFileSystem: true,
    skipLoadingLibFiles: true,
    compilerOptions: {
      noLib: true,
      noResolve: true,
      types: [],
      target: ts.ScriptTarget.Latest,
      jsx: ts.JsxEmit.Preserve,
      moduleDetection: ts.ModuleDetectionKind.Force,
    },
  })
  try {
    // JavaScript is read as TSX, since the compiler's JavaScript mode treats assignments as declarations.
    const source = project.createSourceFile(/\.[cm]?ts$/i.test(path) ? '/file.ts' : '/file.tsx', text)
    return new ScopeMapper(source.compilerNode, project.getTypeChecker().compilerObject).map()
  } catch (error) {
    if (error instanceof RangeError) return undefined
    throw error
  }
}

class ScopeMapper {
  private readonly ts = loadTsMorph().ts
  private readonly scopes: Scope[] = []
  private readonly symbols: ScopeSymbol[] = []
  private readonly scopeIndexes = new Map<Ts.Node, number>()
  private readonly symbolIndexes = new Map<Ts.Node | string, number>()
  private readonly names: { node: Ts.Identifier; scope: number; owner: Ts.Node }[] = []

  constructor(
    private readonly file: Ts.SourceFile,
    private readonly checker: Ts.TypeChecker,
  ) {}

  map(): ScopeMap | undefined {
    this.visit(this.file, undefined, this.file)
    const occurrences = this.names.flatMap(({ node, scope, owner }): Occurrence[] => {
      const role = roleOf(node)
      if (!role) return []
      const { line, character } = this.file.getLineAndCharacterOfPosition(node.getStart(this.file))
      const reference = { symbol: this.symbolOf(node), scope, line: line + 1, column: character, role }
      return [{ node, owner, reference }]
    })
    if (!traceDataFlow(occurrences)) return undefined
    return {
      scopes: this.scopes,
      symbols: this.symbols,
      references: occurrences.map((each) => each.reference),
    }
  }

  private visit(node: Ts.Node, outer: number | undefined, outerOwner: Ts.Node): void {
    if (this.ts.isIdentifier(node)) {
      this.names.push({ node, scope: outer ?? 0, owner: outerOwner })
      return
    }
    const opened = scopeOpenedBy(node)
    let scope = outer
    if (opened) {
      const startLine = outer === undefined ? 1 : this.lineAt(node.getStart(this.file))
      scope = this.scopes.push({ ...opened, startLine, endLine: this.lineAt(node.end), parent: outer }) - 1
      this.scopeIndexes.set(node, scope)
    }
    const owner = opened?.kind === 'function' ? node : outerOwner
    // The name of a declared function or class belongs to the scope around it.
    const outerName = this.ts.isDeclarationStatement(node) ? node.name : undefined
    node.forEachChild((child) => {
      if (child === outerName) this.visit(child, outer, outerOwner)
      else this.visit(child, scope, owner)
    })
  }

  private symbolOf(name: Ts.Identifier): number {
    const declaration = this.declarationOf(name)
    const known = this.symbolIndexes.get(declaration ?? name.text)
    if (known !== undefined) return known
    const index = this.symbols.push(this.describe(name.text, declaration)) - 1
    this.symbolIndexes.set(declaration ?? name.text, index)
    return index
  }

  private declarationOf(name: Ts.Identifier): Ts.Declaration | undefined {
    const { parent } = name
    const symbol =
      this.ts.isShorthandPropertyAssignment(parent) && parent.name === name
        ? this.checker.getShorthandAssignmentValueSymbol(parent)
        : this.ts.isExportSpecifier(parent)
          ? this.checker.getExportSpecifierLocalTargetSymbol(parent)
          : this.checker.getSymbolAtLocation(name)
    return symbol?.declarations?.find((declaration) => kindOfDeclaration(declaration))
  }

  private describe(name: string, declaration: Ts.Declaration | undefined): ScopeSymbol {
    const { ts } = this
    const kind = declaration && kindOfDeclaration(declaration)
    if (!kind) return { name, kind: 'global' }
    const holder = ts.findAncestor(ts.isExpression(declaration) ? declaration : declaration.parent, (node) =>
      kind === 'var' ? ts.isFunctionLike(node) : this.scopeIndexes.has(node),
    )
    const specifier = ts.findAncestor(declaration, ts.isImportDeclaration)?.moduleSpecifier
    return {
      name,
      kind,
      scope: this.scopeIndexes.get(holder ?? this.file),
      line: this.lineAt((ts.getNameOfDeclaration(declaration) ?? declaration).getStart(this.file)),
      from: specifier && ts.isStringLiteral(specifier) ? specifier.text : undefined,
    }
  }

  private lineAt(position: number): number {
    return this.file.getLineAndCharacterOfPosition(position).line + 1
  }
}
