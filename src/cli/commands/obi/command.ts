import { UserError } from '../../../engine/errors.ts';
import type { ObiCommand } from '../../../engine/steps/records/declare.ts';

export async function runObiCommand({ command }: ObiCommand, _args: readonly string[]): Promise<void> {
  throw new UserError(`${command} is available only as a step of a recipe.`);
}
