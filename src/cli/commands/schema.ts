import { editorSchemaText } from '../../authoring/schema/editor-schema.js';
import { adjustmentsSchemaText } from '../../grading/adjustments/editor-schema.js';
import { EXIT, type ExitCode } from '../exit-codes.js';

export async function run({ adjustments }: { readonly adjustments?: boolean }): Promise<ExitCode> {
  process.stdout.write(adjustments ? adjustmentsSchemaText() : await editorSchemaText());
  return EXIT.done;
}
