// In a steady linear flow u = Ax + b a plane sheet stays plane, and every piece has the same
//   v = exp(−Aᵀt)·n0,   ρ = |v|,   τ = 1 + κ∫ρ²dt;   its plane is v·x = n0·origin + ∫v·b dt.
import {
  askedValues,
  compile,
  dependsOn,
  derivative,
  parse,
  type Row,
} from '../../../solvers/contract/index.js';
import scalarSheet, {
  sheetGeometry,
  type SheetProblem,
} from '../../../solvers/contract/kinds/scalar-sheet.js';
import { AXES } from '../../../solvers/contract/kinds/transport.js';
import { assume, defineLimit } from '../limit.js';
import { gaussRule } from '../numerics/quadrature.js';
import { degreeInSpace } from '../stretching/recognise.js';

const dot = (a: readonly number[], b: readonly number[]): number =>
  a.reduce((sum, value, i) => sum + value * b[i], 0);
const PANEL_RULE = gaussRule(10);

/** `columns[j]` is ∂u/∂x_j. */
function steadyLinearFlow({ flow }: SheetProblem): { columns: number[][]; stream: number[] } {
  assume('velocity' in flow, 'a flow written as expressions');
  const velocity = AXES.map((_, axis) => parse(flow.velocity[axis] ?? 0, [...AXES, 't']));
  assume(
    velocity.every((tree) => degreeInSpace(tree) <= 1 && !dependsOn(tree, 't')),
    'a steady velocity that is linear in the coordinates',
  );
  const columns = AXES.map((axis) => velocity.map((tree) => compile(derivative(tree, axis))(0, 0, 0, 0)));
  const trace = columns[0][0] + columns[1][1] + columns[2][2];
  assume(Math.abs(trace) <= 1e-8 * Math.hypot(...columns.flat()), 'a flow without divergence');
  return { columns, stream: velocity.map((tree) => compile(tree)(0, 0, 0, 0)) };
}

/** exp(−Aᵀh)·v by its series, for |A|h ≤ 1. */
function carried(columns: number[][], start: number[], h: number): number[] {
  let [sum, term] = [start, start];
  for (let order = 1; order < 22; order++) {
    const last = term;
    term = columns.map((column) => (-h / order) * dot(column, last));
    sum = sum.map((value, i) => value + term[i]);
  }
  return sum;
}

function stateAt(problem: SheetProblem, t: number): Row {
  const { columns, stream } = steadyLinearFlow(problem);
  const { normal, origin } = sheetGeometry(problem);
  const panels = Math.max(1, Math.ceil(t * Math.hypot(...columns.flat())));
  assume(panels <= 1e5, 'a strain |A|·t of at most 1e5');
  const h = t / panels;
  let [v, age, offset]: [number[], number, number] = [normal, 0, dot(normal, origin)];
  for (let panel = 0; panel < panels; panel++) {
    PANEL_RULE.nodes.forEach((node, index) => {
      const inside = carried(columns, v, node * h);
      age += h * PANEL_RULE.weights[index] * dot(inside, inside);
      offset += h * PANEL_RULE.weights[index] * dot(inside, stream);
    });
    v = carried(columns, v, h);
  }
  const rho = Math.hypot(...v);
  const tau = 1 + ((4 * problem.diffusivity) / problem.thickness ** 2) * age;
  const [nx, ny, nz] = v.map((part) => part / rho);
  return {
    rho,
    tau,
    peak: tau ** -0.5,
    width: (problem.thickness * Math.sqrt(tau)) / rho,
    nx,
    ny,
    nz,
    offset: offset / rho,
  };
}

export default defineLimit({
  name: 'stretched-sheet',
  title: 'A plane sheet in a steady linear flow',
  formula:
    'c = C·exp(−n²/w²) with C = τ^(−½), w = s0√τ/ρ, ρ = |exp(−Aᵀt)·n0| and τ = 1 + κ∫ρ²dt, κ = 4D/s0². At rest τ = 1 + κt; ' +
    'squeezed at the rate γ, w tends to √(2D/γ); sheared, τ is cubic in t. The probe is that of a sheet without ends.',
  citation:
    'The Ranz transformation; see Meunier and Villermaux, The diffuselet concept for scalar mixing, section 2',
  kinds: [scalarSheet],
  parameters: {},
  truth(problem) {
    assume(!problem.scattered, 'one sheet, not a scattered one');
    const { area } = sheetGeometry(problem);
    const states = new Map(askedValues(problem.ask, 't').map((t) => [t, stateAt(problem, t)]));
    const at =
      (formula: (state: Row, point: Row) => Row) =>
      (point: Row): Row =>
        formula(states.get(point.t) ?? stateAt(problem, point.t), point);
    // The profile across the sheet, times its present area S·ρ.
    const square = ({ rho, peak, width }: Row): number =>
      area * rho * peak ** 2 * width * Math.sqrt(Math.PI / 2);
    return {
      statistics: at((state) => ({
        logMean: Math.log(state.rho),
        logVariance: 0,
        square: square(state),
        max: state.peak,
      })),
      pdf: at(({ rho, peak, width }, { c }) => {
        if (c >= peak) return { above: 0, density: 0 };
        const depth = Math.sqrt(Math.log(peak / c));
        return { above: 2 * area * rho * width * depth, density: (area * rho * width) / (c * depth) };
      }),
      stretching: at(({ rho }, { logRho }) => ({ below: Math.log(rho) <= logRho ? 1 : 0 })),
      spectrum: at(({ rho, peak, width }, { k }) => ({
        energy: area * rho * (peak * width) ** 2 * Math.exp(-((k * width) ** 2) / 2),
      })),
      correlation: at((state, { r }) => ({ value: square(state) * Math.exp(-((r / state.width) ** 2) / 2) })),
      elements: at(({ rho, tau, peak, width }) => ({ rho, tau, peak, width })),
      probe: at(({ nx, ny, nz, offset, peak, width }, { x, y, z = 0 }) => ({
        c: peak * Math.exp(-(((nx * x + ny * y + nz * z - offset) / width) ** 2)),
      })),
    };
  },
});
