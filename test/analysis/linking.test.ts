import { markedSamples } from '../support/marked.js'

const load = 'export const load = (id) => fetch(`/users/${id}`)'
const loop = (head, call = 'load(id)') =>
  `${head}\nexport function f(ids) { for (const id of ids) ${call} } // <-`

markedSamples('io-in-loop', [
  [
    "Flask's relationships, forwards and by their backref",
    'a.py',
    `from flask_sqlalchemy import SQLAlchemy
db = SQLAlchemy()
class Team(db.Model):
    pass
class Folder(db.Model):
    team = db.relationship('Team', backref=db.backref('folders'))
    users = db.relationship('User', secondary='shares')
def f(id):
    return [folder.users for folder in Team.query.get(id).folders]  # <-`,
  ],
  ['a task queue', 'a.ts', loop(load, 'queue.add(() => load(id))')],
  [
    'functions attached to the exports',
    {
      'users.js': 'const users = module.exports\nusers.load = (id) => fetch(`/users/${id}`)',
      'a.js': loop("const users = require('./users')", 'users.load(id)'),
    },
  ],
  [
    'the first of several results in Go',
    'a.go',
    `package a
import "net/http"
func list() ([]string, error) { return read(), nil }
func F() { urls, _ := list(); for _, url := range urls { http.Get(url) } } // <-`,
  ],
  [
    'tsconfig paths through extends',
    {
      'tsconfig.base.json':
        '{ /* shared */ "compilerOptions": { "baseUrl": ".", "paths": { "@lib/*": ["lib/*"] } }, }',
      'app/tsconfig.json': '{ "extends": "../tsconfig.base.json" }',
      'lib/users.ts': load,
      'app/a.ts': loop("import { load } from '@lib/users'"),
    },
  ],
  [
    're-exports, renamed and starred',
    {
      'users/load.ts': load,
      'users/index.ts': "export { load as loadUser } from './load.js'",
      'all.ts': "export * from './users'\nexport * from './all'",
      'a.ts': loop("import * as all from './all'", 'all.loadUser(id)'),
    },
  ],
  [
    'a workspace package that names its build output',
    {
      'packages/users/package.json':
        '{ "name": "@shop/users", "exports": { ".": { "import": "./dist/main.js" } } }',
      'packages/users/src/main.ts': load,
      'packages/web/a.ts': loop("import { load } from '@shop/users'"),
    },
  ],
  [
    'CommonJS',
    {
      'users.js': 'function load(id) { return fetch(`/users/${id}`) }\nmodule.exports = { load }',
      'a.js': loop("const { load } = require('./users')"),
    },
  ],
  [
    'an injected interface, its implementation and a base class',
    {
      'store.ts': `export interface Store { load(id: string): unknown }
      class Base { protected get(path: string) { return fetch(path) } }
      export class Remote extends Base implements Store { load(id: string) { return this.get('/users/' + id) } }`,
      'a.ts': `import type { Store } from './store'
      export class A {
        constructor(private readonly store: Store) {}
        f(ids: string[]) { return ids.map((id) => this.store.load(id)) } // <-
      }`,
    },
  ],
  [
    'a getter',
    'a.ts',
    `class User { get profile() { return fetch('/profiles/' + this.id) } }
    export async function f(users: User[]) { for (const user of users) await user.profile } // <-`,
  ],
  [
    'an untyped service given to a Python constructor',
    {
      'shop/__init__.py': '',
      'shop/api.py':
        "import requests\nclass Api:\n    def get(self, id):\n        return requests.get(f'/users/{id}')",
      'shop/report.py': `from shop.api import Api
class Report:
    def __init__(self, api):
        self.api = api
    def rows(self, ids):
        return [self.api.get(id) for id in ids]  # <-
report = Report(Api())`,
    },
  ],
  [
    'a Java interface in another package',
    {
      'shop/api/Users.java': 'package shop.api; public interface Users { String name(long id); }',
      'shop/db/SqlUsers.java': `package shop.db; import shop.api.Users; import org.springframework.jdbc.core.JdbcTemplate;
      class SqlUsers implements Users { private JdbcTemplate sql; public String name(long id) { return sql.queryForObject("select name from users where id = ?", String.class, id); } }`,
      'shop/web/Page.java': `package shop.web; import shop.api.*; import java.util.List;
      class Page { private Users users; Object f(List<Long> ids) { return ids.stream().map(users::name).toList(); } } // <-`,
    },
  ],
  [
    'a Go interface satisfied in another package',
    {
      'go.mod': 'module example.com/shop',
      'store/store.go': 'package store\nimport "database/sql"\ntype Store struct { db *sql.DB }',
      'store/users.go':
        'package store\nfunc (s *Store) Name(id int) { s.db.QueryRow("SELECT name FROM users WHERE id = $1", id) }',
      'web/page.go': `package web
type namer interface { Name(id int) }
func F(n namer, ids []int) { for _, id := range ids { n.Name(id) } } // <-`,
    },
  ],
  [
    'a C++ function known by its header',
    {
      'users.h': 'void load(sqlite3* db, int id);',
      'users.cpp':
        '#include <sqlite3.h>\n#include "users.h"\nvoid load(sqlite3* db, int id) { sqlite3_exec(db, "SELECT name FROM users", 0, 0, 0); }',
      'a.cpp':
        '#include "users.h"\nvoid f(sqlite3* db, const std::vector<int>& ids) { for (int id : ids) load(db, id); } // <-',
    },
  ],
  [
    'not a local that shadows an import',
    {
      'users.ts': load,
      'a.ts':
        "import { load } from './users'\nexport function f(ids, load) { for (const id of ids) load(id) }",
    },
  ],
])
