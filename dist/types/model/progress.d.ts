export interface Progress {
    /** What is under way, such as "Parsing" or "Measuring unique". May hold repository text. */
    task: string;
    done?: number;
    total?: number;
}
export type ProgressListener = (progress: Progress) => void;
