/** The user's explanation of the exceptions of one day. */
export interface ExceptionNote {
  readonly date: string;
  readonly cause: string;
  readonly commentary: string;
}

export interface ReportOptions {
  readonly title?: string;
  readonly entity?: string;
  readonly author?: string;
  /** The level to lead with. */
  readonly level?: number;
  readonly notes?: readonly ExceptionNote[];
}
