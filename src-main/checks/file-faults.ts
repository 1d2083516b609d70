import type { Check } from './family';

/** What loading found: files that cannot be read, and errors of encoding, syntax, schema and compilation. */
export const fileFaults: Check = (project, files) => files.flatMap((file) => project.faults(file));
