export interface Theme {
  background: string;
  ink: string;
  muted: string;
  grid: string;
  band: string;
  worst: string;
  /** Okabe and Ito's colours, which colour-blind readers can tell apart. */
  palette: string[];
  font: string;
  fontSize: number;
}

export const LIGHT: Theme = {
  background: '#ffffff',
  ink: '#1b2028',
  muted: '#7d8590',
  grid: '#e6e9ed',
  band: 'rgba(0, 158, 115, 0.16)',
  worst: '#d55e00',
  palette: ['#0072b2', '#e69f00', '#009e73', '#cc79a7', '#56b4e9', '#d55e00', '#1b2028'],
  font: 'system-ui, "DejaVu Sans", sans-serif',
  fontSize: 12,
};

export const DARK: Theme = {
  ...LIGHT,
  background: '#171c23',
  ink: '#e3e8ee',
  muted: '#8f99a5',
  grid: '#2b323c',
  band: 'rgba(0, 190, 140, 0.22)',
  worst: '#ff8a47',
  palette: ['#56b4e9', '#e69f00', '#00b386', '#cc79a7', '#f0e442', '#e8702a', '#e3e8ee'],
};
