/* Central differences on a periodic line, with three-stage Runge-Kutta. Usage: solver NODES TIME. Prints CSV. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include <problem.h>

/* next = start + dt * (the rate of c at time t) */
static void stage(int n, double t, double dt, const double *start, const double *c, double *next) {
  double h = (high - low) / n;
  for (int i = 0; i < n; i++) {
    double x = low + i * h, left = c[(i + n - 1) % n], right = c[(i + 1) % n];
    double flux_in = diffusivity(x - h / 2, t) * (left - c[i]), flux_out = diffusivity(x + h / 2, t) * (c[i] - right);
    double rate = (flux_in - flux_out) / (h * h) - velocity(x, t) * (right - left) / (2 * h) + source(x, t);
    next[i] = start[i] + dt * rate;
  }
}

int main(int argc, char **argv) {
  if (argc != 3) return 2;
  int n = atoi(argv[1]);
  double end = atof(argv[2]), h = (high - low) / n, fastest = n;
  double *c = malloc(3 * n * sizeof *c), *first = c + n, *second = first + n;
  for (int i = 0; i < n; i++) {
    double x = low + i * h;
    c[i] = initial(x, 0);
    for (int part = 0; part <= 8; part++) {
      double t = end * part / 8;
      fastest = fmax(fastest, fabs(velocity(x, t)) / h + 2 * diffusivity(x, t) / (h * h));
    }
  }
  long steps = ceil(end * fastest / 0.6);
  for (long step = 0; step < steps; step++) {
    double dt = end / steps, t = step * dt;
    stage(n, t, dt / 3, c, c, first);
    stage(n, t + dt / 3, dt / 2, c, first, second);
    stage(n, t + dt / 2, dt, c, second, c);
  }
  puts("x,c");
  for (int i = 0; i < n; i++) printf("%.17g,%.17g\n", low + i * h, c[i]);
  free(c);
  return 0;
}
