import type { ProgressListener } from './model/progress.js';
import type { Report } from './model/report.js';
export { PacegateError } from './model/errors.js';
export type { Progress } from './model/progress.js';
export type { Benchmark, Diagnostic, FileMetrics, Finding, FunctionMetrics, Gate, Location, Measurement, Report, Severity, } from './model/report.js';
export interface Options {
    /** The config file, relative to the folder that the run is for. Default: the first of the usual places. */
    config?: string;
    /** False neither reads nor writes the cache. */
    cache?: boolean;
    /** Leaves out the whole-repository extras (similarity, layout). */
    fast?: boolean;
    onProgress?: ProgressListener;
    signal?: AbortSignal;
}
export interface CheckOptions extends Options {
    /** A folder in a git repository. Default: the current folder. */
    cwd?: string;
    /** The head is compared with its merge-base with this. Default: the default branch. */
    base?: string;
    /** Default: the working tree, uncommitted and untracked files included. */
    head?: string;
    /** False makes the check static only, so that none of the repository's code runs. */
    benchmarks?: boolean;
}
export interface ScanOptions extends Options {
    /** A folder or a file. Default: the current folder. */
    path?: string;
}
export interface BenchOptions extends Omit<Options, 'fast'> {
    /** Default: the current folder. */
    cwd?: string;
    /** Default: every configured benchmark. */
    names?: string[];
}
/** Compares a change with its base. A failed gate is in the report; only a run that could not be made rejects. */
export declare function check(options?: CheckOptions): Promise<Report>;
/** Analyses a whole folder, in git or not. */
export declare function scan(options?: ScanOptions): Promise<Report>;
/** Measures the configured functions in the working tree. */
export declare function bench(options?: BenchOptions): Promise<Report>;
