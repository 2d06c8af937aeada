# Every rule on small grids and short samples. Pass --directory too, to keep the committed exhibits.

models:
  two-asset: {n_liquid: 20, n_illiquid: 12}

ahn2017:
  den_haan: {steps: 500, seeds: 2}
  two_asset_orders: {low: 2, timed: 60, main: 60, check: 80, fixed_rate: 60}
  earnings: {paths: 8000}
  samples: {count: 40}

moll2016:
  large_grid: 150
  shock_sizes: [-5]

extensions:
  krylov_rounds: 4
  finer_grids: [[25, 16]]
