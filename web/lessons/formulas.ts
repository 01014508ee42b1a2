// TeX, which the build turns into MathML.

export const FORMULAS = {
  cohort: String.raw`P_{ij} = \frac{N_{ij}}{n_i} \qquad\qquad \mathrm{PD}_i(h) = \left(P^{\,h}\right)_{iD}`,
  thresholds: String.raw`\Pr(\text{worse than } j \mid i, Z) = \Phi\left(\frac{c_{ij} - \sqrt{\rho}\, Z}{\sqrt{1-\rho}}\right)`,
  search: String.raw`Z_t = \arg\min_{z} \sum_{i,j} n_{ti}\, \frac{\left(P_{tij} - \hat P_{ij}(z)\right)^2}{\hat P_{ij}(z)\left(1 - \hat P_{ij}(z)\right)}`,
  tails: String.raw`\Phi^{-1}\left(\Pr(\text{worse than } j \mid i, m)\right) = m \cdot \beta_i - x_{ij}`,
  stress: String.raw`\mathrm{PD}_i(h) = \left(P(m_1)\, P(m_2) \cdots P(m_h)\right)_{iD}`,
  mse: String.raw`\mathrm{MSE}_i = \frac{1}{RT} \sum_{r=1}^{R} \sum_{t=1}^{T} \left(\hat p_{rti} - p_{ti}\right)^2 = \text{bias}^2 + \text{variance}`,
};
