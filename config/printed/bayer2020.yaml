# What Bayer, Born and Luetticke (2020) print and claim. docs/workflow.md has the format.

compressed_policies:
  half_rebuilds_the_policy:
    claim: Rebuilding the policy takes roughly half of the coefficients
    measure: the share that brings every node within 1%
    above: 0.25
    below: 0.75
    discrepancy: how-much-compression-suffices

compressed_responses:
  few_suffice:
    claim: 3-6% of the coefficients suffice for aggregate dynamics
    measure: the largest gap to the full solution with 5% of them, in % of the peak
    below: 1
    discrepancy: how-much-compression-suffices

simulation:
  simulations_are_alike:
    claim: The three simulations are alike
    measure: the largest gap in capital over its range
    below: 0.1

den_haan_errors:
  reduced_mean: {value: "0.0119", discrepancy: the-fourth-decimal}
  reduced_max: {value: "0.0152", discrepancy: the-fourth-decimal}
  full_mean: {value: "0.0119", discrepancy: the-fourth-decimal}
  full_max: {value: "0.0152", discrepancy: the-fourth-decimal}
  current-state_mean: {value: "0.1237", discrepancy: the-forecasting-rules-regression}
  current-state_max: {value: "0.3491", discrepancy: the-forecasting-rules-regression}
  next-state_mean: {value: "0.1237", discrepancy: the-fourth-decimal}
  next-state_max: {value: "0.3491", discrepancy: the-fourth-decimal}

run_times:
  steady_state: {value: "6.28", <<: &run_time {not_comparable: a run time on another machine}}
  rule: {value: "49.85", <<: *run_time}
  reduced: {value: "0.43", <<: *run_time}
  full: {value: "0.91", <<: *run_time}
