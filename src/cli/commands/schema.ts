import { editorSchemaText } from '../../authoring/schema/editor-schema.js';
import { EXIT, type ExitCode } from '../exit-codes.js';

export async function run(): Promise<ExitCode> {
  process.stdout.write(await editorSchemaText());
  return EXIT.done;
}
