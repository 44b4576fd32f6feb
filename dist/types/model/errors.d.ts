/** A failure the user can mend. Entry points print the cause and the remedy, never a stack trace. */
export declare class PacegateError extends Error {
    readonly remedy: string;
    readonly name = "PacegateError";
    constructor(message: string, remedy: string, options?: ErrorOptions);
}
export declare function messageOf(error: unknown): string;
