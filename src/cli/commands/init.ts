import type { Command } from 'commander'

export function register(program: Command): void {
  program
    .command('init')
    .description('write a config with proposed benchmarks, and the workflow; overwrites nothing')
    .action(async () => {
      const [{ runInit }, { describeInit }, { print }] = await Promise.all([
        import('../../init/index.js'),
        import('../../init/describe.js'),
        import('../output.js'),
      ])
      print(describeInit(await runInit(process.cwd())))
    })
}
