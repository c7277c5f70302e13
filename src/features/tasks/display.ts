/** A task in progress. */
export interface Job {
  label: string;
  progress?: { readonly done: number; readonly total: number };
}

/** One way of showing a run's tasks. */
export interface Display {
  /** This is called when a job starts, and each time that it changes. */
  show(job: Job): void;
  end(job: Job, succeeded: boolean): void;
  close(): void;
}

export function caption({ label, progress }: Job): string {
  return progress ? `${label} (${progress.done}/${progress.total})` : label;
}
