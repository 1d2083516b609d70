import { z } from 'zod';

// Zod tries `new Function` as the first schema is built, which the content policy reports as a violation.
z.config({ jitless: true });
