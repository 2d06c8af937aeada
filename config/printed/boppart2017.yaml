# What Boppart, Krusell and Mitman (2017) print and claim. docs/workflow.md has the format.
# Each printed correlation comes from one sample of 10,000 quarters. Across such samples it has a
# standard deviation of up to 0.05, which is the tolerance for our population value. The share of
# hand-to-mouth households and the economy with transfers get 0.07.

calibration:
  discount_factor: {value: "0.985"}
  labor_disutility: {value: "8.024"}
  gini: {value: "0.77"}
  constrained: {value: "26"}
  shooting_iterations: {value: "15", not_comparable: an upper limit from another first guess and stopping rule}

figure_01:
  transition_equals_linearisation:
    claim: The transitions look like the linear responses
    measure: the largest gap in % of the peak
    below: 1

table_01:
  mit_z_q: {value: "-0.021", <<: &sampled {tolerance: 0.05}}
  mit_z_y: {value: "0.785", <<: *sampled}
  mit_z_c: {value: "0.506", <<: *sampled}
  mit_z_h: {value: "0.286", <<: &swapped {tolerance: 0.05, note: the paper swaps the headings of hours and investment}}
  mit_z_i: {value: "0.372", <<: *swapped}
  mit_z_r: {value: "0.199", <<: *sampled}
  mit_z_w: {value: "0.748", <<: *sampled}
  mit_q_y: {value: "-0.533", <<: *sampled}
  mit_q_c: {value: "0.324", <<: *sampled}
  mit_q_h: {value: "-0.856", <<: *swapped}
  mit_q_i: {value: "-0.911", <<: *swapped}
  mit_q_r: {value: "0.156", <<: *sampled}
  mit_q_w: {value: "-0.124", <<: *sampled}
  mit_y_c: {value: "0.496", <<: *sampled}
  mit_y_h: {value: "0.512", <<: *swapped}
  mit_y_i: {value: "0.686", <<: *swapped}
  mit_y_r: {value: "-0.257", <<: *sampled}
  mit_y_w: {value: "0.867", <<: *sampled}
  mit_c_h: {value: "-0.492", <<: *swapped}
  mit_c_i: {value: "-0.284", <<: *swapped}
  mit_c_r: {value: "-0.614", <<: *sampled}
  mit_c_w: {value: "0.863", <<: *sampled}
  mit_h_i: {value: "0.969", <<: *swapped}
  mit_h_r: {value: "0.349", <<: *swapped}
  mit_h_w: {value: "0.016", <<: *swapped}
  mit_i_r: {value: "0.137", <<: *swapped}
  mit_i_w: {value: "0.236", <<: *swapped}
  mit_r_w: {value: "-0.502", <<: *sampled}
  first_z_q: {value: "-0.021", <<: *sampled}
  first_z_y: {value: "0.785", <<: *sampled}
  first_z_c: {value: "0.506", <<: *sampled}
  first_z_h: {value: "0.286", <<: *swapped}
  first_z_i: {value: "0.372", <<: *swapped}
  first_z_r: {value: "0.199", <<: *sampled}
  first_z_w: {value: "0.748", <<: *sampled}
  first_q_y: {value: "-0.533", <<: *sampled}
  first_q_c: {value: "0.324", <<: *sampled}
  first_q_h: {value: "-0.855", <<: *swapped}
  first_q_i: {value: "-0.911", <<: *swapped}
  first_q_r: {value: "0.156", <<: *sampled}
  first_q_w: {value: "-0.124", <<: *sampled}
  first_y_c: {value: "0.496", <<: *sampled}
  first_y_h: {value: "0.512", <<: *swapped}
  first_y_i: {value: "0.686", <<: *swapped}
  first_y_r: {value: "-0.257", <<: *sampled}
  first_y_w: {value: "0.867", <<: *sampled}
  first_c_h: {value: "-0.492", <<: *swapped}
  first_c_i: {value: "-0.284", <<: *swapped}
  first_c_r: {value: "-0.614", <<: *sampled}
  first_c_w: {value: "0.863", <<: *sampled}
  first_h_i: {value: "0.969", <<: *swapped}
  first_h_r: {value: "0.349", <<: *swapped}
  first_h_w: {value: "0.016", <<: *swapped}
  first_i_r: {value: "0.136", <<: *swapped}
  first_i_w: {value: "0.236", <<: *swapped}
  first_r_w: {value: "-0.502", <<: *sampled}
  second_z_q: {value: "-0.021", <<: *sampled}
  second_z_y: {value: "0.784", <<: *sampled}
  second_z_c: {value: "0.505", <<: *sampled}
  second_z_h: {value: "0.287", <<: *swapped}
  second_z_i: {value: "0.368", <<: *swapped}
  second_z_r: {value: "0.200", <<: *sampled}
  second_z_w: {value: "0.746", <<: *sampled}
  second_q_y: {value: "-0.534", <<: *sampled}
  second_q_c: {value: "0.323", <<: *sampled}
  second_q_h: {value: "-0.855", <<: *swapped}
  second_q_i: {value: "-0.909", <<: *swapped}
  second_q_r: {value: "0.157", <<: *sampled}
  second_q_w: {value: "-0.125", <<: *sampled}
  second_y_c: {value: "0.496", <<: *sampled}
  second_y_h: {value: "0.512", <<: *swapped}
  second_y_i: {value: "0.681", <<: *swapped}
  second_y_r: {value: "-0.258", <<: *sampled}
  second_y_w: {value: "0.867", <<: *sampled}
  second_c_h: {value: "-0.492", <<: *swapped}
  second_c_i: {value: "-0.287", <<: *swapped}
  second_c_r: {value: "-0.615", <<: *sampled}
  second_c_w: {value: "0.863", <<: *sampled}
  second_h_i: {value: "0.967", <<: *swapped}
  second_h_r: {value: "0.350", <<: *swapped}
  second_h_w: {value: "0.016", <<: *swapped}
  second_i_r: {value: "0.137", <<: *swapped}
  second_i_w: {value: "0.232", <<: *swapped}
  second_r_w: {value: "-0.503", <<: *sampled}
  methods_agree:
    claim: The three methods give nearly the same correlations
    measure: the largest gap
    below: 0.01

table_02:
  500_z_q: {value: "-0.021", <<: *sampled}
  500_z_y: {value: "0.785", <<: *sampled}
  500_z_c: {value: "0.506", <<: *sampled}
  500_z_h: {value: "0.286", <<: *swapped}
  500_z_i: {value: "0.372", <<: *swapped}
  500_z_r: {value: "0.199", <<: *sampled}
  500_z_w: {value: "0.748", <<: *sampled}
  500_q_y: {value: "-0.533", <<: *sampled}
  500_q_c: {value: "0.324", <<: *sampled}
  500_q_h: {value: "-0.856", <<: *swapped}
  500_q_i: {value: "-0.911", <<: *swapped}
  500_q_r: {value: "0.156", <<: *sampled}
  500_q_w: {value: "-0.124", <<: *sampled}
  500_y_c: {value: "0.496", <<: *sampled}
  500_y_h: {value: "0.512", <<: *swapped}
  500_y_i: {value: "0.686", <<: *swapped}
  500_y_r: {value: "-0.257", <<: *sampled}
  500_y_w: {value: "0.867", <<: *sampled}
  500_c_h: {value: "-0.492", <<: *swapped}
  500_c_i: {value: "-0.284", <<: *swapped}
  500_c_r: {value: "-0.614", <<: *sampled}
  500_c_w: {value: "0.863", <<: *sampled}
  500_h_i: {value: "0.969", <<: *swapped}
  500_h_r: {value: "0.349", <<: *swapped}
  500_h_w: {value: "0.016", <<: *swapped}
  500_i_r: {value: "0.137", <<: *swapped}
  500_i_w: {value: "0.236", <<: *swapped}
  500_r_w: {value: "-0.502", <<: *sampled}
  100_z_q: {value: "-0.018", <<: *sampled}
  100_z_y: {value: "0.778", <<: *sampled}
  100_z_c: {value: "0.503", <<: *sampled}
  100_z_h: {value: "0.284", <<: *swapped}
  100_z_i: {value: "0.369", <<: *swapped}
  100_z_r: {value: "0.198", <<: *sampled}
  100_z_w: {value: "0.741", <<: *sampled}
  100_q_y: {value: "-0.540", <<: *sampled}
  100_q_c: {value: "0.312", <<: *sampled}
  100_q_h: {value: "-0.853", <<: *swapped}
  100_q_i: {value: "-0.911", <<: *swapped}
  100_q_r: {value: "0.174", <<: *sampled}
  100_q_w: {value: "-0.135", <<: *sampled}
  100_y_c: {value: "0.499", <<: *sampled}
  100_y_h: {value: "0.512", <<: *swapped}
  100_y_i: {value: "0.688", <<: *swapped}
  100_y_r: {value: "-0.271", <<: *sampled}
  100_y_w: {value: "0.868", <<: *sampled}
  100_c_h: {value: "-0.489", <<: *swapped}
  100_c_i: {value: "-0.278", <<: *swapped}
  100_c_r: {value: "-0.616", <<: *sampled}
  100_c_w: {value: "0.863", <<: *sampled}
  100_h_i: {value: "0.968", <<: *swapped}
  100_h_r: {value: "0.337", <<: *swapped}
  100_h_w: {value: "0.018", <<: *swapped}
  100_i_r: {value: "0.120", <<: *swapped}
  100_i_w: {value: "0.241", <<: *swapped}
  100_r_w: {value: "-0.511", <<: *sampled}
  10_z_q: {value: "0.007", <<: *sampled}
  10_z_y: {value: "0.784", <<: *sampled}
  10_z_c: {value: "0.420", <<: *sampled}
  10_z_h: {value: "0.329", <<: *swapped}
  10_z_i: {value: "0.345", <<: *swapped}
  10_z_r: {value: "0.808", <<: *sampled}
  10_z_w: {value: "0.924", <<: *sampled}
  10_q_y: {value: "-0.599", <<: *sampled}
  10_q_c: {value: "0.819", <<: *sampled}
  10_q_h: {value: "-0.932", <<: *swapped}
  10_q_i: {value: "-0.934", <<: *swapped}
  10_q_r: {value: "-0.064", <<: *sampled}
  10_q_w: {value: "0.051", <<: *sampled}
  10_y_c: {value: "-0.108", <<: *sampled}
  10_y_h: {value: "0.804", <<: *swapped}
  10_y_i: {value: "0.828", <<: *swapped}
  10_y_r: {value: "0.593", <<: *sampled}
  10_y_w: {value: "0.751", <<: *sampled}
  10_c_h: {value: "-0.678", <<: *swapped}
  10_c_i: {value: "-0.644", <<: *swapped}
  10_c_r: {value: "0.050", <<: *sampled}
  10_c_w: {value: "0.576", <<: *sampled}
  10_h_i: {value: "0.997", <<: *swapped}
  10_h_r: {value: "0.409", <<: *swapped}
  10_h_w: {value: "0.211", <<: *swapped}
  10_i_r: {value: "0.381", <<: *swapped}
  10_i_w: {value: "0.253", <<: *swapped}
  10_r_w: {value: "0.521", <<: *sampled}
  hundred_terms_do:
    claim: 100 terms do a decent job
    measure: the largest gap to 500
    below: 0.05
  ten_terms_do_not:
    claim: 10 terms do not
    measure: the largest gap to 500
    above: 0.05

figure_02:
  output_is_similar:
    claim: Output responds much as with a representative agent
    measure: the largest gap in % of the peak
    below: 10
  hours_and_capital_differ:
    claim: Hours and capital differ noticeably
    measure: the smaller of their gaps in % of the peak
    above: 1

figure_03:
  all_series_differ:
    claim: All series differ noticeably
    measure: the smallest gap in % of the peak
    above: 1
  more_propagation:
    claim: Heterogeneity brings more propagation
    measure: the cumulative response of output over the representative agent's
    above: 1
    discrepancy: propagation-of-the-investment-shock

table_03:
  ha_z_q: {value: "-0.021", <<: *sampled}
  ha_z_y: {value: "0.807", <<: *sampled}
  ha_z_c: {value: "0.537", <<: *sampled}
  ha_z_i: {value: "0.370", <<: *sampled}
  ha_z_h: {value: "0.263", <<: *sampled}
  ha_z_r: {value: "0.229", <<: *sampled}
  ha_z_w: {value: "0.772", <<: *sampled}
  ha_z_HtM: {value: "-0.289", <<: &noisier {tolerance: 0.07}}
  ha_z_Gini: {value: "-0.337", <<: *sampled}
  ha_q_y: {value: "-0.512", <<: *sampled}
  ha_q_c: {value: "0.310", <<: *sampled}
  ha_q_i: {value: "-0.908", <<: *sampled}
  ha_q_h: {value: "-0.838", <<: *sampled}
  ha_q_r: {value: "0.171", <<: *sampled}
  ha_q_w: {value: "-0.131", <<: *sampled}
  ha_q_HtM: {value: "0.426", <<: *noisier}
  ha_q_Gini: {value: "0.500", <<: *sampled}
  ha_y_c: {value: "0.526", <<: *sampled}
  ha_y_i: {value: "0.671", <<: *sampled}
  ha_y_h: {value: "0.467", <<: *sampled}
  ha_y_r: {value: "-0.212", <<: *sampled}
  ha_y_w: {value: "0.881", <<: *sampled}
  ha_y_HtM: {value: "-0.709", <<: *noisier}
  ha_y_Gini: {value: "-0.772", <<: *sampled}
  ha_c_i: {value: "-0.269", <<: *sampled}
  ha_c_h: {value: "-0.506", <<: *sampled}
  ha_c_r: {value: "-0.567", <<: *sampled}
  ha_c_w: {value: "0.865", <<: *sampled}
  ha_c_HtM: {value: "-0.669", <<: *noisier}
  ha_c_Gini: {value: "-0.643", <<: *sampled}
  ha_i_h: {value: "0.958", <<: *sampled}
  ha_i_r: {value: "0.145", <<: *sampled}
  ha_i_w: {value: "0.247", <<: *sampled}
  ha_i_HtM: {value: "-0.294", <<: *noisier}
  ha_i_Gini: {value: "-0.386", <<: *sampled}
  ha_h_r: {value: "0.379", <<: *sampled}
  ha_h_w: {value: "-0.006", <<: *sampled}
  ha_h_HtM: {value: "-0.019", <<: *noisier}
  ha_h_Gini: {value: "-0.111", <<: *sampled}
  ha_r_w: {value: "-0.443", <<: *sampled}
  ha_r_HtM: {value: "0.805", <<: *noisier}
  ha_r_Gini: {value: "0.771", <<: *sampled}
  ha_w_HtM: {value: "-0.792", <<: *noisier}
  ha_w_Gini: {value: "-0.814", <<: *sampled}
  ha_HtM_Gini: {value: "0.985", <<: *noisier}

figure_05:
  output_is_linear:
    claim: There is no asymmetry or nonlinearity
    measure: the largest gap in % of the peak
    below: 1

figure_06:
  output_is_nearly_linear:
    claim: There is little asymmetry or nonlinearity
    measure: the largest gap in % of the peak
    below: 5
  large_shock_is_weaker:
    claim: The large positive shock has a slightly smaller effect
    measure: its trough over the small one's
    below: 1

figure_07:
  shocks_add_up:
    claim: Joint shocks show very little departure from linearity
    measure: the largest gap in % of the peak
    below: 5

figure_08:
  gap_is_substantial:
    claim: The externality moves wages substantially
    measure: the largest gap in % of the peak
    above: 10

figure_09:
  gap_is_substantial:
    claim: The externality moves wages substantially
    measure: the largest gap in % of the peak
    above: 10

figure_10:
  printed_rule_stabilises:
    claim: The transfers stabilise consumption
    measure: the ratio of peak responses under the rule as printed
    below: 1
    discrepancy: the-transfer-rule
  described_rule_stabilises:
    claim: The transfers stabilise consumption
    measure: the ratio of peak responses under the countercyclical rule
    below: 1
    discrepancy: the-transfer-rule

figure_11:
  printed_rule_stabilises:
    claim: The transfers stabilise consumption
    measure: the ratio of peak responses under the rule as printed
    below: 1
    discrepancy: the-transfer-rule
  described_rule_stabilises:
    claim: The transfers stabilise consumption
    measure: the ratio of peak responses under the countercyclical rule
    below: 1
    discrepancy: the-transfer-rule

table_04:
  laissez_faire_z_q: {value: "-0.021", <<: *sampled}
  laissez_faire_z_y: {value: "0.793", <<: *sampled}
  laissez_faire_z_c: {value: "0.544", <<: *sampled}
  laissez_faire_z_i: {value: "0.537", <<: *sampled}
  laissez_faire_z_h: {value: "0.401", <<: *sampled}
  laissez_faire_z_r: {value: "0.416", <<: *sampled}
  laissez_faire_z_w: {value: "0.704", <<: *sampled}
  laissez_faire_z_HtM: {value: "-0.332", <<: *noisier}
  laissez_faire_z_Gini: {value: "-0.386", <<: *sampled}
  laissez_faire_q_y: {value: "-0.237", <<: *sampled}
  laissez_faire_q_c: {value: "0.258", <<: *sampled}
  laissez_faire_q_i: {value: "-0.854", <<: *sampled}
  laissez_faire_q_h: {value: "-0.830", <<: *sampled}
  laissez_faire_q_r: {value: "0.269", <<: *sampled}
  laissez_faire_q_w: {value: "0.000", <<: *sampled}
  laissez_faire_q_HtM: {value: "0.365", <<: *noisier}
  laissez_faire_q_Gini: {value: "0.412", <<: *sampled}
  laissez_faire_y_c: {value: "0.823", <<: *sampled}
  laissez_faire_y_i: {value: "0.595", <<: *sampled}
  laissez_faire_y_h: {value: "0.269", <<: *sampled}
  laissez_faire_y_r: {value: "-0.223", <<: *sampled}
  laissez_faire_y_w: {value: "0.958", <<: *sampled}
  laissez_faire_y_HtM: {value: "-0.813", <<: *noisier}
  laissez_faire_y_Gini: {value: "-0.855", <<: *sampled}
  laissez_faire_c_i: {value: "0.041", <<: *sampled}
  laissez_faire_c_h: {value: "-0.325", <<: *sampled}
  laissez_faire_c_r: {value: "-0.387", <<: *sampled}
  laissez_faire_c_w: {value: "0.951", <<: *sampled}
  laissez_faire_c_HtM: {value: "-0.745", <<: *noisier}
  laissez_faire_c_Gini: {value: "-0.746", <<: *sampled}
  laissez_faire_i_h: {value: "0.920", <<: *sampled}
  laissez_faire_i_r: {value: "0.014", <<: *sampled}
  laissez_faire_i_w: {value: "0.345", <<: *sampled}
  laissez_faire_i_HtM: {value: "-0.454", <<: *noisier}
  laissez_faire_i_Gini: {value: "-0.523", <<: *sampled}
  laissez_faire_h_r: {value: "0.289", <<: *sampled}
  laissez_faire_h_w: {value: "-0.018", <<: *sampled}
  laissez_faire_h_HtM: {value: "-0.087", <<: *noisier}
  laissez_faire_h_Gini: {value: "-0.155", <<: *sampled}
  laissez_faire_r_w: {value: "-0.318", <<: *sampled}
  laissez_faire_r_HtM: {value: "0.681", <<: *noisier}
  laissez_faire_r_Gini: {value: "0.655", <<: *sampled}
  laissez_faire_w_HtM: {value: "-0.818", <<: *noisier}
  laissez_faire_w_Gini: {value: "-0.842", <<: *sampled}
  laissez_faire_HtM_Gini: {value: "0.987", <<: *noisier}
  literal_z_q: {value: "-0.021", <<: *noisier}
  literal_z_y: {value: "0.796", <<: *noisier}
  literal_z_c: {value: "0.026", <<: &policy {tolerance: 0.07, discrepancy: the-transfer-rule}}
  literal_z_i: {value: "0.413", <<: *noisier}
  literal_z_h: {value: "0.221", <<: *noisier}
  literal_z_r: {value: "0.458", <<: *noisier}
  literal_z_w: {value: "0.718", <<: *noisier}
  literal_z_HtM: {value: "-0.657", <<: *policy}
  literal_z_Gini: {value: "-0.367", <<: *noisier}
  literal_q_y: {value: "-0.311", <<: *noisier}
  literal_q_c: {value: "0.400", <<: *policy}
  literal_q_i: {value: "-0.902", <<: *noisier}
  literal_q_h: {value: "-0.835", <<: *noisier}
  literal_q_r: {value: "0.286", <<: *noisier}
  literal_q_w: {value: "-0.011", <<: *noisier}
  literal_q_HtM: {value: "-0.282", <<: *policy}
  literal_q_Gini: {value: "0.029", <<: *noisier}
  literal_y_c: {value: "0.289", <<: *policy}
  literal_y_i: {value: "0.523", <<: *noisier}
  literal_y_h: {value: "0.188", <<: *noisier}
  literal_y_r: {value: "-0.142", <<: *noisier}
  literal_y_w: {value: "0.935", <<: *noisier}
  literal_y_HtM: {value: "-0.635", <<: *policy}
  literal_y_Gini: {value: "-0.746", <<: *noisier}
  literal_c_i: {value: "-0.476", <<: *policy}
  literal_c_h: {value: "-0.717", <<: *policy}
  literal_c_r: {value: "-0.528", <<: *policy}
  literal_c_w: {value: "0.549", <<: *policy}
  literal_c_HtM: {value: "-0.528", <<: *policy}
  literal_c_Gini: {value: "-0.507", <<: *policy}
  literal_i_h: {value: "0.921", <<: *noisier}
  literal_i_r: {value: "0.059", <<: *noisier}
  literal_i_w: {value: "0.192", <<: *noisier}
  literal_i_HtM: {value: "0.063", <<: *policy}
  literal_i_Gini: {value: "-0.098", <<: *noisier}
  literal_h_r: {value: "0.274", <<: *noisier}
  literal_h_w: {value: "-0.172", <<: *noisier}
  literal_h_HtM: {value: "0.310", <<: *policy}
  literal_h_Gini: {value: "0.195", <<: *noisier}
  literal_r_w: {value: "-0.242", <<: *noisier}
  literal_r_HtM: {value: "-0.041", <<: *policy}
  literal_r_Gini: {value: "0.418", <<: *noisier}
  literal_w_HtM: {value: "-0.749", <<: *policy}
  literal_w_Gini: {value: "-0.818", <<: *noisier}
  literal_HtM_Gini: {value: "0.485", <<: *policy}
  consumption_is_much_steadier:
    claim: The transfers stabilise consumption significantly
    measure: the lower ratio of standard deviations of the two rules
    below: 0.95
    discrepancy: the-transfer-rule
