import { markedSamples } from '../support/marked.js'

const pg = (body) => `import { Pool } from 'pg'\n${body}`

markedSamples('direct-client', [
  [
    'fires on a pool built per call',
    'a.ts',
    pg(`export function count() {
    const pool = new Pool() // <-
    return pool.query('SELECT count(*) FROM users')
  }`),
  ],
  [
    'fires in Java',
    'A.java',
    `import org.springframework.web.client.RestTemplate;
    class A { String load(String url) { return new RestTemplate().getForObject(url, String.class); } } // <-`,
  ],
  [
    'stays quiet on a shared pool',
    'a.ts',
    pg(`const pool = new Pool()\nexport const count = () => pool.query('SELECT count(*) FROM users')`),
  ],
  ['stays quiet on a factory', 'a.ts', pg('export function connect(url) { return new Pool({ url }) }')],
  [
    'stays quiet on one built once, when first needed',
    'a.ts',
    pg(`let pool
    export function count() { pool ??= new Pool(); return pool.query('SELECT count(*) FROM users') }`),
  ],
])
