import type { VNode } from 'preact';
import type { Unit, Values } from '../../../reference/core/technique.js';
import type { Schema } from '../../../reference/core/values.js';
import { sameValue } from '../../judge/compare.js';
import { showValue } from '../values.js';
import { isPictured, Picture } from './pictures/picture.js';

interface Props {
  readonly schema: Schema;
  readonly config: Values;
  readonly unit: Unit;
  /** Whether to name a policy although it has its default value. */
  readonly matters: (option: string) => boolean;
}

/** The options of a problem: single values in a line, then its tables. */
export function Setting({ schema, config, unit, matters }: Props): VNode {
  const options = Object.entries(schema.properties ?? {}).filter(([option, { aside, policies, default: usual }]) => {
    if (config[option] === undefined || aside) return false;
    return !sameValue(config[option], usual) || (policies !== undefined && matters(option));
  });
  return (
    <div class="setting">
      <ul class="pairs">
        {options
          .filter(([, of]) => !isPictured(of))
          .map(([option, of]) => (
            <li>
              {option} <b>{showValue(of, config[option], unit)}</b>
            </li>
          ))}
        {unit !== 'B' && (
          <li>
            addresses in <b>{unit}</b>
          </li>
        )}
      </ul>
      {options
        .filter(([, of]) => isPictured(of))
        .map(([option, of]) => (
          <figure>
            <figcaption>{option}</figcaption>
            <Picture schema={of} unit={unit} value={config[option]} />
          </figure>
        ))}
    </div>
  );
}
