# Every key of the released schema, none at its default. It is planned but never run.

models:
  ks-continuous: {n_assets: 60}
  two-asset: {labor_tax: 0.25, n_liquid: 20, n_illiquid: 12}
  two-asset-growth: {tfp_volatility: 0.02}
  two-asset-skills: {unskilled_mean_reversion: 0.3}
  ks-discrete: {n_assets: 60}
  hank-two-asset: {n_liquid: 30, n_illiquid: 30}
  bkm-ra: {tfp_persistence: 0.9}
  bkm-ha: {n_assets: 150}
  bbl-hank: {n_liquid: 20, n_illiquid: 20, n_income: 4}
  bbl-rank: {taylor_inflation: 2}

job_per_seed: true

sweeps:
  rule:
    model: bbl-rank
    parameter: taylor_inflation
    values: [1.5, 3]
    method: sequence-space
    shock: monetary
    variables: [Y, inflation]

responses: {horizon: 30}

data:
  source: fred
  fred_url: https://fred.invalid/series.csv
  files:
    output: output.csv
    nondurables: nondurables.csv
    services: services.csv
    treasury_bill: treasury_bill.csv
    deflator: deflator.csv
  first_quarter: 1960Q1
  last_quarter: 2010Q4
  inequality: download
  authors_file:
    url: https://authors.invalid/inequality.csv
    sha256: abcdef0123456789abcdef0123456789abcdef0123456789abcdef0123456789

ahn2017:
  ks_order: 2
  ks_next_order: 3
  den_haan: {steps: 500, step: 0.2, seeds: 2}
  two_asset_orders: {low: 3, timed: 50, main: 60, check: 80, fixed_rate: 70}
  earnings: {paths: 8000, seed: 1}
  wealth_targets:
    illiquid_wealth: 2.9
    liquid_wealth: 0.3
    poor_hand_to_mouth: 0.11
    wealthy_hand_to_mouth: 0.21
    borrowers: 0.16
  campbell_mankiw_target: 0.4
  samples: {count: 40, quarters: 200, seed: 2}
  skill_targets: {calibrate: false, labor_share: 0.62, skill_premium: 1.8}

moll2016:
  large_grid: 150
  recession: {size: 3, quarters: 2}
  shock_sizes: [2, -2]

bayer2018:
  seed: 3
  periods: 400
  hank_periods: 40
  forecasting_rule: {paths: 4, burn_in: 100}
  figure_2_ks: {income_process: bins, n_income: 9}
  figure_2_hank: {discount_factor: 0.98, risk_aversion: 3}
  robustness:
    hank_grid: {n_liquid: 25, n_illiquid: 25}
    income_states: [4, 6]
    energies: [0.999, 0.99999]
    n_copula: 10

bayer2020:
  economy: {income_process: employment, max_assets: 300}
  n_coefficients: [8, 30]
  tfp_shock: 0.1

estimation:
  unobserved_rate: [2009Q2, 2014Q4]
  hank_and_hankx: {firm_payout: 0.5, union_payout: 0.5}
  tolerance: 1e-3
  seed: 4
  chains: 2
  sampler: {draws: 250, warm_up: 0}
  interval_draws: 4
  lecture_grid: {n_liquid: 20, n_illiquid: 20, n_income: 4}

boppart2017:
  shock_size: 0.02
  large_shock_size: 1.5
  externality: 0.1
  sample: {quarters: 1000, burn_in: 100, seed: 5}

extensions:
  periods: [1, 0.5]
  krylov_rounds: 4
  finer_grids: [[25, 16]]
