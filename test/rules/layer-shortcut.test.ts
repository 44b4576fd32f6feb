import { findingsIn } from '../support/analyse.js'

const find = (files) => findingsIn(files, 'layer-shortcut')

const spring = (body: string) => ({
  'UserRepository.java': 'interface UserRepository extends JpaRepository<User, Long> {}',
  'Users.java':
    '@Service class Users { UserRepository store; User get(long id) { return store.findById(id); } }',
  'Api.java': `@RestController class Api { UserRepository store; Users users; User show(long id) { ${body} } }`,
})

test.each([
  ['Java', 'UserRepository', spring('store.existsById(id); return store.findById(id);')],
  [
    'TypeScript',
    'userRepository',
    {
      'users.service.ts': 'export class UsersService {}',
      'users.controller.ts':
        "import { Repository } from 'typeorm'\nexport class UsersController { constructor(private userRepository: Repository<User>) {} all() { return this.userRepository.find() } }",
    },
  ],
  [
    'Python',
    'app/repositories/users.py',
    {
      'app/services/users.py': 'def get(id):\n    return id\n',
      'app/repositories/users.py': 'def load(id):\n    return db.get(id)\n',
      'app/routes/users.py': 'from app.repositories.users import load\ndef show(id):\n    return load(id)\n',
    },
  ],
  [
    'Go',
    'UserRepo',
    {
      'go.mod': 'module shop\n',
      'service/users.go': 'package service\n',
      'repository/users.go': 'package repository\ntype UserRepo struct{}\nfunc (r *UserRepo) Get() { q() }\n',
      'handlers/users.go':
        'package handlers\nimport "shop/repository"\ntype H struct{ users *repository.UserRepo }\nfunc (h *H) Show() { h.users.Get() }\n',
    },
  ],
  [
    'C++',
    'UserDao',
    {
      'a.cpp':
        'struct UserDao { int get() { return q(); } };\nstruct UserService {};\nstruct UserController { UserDao dao; int show() { return dao.get(); } };',
    },
  ],
])('fires once in %s', async (_, repository, files) => {
  expect(await find(files)).toMatchObject([{ evidence: { repository } }])
})

test('stays quiet on a call through the service', async () => {
  expect(await find(spring('return users.get(id);'))).toEqual([])
})

test('stays quiet on a repository that is only handed on', async () => {
  expect(await find(spring('return new Users(store).get(id);'))).toEqual([])
})

test('stays quiet without a service layer', async () => {
  expect(await find({ ...spring('return store.findById(id);'), 'Users.java': 'class Users {}' })).toEqual([])
})
