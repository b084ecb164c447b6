import { config } from 'zod';

// The content security policy forbids compiling text, and reports even Zod's attempt at it.
config({ jitless: true });
