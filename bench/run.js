// Runs the benchmark named on the command line, or every one that needs no arguments.
import { readdirSync } from 'node:fs'
import { register } from 'tsx/esm/api'

register()

const names = readdirSync(new URL('.', import.meta.url))
  .filter((file) => file.endsWith('.ts'))
  .map((file) => file.slice(0, -'.ts'.length))
const [wanted, ...args] = process.argv.slice(2)

if (wanted && !names.includes(wanted)) {
  console.error(`There is no benchmark "${wanted}". Choose from: ${names.join(', ')}.`)
  process.exit(2)
}

for (const name of wanted ? [wanted] : names) {
  // A benchmark that needs arguments describes them in an exported `usage`.
  const { default: run, usage } = await import(`./${name}.ts`)
  if (typeof run !== 'function') continue
  console.log(`\n## ${name}\n`)
  if (usage && args.length === 0) {
    console.log(`Needs arguments: npm run bench -- ${name} ${usage}`)
    if (wanted) process.exitCode = 2
  } else {
    await run(args)
  }
}
