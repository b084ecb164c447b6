import { type ReactElement, useId, useState } from 'react';
import { ScriptEditor } from '../lua/ScriptEditor.tsx';
import { Control, type ParameterProps } from './controls.tsx';

export function Parameter(props: ParameterProps): ReactElement {
  const id = useId();
  const [problem, setProblem] = useState<string>();
  const { title, help, peer } = props.field;
  if (props.field.control === 'lines' && props.field.language === 'lua') {
    return <ScriptEditor title={title} help={help} onRun={props.onChange} />;
  }
  return (
    <div className="stack parameter">
      <div className="row">
        <label htmlFor={id} className="grow">
          {title}
        </label>
        <Control {...props} id={id} problem={problem} onProblem={setProblem} />
      </div>
      {problem && (
        <p role="alert" className="hint">
          {problem}
        </p>
      )}
      <p id={`${id}-help`} className="hint">
        {help} {peer && <code className="mono">{peer}</code>}
      </p>
    </div>
  );
}
