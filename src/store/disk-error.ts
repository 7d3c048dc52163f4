const CAUSES: Readonly<Record<string, string>> = {
  ENOSPC: 'the disk is full',
  EDQUOT: 'the disk quota is used up',
  EFBIG: 'a file has reached the size limit',
  EROFS: 'the file system is read-only',
  EACCES: 'permission is denied',
};

/** In words, why the system refused a write; undefined for any other error. */
export const diskTrouble = (error: unknown): string | undefined => CAUSES[(error as NodeJS.ErrnoException | undefined)?.code ?? ''];
