! Diffusion between two walls: finite volumes and the implicit midpoint rule. Writes field.dat.
program solver
  use problem
  implicit none
  real(8), parameter :: h = (high - low)/cells
  integer, parameter :: steps = 2*cells
  real(8) :: x(cells), c(cells), middle(cells), diagonal(cells), link(0:cells), dt, t, a, b, g, leak
  integer :: i, step, side

  x = [(low + (i - 0.5d0)*h, i = 1, cells)]
  c = initial(x, 0d0)
  dt = end_time/steps
  do step = 1, steps
    t = (step - 0.5d0)*dt
    link = 0.5d0*dt*diffusivity([(low + i*h, i = 0, cells)], t)/h**2
    middle = c + 0.5d0*dt*source(x, t)
    diagonal = 1 + link(0:cells - 1) + link(1:cells)
    do side = 0, 1
      call wall(side, low + side*(high - low), t, a, b, g)
      i = 1 + side*(cells - 1)
      leak = link(side*cells)/(a/2 + b/h)
      diagonal(i) = diagonal(i) - link(side*cells) + leak*a
      middle(i) = middle(i) + leak*g
    end do
    do i = 2, cells
      diagonal(i) = diagonal(i) - link(i - 1)**2/diagonal(i - 1)
      middle(i) = middle(i) + link(i - 1)*middle(i - 1)/diagonal(i - 1)
    end do
    middle(cells) = middle(cells)/diagonal(cells)
    do i = cells - 1, 1, -1
      middle(i) = (middle(i) + link(i)*middle(i + 1))/diagonal(i)
    end do
    c = 2*middle - c
  end do

  open (10, file='field.dat')
  write (10, '(2d25.16)') (x(i), c(i), i = 1, cells)
end program
