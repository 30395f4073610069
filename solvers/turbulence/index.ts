// What other families build on: the Fourier grid and its time steps, the Navier–Stokes stepper, and interpolation.
export { BoxFlow } from './dns/box-flow.js';
export { FineGrid } from './dns/fine-grid.js';
export { FlowSampler } from './dns/flow-sampler.js';
export { ScalarField } from './dns/scalar-field.js';
export { flowBytes, flowGeometry, flowSettings, type FlowSettings } from './dns/settings.js';
export { crossingRate } from './fourier/advection.js';
export { FourierGrid } from './fourier/grid.js';
export { Damping, integrate, Unknown, type System } from './fourier/integrating-factor.js';
export { sumSeries } from './fourier/series.js';
export { automaticStep, blowUp } from './fourier/settings.js';
export { fourierShape, nodeCount } from './fourier/shape.js';
export { fourierViews } from './fourier/views.js';
export { Stencil } from './particles/stencil.js';
