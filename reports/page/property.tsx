import type { VNode } from 'preact';
import type { PropertyRun } from '../results.js';
import { counted, formatNumber } from '../text/format.js';
import { Problem } from './problem.js';
import { Command, Facts } from './widgets.js';

export function PropertyView({ run }: { run: PropertyRun }): VNode {
  const { seed, trials, tolerance, deviation, counterexample } = run;
  return (
    <section>
      <h2>
        {counterexample
          ? `Counterexample, shrunk ${counted(counterexample.shrinks, 'time')}`
          : 'Random trials'}
      </h2>
      <div class="card">
        <Facts
          of={[
            ['trials', trials],
            ['seed', seed],
            ['deviation', formatNumber(deviation)],
            ['tolerance', formatNumber(tolerance)],
          ]}
        />
      </div>
      <div class="charts">
        {counterexample?.solves.map(({ problem, settings, file, command }) => (
          <div class="card">
            <h3>{file}</h3>
            <Problem problem={problem} settings={settings} />
            <Command text={command} />
          </div>
        ))}
      </div>
      {counterexample?.solves.length === 0 && <pre>{JSON.stringify(counterexample.input, null, 2)}</pre>}
    </section>
  );
}
